import { type AlignerData, trainAligner } from '../../engine/align/train';
import type { Executor } from '../../engine/core/tasks';
import { type Bitext, withOwnVocabulary } from '../../engine/corpus/bitext';
import type { Rows } from '../../engine/corpus/rows';
import type { Settings } from '../../engine/systems/settings';
import type { TrainPlan } from '../options';
import { caselessFingerprint } from './fingerprint';
import { alignerFromLinks, readOutsideLinks } from './outside';
import type { Reuse } from './reuse';
import type { Stages } from './run';
import type { TrainRequest } from './train';

/** One run of training. */
export interface Training {
  readonly request: TrainRequest;
  readonly plan: TrainPlan;
  readonly executor: Executor;
  readonly stages: Stages;
  readonly reuse: Reuse;
}

/** Any other setting, also one that is added later, is taken to bear on the links. */
const BESIDE_ALIGNMENT: readonly (keyof Settings)[] = [
  'popLimit', 'beamSize', 'distortionLimit', 'optionLimit', 'maxPhraseLength', 'order', 'reordering', 'extras', 'rescorers', 'lengthRate',
];

/**
 * The corpus's word links: given, kept from the last model, or learned. `key` is the fingerprint of what they depend on.
 * `meanwhile` is called if they have to be learned.
 */
export async function linkWords(
  training: Training, whole: Bitext, cost: number, meanwhile: () => void,
): Promise<{ links: Rows; aligner: AlignerData; key: string }> {
  const { request, plan, executor, stages, reuse } = training;
  const { settings } = plan;
  const bitext = withOwnVocabulary(whole);
  const given = request.links?.length ? await readOutsideLinks(request, plan, bitext, (warning) => stages.warn(warning)) : undefined;
  // Monolingual text may change how words are truecased, which the default aligner does not see.
  const caseless = settings.aligner === 'agreement' && !settings.tokenized;
  const relevant = Object.entries(settings).filter(([name]) => !BESIDE_ALIGNMENT.some((other) => other === name)).sort();
  const key = reuse.key(caseless ? [bitext.source, bitext.target].map(caselessFingerprint) : bitext, relevant, given);
  const kept = await reuse.alignment(key);
  const progress = stages.begin(kept ? 'Keeping the word links' : given ? 'Counting the word links' : 'Aligning words', cost);
  if (kept) return { links: kept.core.phrases.corpus.links, aligner: kept.aligner, key };
  if (given) return { links: given, aligner: alignerFromLinks(bitext, given), key };
  meanwhile();
  const { links, model } = await trainAligner(bitext, settings, executor, progress);
  return { links, aligner: model, key };
}
