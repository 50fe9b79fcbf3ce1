import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { type Executor, inlineExecutor } from '../../src/engine/core/tasks';
import { planTraining } from '../../src/project/options';
import { loadModel, saveModel } from '../../src/project/store/model-file';
import { Reuse } from '../../src/project/training/reuse';
import { buildSystems, trainingTextOf } from '../../src/project/training/systems';
import { train, type TrainRequest } from '../../src/project/training/train';
import { folderWith } from '../support/folder';
import { TOY_PAIRS, toyFiles } from '../support/toy-corpus';

// The monolingual line brings new words, and makes "El" the usual spelling of "el".
const FILES = { ...toyFiles(), ...toyFiles(TOY_PAIRS.slice(0, 9), 'more'), 'mono.txt': 'Ayer vino El Zorro con El Oso azul.\n' };

async function trainedOnce(options: TrainRequest['options'] = { tune: false }) {
  const folder = folderWith(FILES);
  const at = (name: string) => path.join(folder, name);
  const first: TrainRequest = { source: 'en', target: 'es', corpora: [at('toy.en'), at('more.en')], model: at('model'), options, threads: 1 };
  await train(first);
  /** Trains over the first model, checks that a new folder gets the same bytes, and gives the stages passed. */
  async function retrain(changes: Partial<TrainRequest> = {}) {
    const stages = new Set<string>();
    await train({ ...first, ...changes }, { onProgress: ({ stage }) => stages.add(stage) });
    await train({ ...first, ...changes, model: at('other'), fresh: true });
    expect(readFileSync(at('model/model.bin')).equals(readFileSync(at('other/model.bin')))).toBe(true);
    return [...stages].filter((stage) => stage !== 'Saving');
  }
  return { at, first, retrain };
}

describe('retraining gives the model that a first training would', () => {
  it('and redoes nothing when nothing changed, unless told to', async () => {
    const { retrain } = await trainedOnce({});
    expect(await retrain()).toEqual(['Keeping the model, since nothing has changed']);
    expect(await retrain({ fresh: true })).toContain('Aligning words');
  });

  it('and keeps the links when the search, the tuner or the monolingual text changed', async () => {
    const { at, retrain } = await trainedOnce({});
    for (const changes of [{ options: { beamSize: 9 } }, { options: { tuner: 'mert' as const }, threads: 2 }, { mono: [at('mono.txt')] }]) {
      expect(await retrain(changes)).toEqual(['Reading', 'Keeping the word links', 'Learning phrases', 'Tuning', 'Learning the held-out pairs']);
    }
  });

  it('and tunes only the system that was added', async () => {
    const { retrain } = await trainedOnce({});
    const stages = await retrain({ options: { systems: ['word', 'phrase'] } });
    expect(stages.filter((stage) => /^(Aligning|Tuning)/.test(stage))).toEqual(['Tuning word']);
  });

  it('after a change of text, of its order or of the aligner', async () => {
    const { at, first, retrain } = await trainedOnce();
    expect(await retrain({ corpora: first.corpora.toReversed() })).toContain('Aligning words');
    writeFileSync(at('more.es'), FILES['more.es' as 'mono.txt'].replace('gato', 'minino'));
    expect(await retrain({ corpora: first.corpora.toReversed() })).toContain('Aligning words');
    expect(await retrain({ options: { tune: false, aligner: 'ibm2' } })).toContain('Aligning words');
  });

  it('after its weights were tuned again, or its file was damaged', async () => {
    const { at, first, retrain } = await trainedOnce();
    const { data } = await loadModel(first.model);
    await saveModel(first.model, { ...data, systems: data.systems.map((system) => ({ ...system, weights: { words: 1 } })) });
    expect(await retrain()).toContain('Keeping the word links');
    truncateSync(at('model/model.bin'), readFileSync(at('model/model.bin')).length - 1);
    expect(await retrain()).toContain('Aligning words');
  });

  it('and runs only the tasks whose input changed', async () => {
    const options = { tune: false, extras: ['bilingual' as const] };
    const { first } = await trainedOnce(options);
    const ran: string[] = [];
    const counting: Executor = { threads: 1, run: (task, input) => (ran.push(task.name), inlineExecutor.run(task, input)) };
    const text = { ...trainingTextOf((await loadModel(first.model)).data), settings: planTraining({ ...options, order: 3 }).settings };
    await buildSystems(text, [{ name: 'phrase' }], (await Reuse.open(first)).around(counting), () => undefined);
    expect(ran).toEqual(['kneser-ney']);
  });
});
