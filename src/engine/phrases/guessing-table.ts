import { UNKNOWN } from '../corpus/vocabulary';
import type { FeatureInfo, PhraseTable } from '../search/features';
import type { Options } from '../search/options';
import { FREE } from '../search/source-sentence';
import { addWordOption, type CorpusTable } from './corpus-table';
import { type LinkCounts, type WordTranslation, wordTranslations } from './link-counts';
import { LETTERS, Relatives, type Spellings } from './relatives';

const GUESSED: FeatureInfo = {
  name: 'guessed',
  description: 'Counts new words translated as a known word with the same stem, or as the parts of a compound. Lower it to copy them.',
  weight: -0.6,
};

const MOST_INFLECTIONS = 3;
const MOST_TRANSLATIONS = 3;
const LONGEST_WORD = 40;

/** The corpus's table, and for a new word a choice: to copy it, or to translate its known relatives. */
export class GuessingTable implements PhraseTable {
  readonly features: readonly FeatureInfo[];
  readonly defaultOrientations: readonly number[];
  readonly hierarchical: boolean | undefined;
  private readonly relatives: Relatives;

  constructor(private readonly table: CorpusTable, private readonly spellings: Spellings, private readonly links: LinkCounts) {
    this.features = [...table.features, GUESSED];
    this.defaultOrientations = table.defaultOrientations;
    this.hierarchical = table.hierarchical;
    this.relatives = new Relatives(spellings, (word) => links.sourceTotals[word]);
  }

  addSpan(options: Options, start: number, end: number): boolean {
    return this.table.addSpan(options, start, end);
  }

  addOptions(options: Options): void {
    this.table.addOptions(options);
    const { words, forms, protection } = options.sentence;
    for (let position = 0; position < words.length; position++) {
      if (words[position] !== UNKNOWN || protection[position] !== FREE) continue;
      const guesses = this.guess(forms[position]);
      for (const guess of guesses) options.setValue(addWordOption(options, position, guess), this.table.features.length, 1);
      if (guesses.length > 0) options.setValue(options.addCopy(position), options.valueCount - 1, 1);
    }
  }

  private guess(form: string): WordTranslation[] {
    const folded = form.toLowerCase();
    if (form.length > LONGEST_WORD || !LETTERS.test(form) || form.slice(1) !== folded.slice(1)) return [];
    // A relative that translates as itself is most likely a name, and Martina is not Martin.
    const inflected = this.relatives.inflections(folded).slice(0, MOST_INFLECTIONS)
      .flatMap((word) => this.translations(word).filter(({ words }) => words[0] !== this.spellings.twins[word]));
    const [modifiers = [], heads = []] = this.relatives.parts(folded)?.map((word) => this.translations(word)) ?? [];
    const compounds = modifiers.flatMap((first) => heads.map((second) => (
      { words: [...first.words, ...second.words], direct: first.direct + second.direct, inverse: first.inverse + second.inverse })));
    return [...inflected, ...compounds];
  }

  private translations(word: number): WordTranslation[] {
    return wordTranslations(this.links, word).sort((a, b) => b.direct - a.direct).slice(0, MOST_TRANSLATIONS);
  }
}
