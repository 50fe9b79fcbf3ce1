import type { Feature } from '../../context';
import { pairsTree } from './pairs-tree';
import { warnings } from './warnings';

/** The side bar, n-best lists, weights, lattices and comparing systems. */
export const RANKING_FEATURES: Feature[] = [pairsTree, warnings];
