import { closeSync, openSync, statSync, writeSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { shared } from '../../src/engine/core/memory';
import { readContainer, UnusableModelError, writeContainer } from '../../src/project/store/container';
import { train } from '../../src/project/training/train';
import { batchTask } from '../../src/project/translation/batch';
import { lend } from '../../src/project/translation/lending';
import { Translator } from '../../src/project/translation/translator';
import { withThreads } from '../../src/project/workers/pool';
import { folderWith } from '../support/folder';
import { toyFiles } from '../support/toy-corpus';

describe('a worker thread', () => {
  it('translates with the model that it was last lent, also when that is not sent again', async () => {
    const folder = folderWith(toyFiles());
    const open = async (source: string, target: string) => {
      const model = path.join(folder, target);
      await train({ source, target, corpora: [path.join(folder, 'toy.en')], model, options: { tune: false, extras: [] } });
      return Translator.open(model);
    };
    const [forward, backward] = [await open('en', 'es'), await open('es', 'en')];
    const texts = ['The red wolf hears a wolf.', 'El lobo rojo oye un lobo.'];
    await withThreads(2, async (executor) => {
      for (const translator of [forward, forward, backward, backward, forward]) {
        const results = await executor.run(batchTask, { model: lend(translator), texts, options: {}, taken: shared(Int32Array, 1) });
        expect([...results.values()].map(([{ text }]) => text)).toEqual(texts.map((text) => translator.translate(text).text));
      }
    });
    expect(forward.translate(texts[0]).text).not.toBe(backward.translate(texts[0]).text);
  });

  it('helps to read a large model, and finds its damage', async () => {
    const file = path.join(folderWith(), 'model.bin');
    const arrays = [1, 2, 3].map((mark) => new Int32Array(24_000_000).fill(mark, -1));
    await writeContainer(file, arrays);
    const read = (await readContainer(file, true)).tree as Int32Array[];
    expect(read.map((array) => [array.length, array.at(-1)])).toEqual(arrays.map((array) => [array.length, array.at(-1)]));
    const descriptor = openSync(file, 'r+');
    writeSync(descriptor, 'x', statSync(file).size - 1000);
    closeSync(descriptor);
    await expect(readContainer(file, true)).rejects.toBeInstanceOf(UnusableModelError);
  });
});
