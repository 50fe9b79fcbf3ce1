import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import { stringCount } from '../../engine/corpus/strings';
import type { Core, Outside } from '../../engine/systems/core';
import { systemNamed } from '../../engine/systems/registry';
import type { TrainingText, UnlinkedText } from '../../engine/systems/system';
import { decoderOf } from '../../engine/systems/tuning-problem';
import { defaultWeights } from '../../engine/systems/weights';
import { summaryWarnings } from '../corpora/read';
import type { TrainPlan } from '../options';
import type { Inputs, ModelData, SystemData, TuningSet } from '../store/model-data';
import { storedPath } from '../store/model-file';
import { describeModel, mapFiles } from '../store/model-info';
import { collectIfLarge } from '../workers/garbage';
import { renewThreads, threadsFor, withThreads } from '../workers/pool';
import type { Job } from '../workers/thread';
import { type CorpusText, encodeText, readCorpusText } from './corpus';
import { chooseHeldOut, withoutPairs } from './held-out';
import { describeRequest, hashFile, inputFiles, totalSize } from './inputs';
import { linkWords, type Training } from './links';
import { readOutsideModel } from './outside';
import { Reuse } from './reuse';
import { type RunEvent, Stages } from './run';
import { buildSystems } from './systems';
import type { TrainRequest } from './train';
import { DECODING_COST, readTuningSet, tuneSystem } from './tuning';

/** Rough shares of the time, for the progress bar. */
const COSTS = { reading: 1, aligning: 3, building: 4, tuning: 12 };

/** From so many target words, what idle threads still hold of the last stage matters more than their start. */
const LARGE_CORPUS = 1_000_000;

/** Reads, aligns, builds and tunes. It writes nothing, so it can be stopped at any point. */
export const trainingJob: Job<{ request: TrainRequest; plan: TrainPlan }, ModelData, RunEvent> = {
  name: 'train',
  async run({ request, plan }, emit) {
    const tuningCost = plan.tuner ? COSTS.tuning * plan.systems.length + (request.dev?.length ? 0 : 1) : 0;
    const stages = new Stages(COSTS.reading + COSTS.aligning + COSTS.building + tuningCost, emit);
    const reuse = await Reuse.open(request);
    const unchanged = await reuse.whole();
    const threads = request.threads ?? threadsFor(await totalSize(request.corpora) + DECODING_COST * await totalSize(request.dev ?? []));
    // Two threads start while the corpora are read: one to encode each language.
    if (!unchanged) return withThreads(threads, (executor) => trainModel({ request, plan, executor, stages, reuse }), { ready: 2 });
    stages.begin('Keeping the model, since nothing has changed', 0);
    for (const warning of summaryWarnings(describeModel(request.model, unchanged, new Date()).corpora)) stages.warn(warning);
    return unchanged;
  },
};

async function trainModel(training: Training): Promise<ModelData> {
  const { request, plan, executor, stages, reuse } = training;
  const { settings } = plan;
  stages.begin('Reading', COSTS.reading);
  const { text, dev, inputs } = await readInputs(request, plan, stages);
  const corpus = await encodeText(text, request, settings.tokenized, executor);
  const { bitext, mono } = corpus;
  const outsideModel = request.lm ? await readOutsideModel(request.lm, bitext.target, request.target, (warning) => stages.warn(warning)) : undefined;
  const tuningSet = dev ?? (plan.tuner && chooseHeldOut(corpus));
  const { links, aligner, key } = await linkWords(training, bitext, COSTS.aligning, () => prepareSystems(training, { bitext, mono, settings }, tuningSet));
  const stored = (file: string): string => storedPath(request.model, file);
  const { systems: _systems, ...choices } = plan;
  const madeFrom = reuse.key(key, bitext, mono, outsideModel, choices, tuningSet, corpus.source.habits, corpus.target.habits);
  const systemKeys = plan.systems.map((name) => `${name} ${madeFrom}`);
  const model: ModelData = {
    summary: {
      source: request.source,
      target: request.target,
      pairs: stringCount(text.sources),
      sourceWords: bitext.source.sentences.items.length,
      targetWords: bitext.target.sentences.items.length,
      corpora: text.summaries.map((summary) => mapFiles(summary, stored)),
    },
    inputs,
    settings,
    source: corpus.source,
    target: corpus.target,
    origins: { ...text.origins, files: text.origins.files.map(stored) },
    mono,
    aligner,
    tuningSet,
    ...(await buildAndTune(training, { bitext, links, mono, aligner, settings, outsideModel }, corpus, tuningSet, systemKeys)),
  };
  return { ...model, reusable: await reuse.record(model, key, systemKeys) };
}

