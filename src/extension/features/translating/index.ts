import type { Feature } from '../../context';
import { checkCorpusCommand } from './check-corpus';
import { encodingGuard } from './encoding';
import { exportTmx } from './export-tmx';
import { ghostText } from './ghost-text';
import { insertions } from './insertions';
import { pretranslate } from './pretranslate';
import { progress } from './progress';
import { segments } from './segments';
import { takeBackSegment } from './take-back';
import { terms } from './terms';
import { translateSelection } from './translate-selection';

/** The translator's loop, and work on whole files. */
export const TRANSLATING_FEATURES: Feature[] = [
  translateSelection,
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
