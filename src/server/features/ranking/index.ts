import type { ServerFeature } from '../../context';
import { lattices } from './lattices';
import { nbest } from './nbest';
import { ratings } from './ratings';
import { systems } from './systems';
import { weights } from './weights';

/** N-best lists, weights, lattices and comparing systems. */
export const RANKING_FEATURES: ServerFeature[] = [nbest, ratings, weights, lattices, systems];
