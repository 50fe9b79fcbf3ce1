import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { Aligner } from '../../src/engine/align/aligner';
import { trainAligner } from '../../src/engine/align/train';
import { ignoreProgress, inlineExecutor } from '../../src/engine/core/tasks';
import { formatLinks } from '../../src/engine/corpus/links';
import { Vocabulary } from '../../src/engine/corpus/vocabulary';
import { readGoldLinks } from '../../src/formats/gold-links';
import { sideOf, wordsOf } from '../support/bitext';
import { runCli } from '../support/cli';
import { folderWith } from '../support/folder';
import { TOY_ARGUMENTS, TOY_PAIRS, toyFiles } from '../support/toy-corpus';

const PAIRS = TOY_PAIRS.map((pair) => pair.map((text) => text.replace('.', ' .')));
const ALIGN = ['align', ...TOY_ARGUMENTS, '--tokenized', '--threads', '1'];
const TRAIN = ['train', ...TOY_ARGUMENTS, '--tokenized', '--no-tune', '--threads', '1', '--model', 'model'];

describe('align --model', () => {
  it.each(['agreement', 'hmm-context', 'ibm5'] as const)('aligns new pairs just as the %s aligner did before it was saved', async (name) => {
    const fresh = [
      ['The red wolf hears a wolf .', 'El lobo rojo oye un lobo .'],
      ['The grey elephant follows a black tiger .', 'El elefante gris sigue un tigre negro .'],
      ['', 'Nada .'],
    ];
    const vocabularies = [new Vocabulary(), new Vocabulary()];
    const [source, target] = vocabularies.map((vocabulary, side) => sideOf(PAIRS.map((pair) => pair[side]), vocabulary));
    const { model } = await trainAligner({ source, target }, { aligner: name }, inlineExecutor, ignoreProgress);
    const aligner = new Aligner(model, vocabularies[0], vocabularies[1]);
    const unsaved = fresh.map((pair) => {
      const [sourceIds, targetIds] = pair.map((text, side) => Int32Array.from(wordsOf(text), (word) => vocabularies[side].add(word)));
      return `${formatLinks(aligner.align(sourceIds, targetIds).links)}\n`;
    });
    expect(unsaved[0]).toContain('3-3');

    const folder = folderWith({ ...toyFiles(PAIRS), ...toyFiles(fresh, 'new') });
    expect(runCli(folder, [...TRAIN, '--aligner', name]).status).toBe(0);
    expect(runCli(folder, ['align', 'new.en', 'new.es', '--model', 'model']).stdout).toBe(unsaved.join(''));
  });

  it('refuses the options of training', () => {
    expect(runCli(folderWith(), ['align', 'new.en', '--model', 'model', '--aligner', 'ibm1']).status).toBe(2);
  });
});

describe('align --gold', () => {
  const score = (gold: string) => runCli(folderWith({ ...toyFiles(PAIRS), 'toy.gold': gold }), [...ALIGN, '--gold', 'toy.gold']);

  it('scores the first pairs', () => {
    // It finds 0-0 1-2 2-1 3-3 4-4 5-5 6-6 twice. Of those 14, 12 are possible and 11 are among the 13 sure links.
    const { stdout } = score('0-0 1-1 2-2 3-3 4-4 5-5 6-6\r\n0-0 1-2 2-1 3-3 4?4 5-5 6-6\r\n\r\n');
    expect(stdout).toBe('AER 14.81, precision 85.71, recall 84.62, on 2 of 360 pairs\n');
  });

  it.each([
    ['0-0\n1-1 7-7\n', /toy\.gold:2: the link 7-7 lies outside its pair of 7 and 7 words; count from 0/],
    ['0-0\n'.repeat(361), /toy\.gold: it has 361 lines, but there are only 360 pairs/],
  ])('refuses links that do not fit the pairs (%#)', (gold, message) => {
    expect(score(gold)).toMatchObject({ status: 1, stdout: '', stderr: expect.stringMatching(message) });
  });

  it.each([['0-0\n\n1-1 2:2\n', /:3: "2:2" is not a link/], [' \n', /holds no links/]])('names what is wrong with %j', async (gold, message) => {
    await expect(readGoldLinks(path.join(folderWith({ gold }), 'gold'))).rejects.toThrow(message);
  });
});

it('splits a pair of 2,100 words for training, and learns the words that only it holds', () => {
  const turn = [0, 1].map((side) => PAIRS.slice(0, 300).map((pair) => pair[side]).join(' '));
  const long = [turn[0].replaceAll('bird', 'fox'), turn[1].replaceAll('pájaro', 'zorro')];
  const folder = folderWith(toyFiles([long, ...PAIRS]));
  const expected = PAIRS.slice(0, 300).flatMap((_, at) => [0, 2, 1, 3, 4, 5, 6].map((j, i) => `${7 * at + i}-${7 * at + j}`));
  const found = new Set(runCli(folder, ALIGN).stdout.split('\n')[0].split(' '));
  expect(expected.filter((link) => found.has(link)).length).toBeGreaterThan(0.95 * expected.length);
  expect(runCli(folder, TRAIN).stderr).toContain('on 361 pairs');
  expect(runCli(folder, ['translate', '--model', 'model'], 'The red fox hears a fox .\n').stdout).toBe('El zorro rojo oye un zorro .\n');
});
