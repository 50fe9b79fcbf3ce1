import { type Executor, type Progress, splitProgress } from '../../engine/core/tasks';
import type { Side } from '../../engine/corpus/bitext';
import { packRows } from '../../engine/corpus/rows';
import { stringCount } from '../../engine/corpus/strings';
import { FIRST_WORD } from '../../engine/corpus/vocabulary';
import { type CorpusSide, sentenceAt } from '../../engine/phrases/aligned-corpus';
import { buildCore, type Core, type Outside } from '../../engine/systems/core';
import { type SystemName, systemNamed } from '../../engine/systems/registry';
import type { TrainingText } from '../../engine/systems/system';
import type { TrainedSystem } from '../../engine/systems/tuning-problem';
import { type LanguageData, type ModelData, requireCorpus } from '../store/model-data';
import { oneAtATime } from '../workers/pool';

/** From so many target words, a second set of systems is built a task at a time, since the first is still in memory. */
const CROWDED_WORDS = 10_000_000;

/** Builds the core and each wanted system. A `data` given with a name is that system's earlier training. */
export async function buildSystems(
  text: TrainingText & Outside,
  wanted: readonly { name: SystemName; data?: unknown }[],
  executor: Executor,
  progress: Progress,
): Promise<{ core: Core; systems: TrainedSystem[] }> {
  const [coreProgress, ...reports] = splitProgress(progress, wanted.length + 1);
  const core = await buildCore(text, executor);
  coreProgress(1);
  const isCrowded = text.bitext.target.sentences.items.length > CROWDED_WORDS && wanted.some(({ data }) => data !== undefined);
  const systemsExecutor = isCrowded ? oneAtATime(executor) : executor;
  const systems = await Promise.all(wanted.map(async ({ name, data: earlier }, index) => {
    const data = await systemNamed(name).train({ ...text, core, earlier }, systemsExecutor, reports[index]);
    reports[index](1);
    return { name, data, core, settings: text.settings };
  }));
  return { core, systems };
}

/** The text that a model was trained on, taken back out of it. */
export function trainingTextOf(model: ModelData): TrainingText & Outside {
  requireCorpus(model, 'holding a tuning set out', 'name a tuning set');
  const { core, source, target, mono, aligner, settings } = model;
  const { corpus } = core.phrases;
  const bitext = { source: sideOf(corpus.source, source), target: sideOf(corpus.target, target) };
  const outsideModel = core.languageModel.counts.length === 0 ? core.languageModel : undefined;
  return { bitext, links: corpus.links, mono, aligner, settings, outsideModel };
}

function sideOf(side: CorpusSide, { words }: LanguageData): Side {
  function* sentences(): Generator<Int32Array> {
    for (let pair = 0; pair < side.starts.length - 1; pair++) yield sentenceAt(side, pair);
  }
  return { sentences: packRows(sentences()), words, vocabularySize: FIRST_WORD + stringCount(words) };
}
