import { describe, expect, it } from 'vitest';
import { Segment } from '../../../src/engine/text/segment';
import { splitSentences } from '../../../src/engine/text/sentences';
import { codecOf } from './support';

/** Bars mark where the text should be split. */
function check(language: string, marked: string) {
  const text = marked.replaceAll('|', '');
  const expected = marked.split('|').map((sentence) => sentence.trim());
  expect(splitSentences(text, language).map(({ start, end }) => text.slice(start, end))).toEqual(expected);
}

describe('splitSentences', () => {
  it.each([
    ['en', 'It rains. |Dr. Roe paid 3.50, e.g. Monday. |Why? |"Stop!" |He left (at last).'],
    ['en', '"Stop!" he said... and left.'],
    ['en', 'open the file. |close the window.'],
    ['de', 'Am 3. Mai kam z. B. Frau Ott. |Es war 1999. |Sie sagte: „Gut.“ |Dann ging sie.'],
    ['fr', 'Il dit : « Viens ! » |M. Roux part.'],
    ['es', 'Llegó la Sra. Paz. |¿Vienes? |¡Sí!'],
    ['ja', '雨です。|「行く。」と言った。|本当？'],
    ['hi', 'वह आया। |वह गया।'],
  ])('%s: %s', check);

  it.each([
    'The ferry leaves the harbour\nat noon and comes back\nbefore dark. |It is slow.',
    'The ferry leaves the harbour at noon and then calls at\r\nBergen before it comes back.',
    'When it rains,\nwe stay in',
  ])('joins wrapped lines: %j', (text) => check('en', text));

  it.each([
    'open the file\n|close the window\n|save all',
    'could not open the file that was named in the list\n|could not close the window that was opened before',
    'Getting started\n|Open the folder that holds your files.',
    'You need these\n|- |a pen\n|- |some paper.',
    'First part\n\n|goes on here.',
    '  -a  |show all entries\n|  -b  |show nothing.',
    'name\t|size',
  ])('keeps apart: %j', (text) => check('en', text));
});

describe('a very long sentence', () => {
  const codec = codecOf('en');
  const sizes = (text: string) => new Segment(text, codec, codec).chunks.map((chunk) => chunk.tokens.length);

  it('is cut at its strongest pause', () => {
    expect(sizes(`${'word '.repeat(49)}; ${'word '.repeat(29)}, ${'word '.repeat(60)}`)).toEqual([50, 90]);
  });

  it('leaves no stub at the end', () => {
    expect(sizes('word '.repeat(203))).toEqual([100, 78, 25]);
  });
});
