import type { ServerFeature } from '../../context';
import { footing } from './footing';

export const ALIGNMENT_FEATURES: ServerFeature[] = [footing];
