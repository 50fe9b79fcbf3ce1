import type { ServerFeature } from '../../context';

/** N-best lists, weights, lattices and comparing systems. */
export const RANKING_FEATURES: ServerFeature[] = [];
