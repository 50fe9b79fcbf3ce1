import { InputError } from '../../engine/core/errors';
import type { Executor, Progress } from '../../engine/core/tasks';
import { eachString, type PackedStrings, packStrings } from '../../engine/corpus/strings';
import { type ComparedScores, compareSystems, type Scores, wordEdits } from '../../engine/metrics/score';
import type { ScoreTokenizer } from '../../engine/metrics/tokenizers';
import type { Weights } from '../../engine/systems/weights';
import type { ReadOptions } from '../corpora/read';
import type { ModelData } from '../store/model-data';
import { withoutPairs } from '../training/held-out';
import { dispatch, type RunEvent, type RunOptions, Stages } from '../training/run';
import { buildSystems, trainingTextOf } from '../training/systems';
import { translateAll } from '../translation/batch';
import { type OpenOptions, Translator } from '../translation/translator';
import { withThreads } from '../workers/pool';
import { type Job, runInBackground } from '../workers/thread';
import { readTestSet, type TestSet, withReferences } from './test-set';

export interface ComparisonRequest {
  /** The others are tested against the first. */
  readonly contenders: readonly { readonly label: string; readonly system: string; readonly weights?: Weights }[];
  /** The model's tuning set by default. */
  readonly testSet?: string;
  /** Files of further references. */
  readonly references?: readonly string[];
  readonly reading?: ReadOptions;
  readonly tokenizer?: ScoreTokenizer;
  readonly lowercase?: boolean;
  readonly threads?: number;
}

export interface ComparisonResult extends TestSet {
  /** These three have an entry for each contender. */
  readonly outputs: string[][];
  readonly edits: number[][];
  readonly scores: [Scores, ...ComparedScores[]];
}

/** Every sentence goes to the editor with all its translations, and more would narrow the intervals little. */
const MOST_SENTENCES = 10_000;
const COSTS = { preparing: 1, translating: 4, scoring: 1 };

/** Translates a test set with each contender on worker threads, and scores them. Its warnings qualify the scores. */
export function compare({ folder, data, opening }: Translator, request: ComparisonRequest, run: RunOptions = {}): Promise<ComparisonResult> {
  return runInBackground(comparisonJob, { folder, data, opening, request }, (event) => dispatch(event, run), run.signal);
}

interface ComparisonInput {
  readonly folder: string;
  readonly data: ModelData;
  readonly opening: OpenOptions;
  readonly request: ComparisonRequest;
}

export const comparisonJob: Job<ComparisonInput, ComparisonResult, RunEvent> = {
  name: 'compare',
  run: ({ folder, data, opening, request }, emit) => withThreads(request.threads, async (executor) => {
    const { contenders, tokenizer, lowercase } = request;
    const stages = new Stages(COSTS.preparing + COSTS.translating * contenders.length + COSTS.scoring, emit);
    const preparing = stages.begin('Preparing', COSTS.preparing);
    const { sources, references } = await chooseSet(data, request, stages);
    const model = request.testSet ? data : await withoutHeldOut(data, contenders.map(({ system }) => system), executor, preparing);
    const translator = await Translator.over(folder, model, new Date(), opening);
    const known = sources.filter((source) => translator.corpus.find(source).length > 0).length;
    if (known > 0) stages.warn(`The model has learned ${known} of these ${sources.length} sentences, which flatters the scores.`);

    const outputs: string[][] = [];
    for (const { label, system, weights } of contenders) {
      const progress = stages.begin(`Translating with ${label}`, COSTS.translating);
      const lines: string[] = [];
      // The memory would give every system the same answer.
      for await (const [{ text }] of translateAll(translator, sources, { system, weights, memory: false, bare: true }, executor)) {
        if (lines.push(text) % Math.ceil(sources.length / 50) === 0) progress(lines.length / sources.length);
      }
      outputs.push(lines);
    }
    stages.begin('Scoring', COSTS.scoring);
    const { baseline, systems } = compareSystems(outputs[0], outputs.slice(1), references, { tokenizer, lowercase });
    const edits = outputs.map((lines) => wordEdits(lines, references, { tokenizer, lowercase }));
    return { sources, references, outputs, edits, scores: [baseline, ...systems] };
  }),
};

async function chooseSet({ summary, tuningSet }: ModelData, request: ComparisonRequest, stages: Stages): Promise<TestSet> {
  const { testSet, references: files = [], reading = {} } = request;
  const given = testSet
    ? await readTestSet(testSet, summary, reading, files.length > 0)
    : tuningSet && { sources: [...eachString(tuningSet.sources)], references: [[...eachString(tuningSet.targets)]] };
  if (!given) throw new InputError('This model has no tuning set. Choose a test set.');
  if (!testSet) stages.warn('The weights were tuned on these sentences. Use a test set for figures to report.');
  const { sources, references } = await withReferences(given, files, summary.target, reading);
  if (sources.length === 0) throw new InputError('it holds no translated sentence; choose parallel text', { file: testSet ?? 'the tuning set' });
  if (sources.length > MOST_SENTENCES) stages.warn(`Only the first ${MOST_SENTENCES} of ${sources.length} sentences were used.`);
  return { sources: sources.slice(0, MOST_SENTENCES), references: references.map((lines) => lines.slice(0, MOST_SENTENCES)) };
}

/** A model has learned its held-out slice by the end of training. This is the model as it was tuned, with the named systems. */
async function withoutHeldOut(model: ModelData, names: string[], executor: Executor, progress: Progress): Promise<ModelData> {
  const heldOut = model.tuningSet?.heldOut;
  if (!heldOut?.length) return model;
  const wanted = model.systems.filter(({ name }) => names.includes(name));
  const { core, systems } = await buildSystems(withoutPairs(trainingTextOf(model), heldOut), wanted, executor, progress);
  const left = new Set(heldOut);
  const rest = (segments: PackedStrings): PackedStrings => packStrings([...eachString(segments)].filter((_, pair) => !left.has(pair)));
  return {
    ...model,
    core,
    systems: wanted.map((system, index) => ({ ...system, data: systems[index].data })),
    source: { ...model.source, segments: rest(model.source.segments) },
    target: { ...model.target, segments: rest(model.target.segments) },
    origins: { ...model.origins, places: model.origins.places.filter((_, field) => !left.has(field >> 2)) },
  };
}
