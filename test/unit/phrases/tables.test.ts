import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { parseLinks } from '../../../src/engine/corpus/links';
import { packRows } from '../../../src/engine/corpus/rows';
import { Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { CorpusTable } from '../../../src/engine/phrases/corpus-table';
import { GuessingTable } from '../../../src/engine/phrases/guessing-table';
import { indexPhrases } from '../../../src/engine/phrases/phrase-index';
import { sortSpellings } from '../../../src/engine/phrases/relatives';
import type { PhraseTable } from '../../../src/engine/search/features';
import { Options } from '../../../src/engine/search/options';
import { sourceSentence } from '../../../src/engine/search/source-sentence';
import { bitextOf } from '../../support/bitext';
import { randomCorpus } from '../../support/random-corpus';

function setUp({ bitext, links }: Pick<ReturnType<typeof randomCorpus>, 'bitext' | 'links'>) {
  const index = indexPhrases({ bitext, links, maxPhraseLength: 3 });
  const [source, target] = [bitext.source, bitext.target].map(({ words }) => Vocabulary.unpack(words));
  const optionsOf = (table: PhraseTable, forms: string[]) => {
    const options = new Options(table.features.length + 1, () => false);
    options.reset(sourceSentence(forms.map((form) => ({ form, protected: false })), source, target));
    table.addOptions(options);
    return options;
  };
  return { index, target, optionsOf, newTable: () => new CorpusTable([{ index, sign: 1 }]) };
}

describe('the corpus table', () => {
  it('gives from its cache just what it would extract anew', () => {
    const { optionsOf, newTable } = setUp(randomCorpus(1, 60, 4));
    const contents = ({ count, valueCount, starts, ends, words, links, values, orientations }: Options) =>
      [...[starts, ends, words, links].map((list) => list.view()), values.slice(0, count * valueCount), orientations.slice(0, 6 * count)];
    const [used, random] = [newTable(), new Random(1)];
    for (let round = 0; round < 30; round++) {
      const forms = Array.from({ length: 6 }, () => 'abcd?'[random.below(5)]);
      expect(contents(optionsOf(used, forms))).toEqual(contents(optionsOf(newTable(), forms)));
    }
  });
});

describe('guessing at a new word', () => {
  const bitext = bitextOf(['garten', 'zwerg', 'kleine', 'Martin'], ['garden', 'gnome', 'small', 'Martin']);
  const { index, target, optionsOf, newTable } = setUp({ bitext, links: packRows([0, 1, 2, 3].map(() => parseLinks('0-0')!)) });
  const table = new GuessingTable(newTable(), sortSpellings(bitext), index.corpus.linkCounts);
  const guesses = (form: string) => {
    const options = optionsOf(table, [form]);
    return Array.from({ length: options.count }, (_, option) => Array.from(options.wordsOf(option), (word) => (word ? target.word(word) : form)).join(' '));
  };

  it('offers the translation of its stem or its parts, beside copying it', () => {
    expect(guesses('kleinen')).toEqual(['small', 'kleinen']);
    expect(guesses('Gartenzwerg')).toEqual(['garden gnome', 'Gartenzwerg']);
  });

  it('leaves alone a known word, an identifier, a name and a word with no relative', () => {
    expect(guesses('kleine')).toEqual(['small']);
    expect(['gartenZwerg', 'garten_zwerg', 'Martina', 'katze'].flatMap(guesses)).toEqual([]);
  });
});
