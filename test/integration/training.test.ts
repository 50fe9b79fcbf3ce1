import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, readdirSync, readFileSync, utimesSync, watch } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { parseLinks } from '../../src/engine/corpus/links';
import { isStale } from '../../src/project/store/model-info';
import { train } from '../../src/project/training/train';
import { Translator } from '../../src/project/translation/translator';
import { CLI } from '../support/cli';
import { folderWith } from '../support/folder';
import { TOY_ARGUMENTS, TOY_PAIRS, toyFiles } from '../support/toy-corpus';

const requestIn = (folder: string, options = { tune: false }) =>
  ({ source: 'en', target: 'es', corpora: [path.join(folder, 'toy.en')], model: path.join(folder, 'model'), options, threads: 1 });

async function trained(pairs = TOY_PAIRS, options?: { tune: boolean }) {
  const folder = folderWith(toyFiles(pairs));
  const request = requestIn(folder, options);
  await train(request);
  const bytes = () => readFileSync(path.join(request.model, 'model.bin'));
  return { folder, request, bytes, before: bytes() };
}

describe('training', () => {
  it('learns the held-out slice after tuning on it, and traces each pair to its line', async () => {
    const { folder, request } = await trained(TOY_PAIRS, { tune: true });
    const { corpus, data } = await Translator.open(request.model);
    const heldOut = [...data.tuningSet!.heldOut];
    expect(heldOut).toHaveLength(36);
    expect(heldOut.map((pair) => corpus.find(TOY_PAIRS[pair][0])[0])).toMatchObject(
      heldOut.map((pair) => ({ target: TOY_PAIRS[pair][1], targetFile: path.join(folder, 'toy.es'), line: pair + 1 })));
  });

  it('is stale after a change of text or options, and not after a touch or a move', async () => {
    const { folder, request } = await trained();
    utimesSync(path.join(folder, 'toy.es'), 1, 1);
    const moved = folderWith();
    cpSync(folder, moved, { recursive: true });
    expect([await isStale(request), await isStale(requestIn(moved))]).toEqual([false, false]);
    expect(await isStale({ ...request, options: { tune: true } })).toBe(true);
    appendFileSync(path.join(folder, 'toy.es'), 'Otra.\n');
    expect(await isStale(request)).toBe(true);
  });

  it('keeps pins, bans, weights and link fixes through retraining', async () => {
    const { request } = await trained([...TOY_PAIRS, ['Fox owl', 'Zorro búho']]);
    const translator = await Translator.open(request.model);
    await translator.phraseRules.set(['wolf'], ['licántropo'], 'pin');
    await translator.phraseRules.set(['hears'], ['oye'], 'ban');
    await translator.savedWeights.set('phrase', { words: 0.125 });
    await translator.linkFixes.set('Fox owl', 'Zorro búho', parseLinks('0-1 1-0'));
    await train(request);
    for (const current of [translator, await Translator.open(request.model)]) {
      const { text } = current.translate('The red wolf hears a wolf.');
      expect(text.match(/licántropo/g)).toHaveLength(2);
      expect(text).not.toContain('oye');
      expect(current.translate('owl').text).toMatch(/^zorro$/i);
      expect(current.scoring().weights).toContain(0.125);
    }
  });

  it('leaves the last model and no debris when cancelled', async () => {
    const { request, bytes, before } = await trained();
    for (const stage of ['Aligning words', 'Tuning', 'Saving']) {
      const controller = new AbortController();
      const onProgress = (progress: { stage: string }) => progress.stage === stage && controller.abort('enough');
      await expect(train({ ...request, options: {}, fresh: true }, { signal: controller.signal, onProgress })).rejects.toBe('enough');
      expect([readdirSync(request.model), bytes().equals(before)]).toEqual([['model.bin'], true]);
    }
  });

  const retrain = [CLI, 'train', ...TOY_ARGUMENTS, '--model', 'model', '--no-tune', '--order', '3', '--threads', '1'];

  it('leaves a whole model when killed as it saves, and clears the draft next time', async () => {
    const { folder, request } = await trained();
    const child = spawn(process.execPath, retrain, { cwd: folder, stdio: 'ignore' });
    const watcher = watch(request.model, () => child.kill('SIGKILL'));
    await once(child, 'exit');
    watcher.close();
    expect((await Translator.open(request.model)).translate('The red wolf hears a wolf.').text).toBe('El lobo rojo oye un lobo.');
    await train(request);
    expect(readdirSync(request.model)).toEqual(['model.bin']);
  });

  it.skipIf(process.platform === 'win32')('leaves the last model and says why when the disk takes no more', async () => {
    const { folder, request, bytes, before } = await trained();
    const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 16; exec "$@"', 'sh', process.execPath, ...retrain], { cwd: folder, encoding: 'utf8' });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/error: .*model\.bin: could not be written/)]);
    expect([readdirSync(request.model), bytes().equals(before)]).toEqual([['model.bin'], true]);
  });
});
