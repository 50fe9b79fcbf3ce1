import type { Feature } from '../../context';
import { checkCorpusCommand } from './check-corpus';
import { encodingGuard } from './encoding';
import { exportTmx } from './export-tmx';
import { ghostText } from './ghost-text';
import { insertions } from './insertions';
import { invitation } from './invitation';
import { pretranslate } from './pretranslate';
import { progress } from './progress';
import { segments } from './segments';
import { takeBackSegment } from './take-back';
import { terms } from './terms';

/** The translator's loop, and work on whole files. */
export const TRANSLATING_FEATURES: Feature[] = [
  invitation,
  ghostText,
  insertions,
  segments,
  takeBackSegment,
  progress,
  terms,
  encodingGuard,
  pretranslate,
  exportTmx,
  checkCorpusCommand,
];
