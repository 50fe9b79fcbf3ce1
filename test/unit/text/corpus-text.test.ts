import { describe, expect, it } from 'vitest';
import { eachRow } from '../../../src/engine/corpus/rows';
import { packStrings } from '../../../src/engine/corpus/strings';
import { Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { encodeCorpus } from '../../../src/engine/text/corpus-text';
import { dataLines, describeWithData } from '../../support/data';
import { codecOf, rewrite } from './support';

function encoded(lines: string[], language: string, tokenized = false) {
  const { side } = encodeCorpus(packStrings(lines), { language, tokenized });
  const vocabulary = Vocabulary.unpack(side.words);
  return Array.from(eachRow(side.sentences), (row) => Array.from(row, (id) => vocabulary.word(id)).join(' '));
}

describe('encodeCorpus', () => {
  it('gives words the case that they have inside sentences', () => {
    const lines = ['The boat left Oslo.', '', 'Oslo has the boat. Boats rust', 'THE BOAT LEFT OSLO', 'The Boat Left'];
    expect(encoded(lines, 'en')).toEqual(['the boat left Oslo .', '', 'Oslo has the boat . boats rust', 'the boat left Oslo', 'the boat left']);
  });

  it('keeps two spellings apart where position does not explain them', () => {
    expect(encoded(['wir essen das Essen', 'Wir essen gern'], 'de')).toEqual(['wir essen das Essen', 'wir essen gern']);
  });

  it('does not take a shouted word for the usual spelling', () => {
    expect(encoded(['Note: it rains', 'NOTE: it snows', 'NOTE: it hails'], 'en')[0]).toBe('note : it rains');
  });

  it('takes a new word in capitals for a keyword only where the corpus has many', () => {
    const words = Array.from({ length: 60 }, (_, index) => `key${index}`);
    const formIn = (corpus: string[]) => codecOf('en', ['a table', ...corpus]).tokens('the TABLE')[1].form;
    expect(formIn([])).toBe('table');
    expect(formIn(words.map((word) => `${word} means ${word.toUpperCase()}`))).toBe('TABLE');
  });

  it('knows the Turkish dotless i', () => {
    expect(encoded(['Işık var', 'bir ışık', 'İyi gün', 'çok iyi'], 'tr')).toEqual(['ışık var', 'bir ışık', 'iyi gün', 'çok iyi']);
  });

  it('changes nothing in tokenised text', () => {
    expect(encoded(['The  cat, 3', 'the <s>'], 'en', true)).toEqual(['The cat, 3', 'the <s>']);
  });
});

describeWithData('text written again from its forms', () => {
  it('is exactly the original for 98% of unseen German captions', () => {
    const codec = codecOf('de', dataLines('data', 'multi30k-raw', 'train.de'));
    const lines = dataLines('data', 'multi30k-raw', 'dev.de');
    expect(lines.filter((line) => rewrite(line, codec) === line).length / lines.length).toBeGreaterThan(0.98);
  });

  it.each(['en', 'de'])('is exactly the original for 95%% of software messages in %s', (language) => {
    const lines = dataLines('data', 'software', `dev.${language}`);
    const codec = codecOf(language, lines);
    expect(lines.filter((line) => rewrite(line, codec) === line).length / lines.length).toBeGreaterThan(0.95);
  });
});
