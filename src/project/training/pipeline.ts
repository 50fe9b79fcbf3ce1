import path from 'node:path';
import { trainAligner } from '../../engine/align/train';
import { InputError } from '../../engine/core/errors';
import type { Executor } from '../../engine/core/tasks';
import { stringCount } from '../../engine/corpus/strings';
import { trainedResources } from '../../engine/systems/core';
import { systemNamed } from '../../engine/systems/registry';
import type { TrainingText } from '../../engine/systems/system';
import { defaultWeights } from '../../engine/systems/weights';
import type { TrainPlan } from '../options';
import type { Inputs, ModelData, SystemData, TuningSet } from '../store/model-data';
import { storedPath } from '../store/model-file';
import { mapFiles } from '../store/model-info';
import { withThreads } from '../workers/pool';
import type { Job } from '../workers/thread';
import { type CorpusText, type EncodedCorpus, encodeText, readCorpusText } from './corpus';
import { chooseHeldOut, withoutPairs } from './held-out';
import { describeRequest, hashFile } from './inputs';
import { type RunEvent, Stages } from './run';
import { buildSystems } from './systems';
import type { TrainRequest } from './train';
import { readTuningSet, tuneSystem } from './tuning';

/** Rough shares of the time, for the progress bar. */
const COSTS = { reading: 1, aligning: 3, building: 4, tuning: 12 };

/** Reads, aligns, builds and tunes. It writes nothing, so it can be stopped at any point. */
export const trainingJob: Job<{ request: TrainRequest; plan: TrainPlan }, ModelData, RunEvent> = {
  name: 'train',
  run: ({ request, plan }, emit) => {
    const tuningCost = plan.tuner ? COSTS.tuning * plan.systems.length + (request.dev?.length ? 0 : 1) : 0;
    const stages = new Stages(COSTS.reading + COSTS.aligning + COSTS.building + tuningCost, emit);
    return withThreads(request.threads, (executor) => trainModel(request, plan, executor, stages));
  },
};

async function trainModel(request: TrainRequest, plan: TrainPlan, executor: Executor, stages: Stages): Promise<ModelData> {
  const { settings } = plan;
  stages.begin('Reading', COSTS.reading);
  const { text, dev, inputs } = await readInputs(request, plan, stages);
  const corpus = await encodeText(text, request, settings.tokenized, executor);
  const { bitext, mono } = corpus;
  const { links, model: aligner } = await trainAligner(bitext, settings, executor, stages.begin('Aligning words', COSTS.aligning));
  const tuningSet = dev ?? (plan.tuner && chooseHeldOut(corpus));
  const stored = (file: string): string => storedPath(request.model, file);
  return {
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
    ...(await buildAndTune({ bitext, links, mono, aligner, settings }, corpus, plan, tuningSet, executor, stages)),
  };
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
  await remember([...request.corpora, ...(request.dev ?? []), ...(request.mono ?? [])]);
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

async function buildAndTune(
  text: TrainingText,
  corpus: EncodedCorpus,
  plan: TrainPlan,
  set: TuningSet | undefined,
  executor: Executor,
  stages: Stages,
): Promise<Pick<ModelData, 'core' | 'systems'>> {
  const heldOut = set?.heldOut ?? new Int32Array(0);
  const names = plan.systems.map((name) => ({ name }));
  const built = await buildSystems(withoutPairs(text, heldOut), names, executor, stages.begin('Learning phrases', COSTS.building));
  const systems: SystemData[] = [];
  for (const system of built.systems) {
    const { name, data } = system;
    const weights = defaultWeights(systemNamed(name).open(data, trainedResources(built.core, text.settings)).features);
    if (!set || !plan.tuner) {
      systems.push({ name, data, weights });
      continue;
    }
    const progress = stages.begin(built.systems.length > 1 ? `Tuning ${name}` : 'Tuning', COSTS.tuning);
    const tuned = await tuneSystem(system, corpus, set, { method: plan.tuner, weights }, executor, progress);
    systems.push({ name, data, weights: tuned.weights, bleu: tuned.bleu });
  }
  if (heldOut.length === 0) return { core: built.core, systems };
  const whole = await buildSystems(text, systems, executor, stages.begin('Learning the held-out pairs', 1));
  return { core: whole.core, systems: systems.map((system, index) => ({ ...system, data: whole.systems[index].data })) };
}
