import { InputError } from '../../engine/core/errors';
import type { Executor, Progress } from '../../engine/core/tasks';
import { stringAt, stringCount } from '../../engine/corpus/strings';
import { decoderOf, type TrainedSystem, type TuningPair, tuningProblem } from '../../engine/systems/tuning-problem';
import { byName, type Weights, weightVector } from '../../engine/systems/weights';
import type { PackedPool } from '../../engine/tune/pool';
import { DEFAULT_ROUNDS, type TuningMethod, type TuningRound, tuneWeights } from '../../engine/tune/tuner';
import type { LanguagePair } from '../../formats/languages';
import type { ReadOptions } from '../corpora/read';
import { Language } from '../model/language';
import { findSystem, type ModelData, type TuningSet } from '../store/model-data';
import { threadsFor, withThreads } from '../workers/pool';
import type { Job } from '../workers/thread';
import { type CorpusText, readCorpusText } from './corpus';
import { chooseHeldOut, FEWEST_HELD_OUT, LONGEST_TUNING_SENTENCE, withoutPairs } from './held-out';
import { type RunEvent, Stages } from './run';
import { buildSystems, trainingTextOf } from './systems';

export interface TuningChoices {
  readonly method: TuningMethod;
  /** Where to start. */
  readonly weights: Weights;
  /** The most rounds of optimising and decoding again; 0 only decodes, for `pool` and `startBleu`. */
  readonly rounds?: number;
  /** From an earlier run on the same model, system and tuning set. */
  readonly pool?: PackedPool;
}

export interface TuningOutcome {
  readonly weights: Weights;
  readonly bleu: number;
  readonly startBleu: number;
  /** Every candidate seen, to re-rank without decoding. */
  readonly pool: PackedPool;
}

export async function tuneSystem(
  system: TrainedSystem,
  languages: Pick<ModelData, 'source' | 'target'>,
  set: TuningSet,
  { weights, rounds = DEFAULT_ROUNDS, ...choices }: TuningChoices,
  executor: Executor,
  progress: Progress,
  onRound?: (round: TuningRound) => void,
): Promise<TuningOutcome> {
  const [source, target] = [new Language(languages.source), new Language(languages.target)];
  const { features } = decoderOf(system);
  let done = 0;
  const problem = tuningProblem(system, tuningPairs(set, source, target), { source: source.vocabulary, target: target.vocabulary }, executor,
    (fraction) => progress((done + fraction) / (rounds + 1)));
  const result = await tuneWeights(problem, weightVector(features, weights), {
    ...choices,
    rounds,
    onRound(round) {
      done++;
      onRound?.(round);
    },
  });
  return { weights: byName(features, result.weights), bleu: result.bleu, startBleu: result.startBleu, pool: result.pool };
}

function tuningPairs({ sources, targets }: TuningSet, source: Language, target: Language): TuningPair[] {
  const pairs = Array.from({ length: stringCount(sources) }, (_, index) => ({
    source: source.codec.tokens(stringAt(sources, index)),
    target: target.codec.tokens(stringAt(targets, index)),
  })).filter((pair) => pair.source.length > 0 && pair.source.length <= LONGEST_TUNING_SENTENCE);
  if (pairs.length > 0) return pairs;
  throw new InputError(`the tuning set has no sentence of 1 to ${LONGEST_TUNING_SENTENCE} words; split it into sentences`);
}

export async function readTuningSet(
  files: readonly string[],
  pair: LanguagePair,
  reading?: ReadOptions,
): Promise<{ set: TuningSet } & Pick<CorpusText, 'summaries' | 'warnings'>> {
  const { sources, targets, summaries, warnings } = await readCorpusText(files, pair, reading);
  if (stringCount(sources) === 0) throw new InputError('the tuning set holds no pairs; name translated text', { file: files.join(', ') });
  return { set: { sources, targets, heldOut: new Int32Array(0) }, summaries, warnings };
}

export interface TuningInput extends TuningChoices {
  readonly model: ModelData;
  readonly system?: string;
  /** The tuning set; the model's own by default. */
  readonly corpora?: readonly string[];
  readonly reading?: ReadOptions;
  readonly threads?: number;
}

export type TuningEvent = RunEvent | { readonly round: TuningRound };

/** Tuning on a sentence takes at least this many times as long as learning one. */
export const DECODING_COST = 10;

/** Tunes a trained model. It has learned its held-out slice by now, so a copy without that slice is built first. */
export const tuningJob: Job<TuningInput, TuningOutcome, TuningEvent> = {
  name: 'tune',
  async run({ model, system, corpora, reading, threads, ...choices }, emit) {
    const stages = new Stages(10, emit);
    const preparing = stages.begin('Preparing', 1);
    const { name, data } = findSystem(model, system);
    const set = await chooseSet(model, { corpora, reading }, stages);
    const rebuilt = set.heldOut.length > 0 ? model.source.segments.bytes.length : 0;
    return withThreads(threads ?? threadsFor(rebuilt + DECODING_COST * set.sources.bytes.length), async (executor) => {
      const earlier = model.tuningSet?.heldOut.length ? data : undefined;
      const [trained] = set.heldOut.length === 0
        ? [{ name, data, core: model.core, settings: model.settings }]
        : (await buildSystems(withoutPairs(trainingTextOf(model), set.heldOut), [{ name, data: earlier }], executor, preparing)).systems;
      return tuneSystem(trained, model, set, choices, executor, stages.begin('Tuning', 9), (round) => emit({ round }));
    });
  },
};

async function chooseSet(model: ModelData, { corpora, reading }: Pick<TuningInput, 'corpora' | 'reading'>, stages: Stages): Promise<TuningSet> {
  if (corpora?.length) {
    const { set, warnings } = await readTuningSet(corpora, model.summary, reading);
    for (const warning of warnings) stages.warn(warning);
    return set;
  }
  const set = model.tuningSet ?? chooseHeldOut({ ...model, bitext: trainingTextOf(model).bitext });
  if (set) return set;
  throw new InputError(`the corpus is too small to hold ${FEWEST_HELD_OUT} pairs out for tuning; add text, or name a tuning set`);
}