async function readInputs(
  request: TrainRequest,
  { reading }: TrainPlan,
  stages: Stages,
): Promise<{ text: CorpusText; dev?: TuningSet; inputs: Inputs }> {
  // Hashed before reading: a file saved in between then makes the model stale, and is not missed.
  const hashes = new Map<string, string>();
  const remember = async (files: readonly (string | undefined)[]): Promise<void> => {
    for (const file of files) if (file && !hashes.has(path.resolve(file))) hashes.set(path.resolve(file), await hashFile(file));
  };
  await remember(inputFiles(request));
  const text = await readCorpusText(request.corpora, request, { ...reading, mono: request.mono });
  const dev = request.dev?.length ? await readTuningSet(request.dev, request, reading) : undefined;
  const summaries = [...text.summaries, ...(dev?.summaries ?? [])];
  await remember(summaries.flatMap(({ file, targetFile }) => [file, targetFile]));
  for (const warning of [...text.warnings, ...(dev?.warnings ?? [])]) stages.warn(warning);
  if (stringCount(text.sources) === 0 && !request.allowEmpty) {
    const reason = `no ${request.source}-${request.target} pair was found; add translated text, or check the language codes`;
    throw new InputError(reason, request.corpora.length > 0 ? { file: request.corpora.join(', ') } : undefined);
  }
  const files = [...hashes].map(([file, hash]) => ({ file: storedPath(request.model, file), hash }));
  return { text, dev: dev?.set, inputs: { request: describeRequest(request), files } };
}

/** Building finds these results in `reuse`, and meets any failure there too. */
function prepareSystems({ plan, executor, reuse }: Training, text: UnlinkedText, set: TuningSet | undefined): void {
  if (executor.threads === 1) return;
  const part = set ? withoutPairs(text, set.heldOut) : text;
  for (const name of plan.systems) systemNamed(name).prepare?.(part, reuse.around(executor)).catch(() => undefined);
}

/** Builds the core, and each system that the last model cannot give. `keys` are the systems' fingerprints. */
async function buildAndTune(
  training: Training,
  text: TrainingText & Outside,
  corpus: Languages,
  set: TuningSet | undefined,
  keys: readonly string[],
): Promise<Pick<ModelData, 'core' | 'systems'>> {
  const { plan, stages, reuse } = training;
  const kept = await Promise.all(plan.systems.map((name, index) => reuse.system(name, keys[index])));
  const wanted = plan.systems.filter((_, index) => !kept[index]).map((name) => ({ name }));
  const heldOut = wanted.length > 0 && set ? set.heldOut : new Int32Array(0);
  const build = async (part: typeof text, systems: readonly Pick<SystemData, 'name'>[], stage: string, cost: number): Promise<Built> => {
    if (part.bitext.target.sentences.items.length > LARGE_CORPUS) await renewThreads(training.executor);
    collectIfLarge();
    return buildSystems(part, systems, reuse.around(training.executor), stages.begin(stage, cost));
  };
  const buildAndWeigh = async (): Promise<{ core?: Core; systems: SystemData[] }> => {
    const built = await build(withoutPairs(text, heldOut), wanted, 'Learning phrases', COSTS.building);
    // Two cores of a large corpus do not fit side by side.
    return { core: heldOut.length === 0 ? built.core : undefined, systems: await weigh(training, built, corpus, set) };
  };
  const first = await buildAndWeigh();
  if (!first.core) reuse.keepWithin(first.systems);
  const whole = first.core ? { ...first, core: first.core } : await build(text, first.systems, 'Learning the held-out pairs', 1);
  const fresh = first.systems.map((system, index) => ({ ...system, data: whole.systems[index].data }));
  return { core: whole.core, systems: kept.map((system) => system ?? fresh.shift() as SystemData) };
}

type Built = Awaited<ReturnType<typeof buildSystems>>;
type Languages = Pick<ModelData, 'source' | 'target'>;

async function weigh({ plan, executor, stages }: Training, built: Built, corpus: Languages, set: TuningSet | undefined): Promise<SystemData[]> {
  const systems: SystemData[] = [];
  for (const system of built.systems) {
    const { name, data } = system;
    const weights = defaultWeights(decoderOf(system).features);
    if (!set || !plan.tuner) {
      systems.push({ name, data, weights });
      continue;
    }
    const progress = stages.begin(plan.systems.length > 1 ? `Tuning ${name}` : 'Tuning', COSTS.tuning);
    const tuned = await tuneSystem(system, corpus, set, { method: plan.tuner, weights }, executor, progress);
    systems.push({ name, data, weights: tuned.weights, bleu: tuned.bleu });
  }
  return systems;
}
