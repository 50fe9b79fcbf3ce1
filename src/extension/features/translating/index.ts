import type { Feature } from '../../context';

/** The translator's loop, and work on whole files. */
export const TRANSLATING_FEATURES: Feature[] = [];
