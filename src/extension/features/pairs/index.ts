import type { Feature } from '../../context';
import { choosePair } from './choose-pair';
import { invitation } from './invitation';
import { openSample } from './open-sample';
import { statusBar } from './status-bar';
import { train } from './train';
import { pairsTree } from './tree';
import { warnings } from './warnings';

/** Setting up, training and choosing language pairs, and showing where they stand. */
export const PAIR_FEATURES: Feature[] = [statusBar, pairsTree, warnings, invitation, choosePair, train, openSample];
