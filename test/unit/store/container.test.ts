import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { readContainer, UnusableModelError, writeContainer } from '../../../src/project/store/container';
import { folderWith } from '../../support/folder';

const words = Int32Array.of(1, -2, 3);
const TREE = { name: 'é', none: null, words, again: words, deep: [{ part: Float64Array.of(0.1, 9, -Infinity).subarray(1) }], empty: new Uint8Array(0) };

async function written() {
  const file = path.join(folderWith(), 'model.bin');
  await writeContainer(file, TREE);
  return { file, bytes: readFileSync(file) };
}

describe('the model file', () => {
  it('gives back the tree, with its arrays on shared memory', async () => {
    const tree = (await readContainer((await written()).file, true)).tree as typeof TREE;
    expect(tree).toEqual(TREE);
    expect(tree.words.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(tree.again).toBe(tree.words);
  });

  it('is refused when cut short anywhere, or when any byte is changed', async () => {
    const { file, bytes } = await written();
    for (let at = 0; at < bytes.length; at += at < 30 ? 1 : 5) {
      for (const damaged of [bytes.subarray(0, at), bytes.map((byte, i) => (i === at ? byte ^ 1 : byte))]) {
        writeFileSync(file, damaged);
        const error = await readContainer(file, true).catch((thrown) => thrown);
        expect(error, `byte ${at}`).toBeInstanceOf(UnusableModelError);
        expect(error.message).toMatch(/model\.bin: .*train it again/);
      }
    }
  });

  it('says when it is from a newer release', async () => {
    const { file, bytes } = await written();
    writeFileSync(file, bytes.fill(2, 12, 13));
    await expect(readContainer(file, false)).rejects.toThrow('format 2, from a newer Phrasewright');
  });

  it('stays as it was when writing is cancelled, and clears what a dead process left', async () => {
    const { file, bytes } = await written();
    writeFileSync(`${file}.99999999-0123abcd.tmp`, 'half a model');
    await expect(writeContainer(file, { other: 1 }, AbortSignal.abort('stop'))).rejects.toBe('stop');
    expect(readFileSync(file)).toEqual(bytes);
    expect(readdirSync(path.dirname(file))).toEqual(['model.bin']);
  });
});
