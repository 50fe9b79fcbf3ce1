import { phraseHmmSystem } from './phmm/system';

/** The systems whose phrases come from a model of segmentation. */
export const SEGMENTAL_SYSTEMS = { phmm: phraseHmmSystem };
