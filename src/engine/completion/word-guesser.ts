import { FIRST_WORD, type Vocabulary } from '../corpus/vocabulary';
import { NOT_COPIED } from '../lattice/lattice';
import type { LanguageModel } from '../lm/language-model';
import type { Language } from '../text/languages';
import { lowerCase } from '../text/letter-case';
import { isMask } from '../text/masks';
import type { OptionWords } from './option-words';
import type { TypedWord } from './prefix-aligner';

/** The word that ends a compound has at least this many letters; what comes before it may have one less. */
const SHORTEST_PART = 4;
const MOST_OF_A_KIND = 4;

/** Finishes a word that is half typed, where no option may do so. */
export class WordGuesser {
  /** Word ids by their first letter in lower case; the vocabulary's newest words are added as they come. */
  private readonly byInitial = new Map<string, number[]>();
  private readonly folded: string[] = new Array<string>(FIRST_WORD).fill('');

  constructor(private readonly vocabulary: Vocabulary, private readonly language: Language) {}

  /** Known words by how well they follow `before`, then compounds of the options' words, and last `begun` as it is. */
  guesses(begun: string, before: readonly TypedWord[], model: LanguageModel, options: OptionWords): TypedWord[] {
    const start = lowerCase(begun, this.language);
    const known = this.knownWords(start, begun, before, model);
    const forms = new Set([...known.slice(0, MOST_OF_A_KIND), ...this.compounds(begun, start, options, known.length === 0).slice(0, MOST_OF_A_KIND)]);
    const related = known.slice(0, 200).filter((form) => options.relationsOf(lowerCase(form, this.language)).some(Boolean));
    for (const form of related.slice(0, MOST_OF_A_KIND)) forms.add(form);
    if (forms.size === 0) forms.add(begun);
    return [...forms].map((form) => ({ form, id: this.vocabulary.id(form), copy: NOT_COPIED, key: lowerCase(form, this.language) }));
  }

  private knownWords(start: string, begun: string, before: readonly TypedWord[], model: LanguageModel): string[] {
    const { vocabulary, folded } = this;
    for (let id = folded.length; id < vocabulary.size; id++) {
      folded.push(lowerCase(vocabulary.word(id), this.language));
      if (isMask(folded[id])) continue;
      const alike = this.byInitial.get(folded[id][0]);
      if (alike) alike.push(id);
      else this.byInitial.set(folded[id][0], [id]);
    }
    let state = model.start;
    for (const { id } of before) {
      model.score(state, id);
      state = model.next;
    }
    const otherCase = (id: number): number => (before.length > 0 && vocabulary.word(id)[0] !== begun[0] ? 10 : 0);
    return (this.byInitial.get(start[0]) ?? [])
      .filter((id) => folded[id].startsWith(start))
      .map((id) => ({ id, score: model.score(state, id) - otherCase(id) }))
      .sort((a, b) => b.score - a.score)
      .map(({ id }) => vocabulary.word(id));
  }

  /** The more of its last part is typed, the earlier a compound comes. */
  private compounds(begun: string, start: string, options: OptionWords, eager: boolean): string[] {
    const found: string[] = [];
    const lastCut = begun.length - (begun.endsWith('-') ? 0 : eager ? 1 : 2);
    for (let cut = 2; cut <= lastCut; cut++) {
      const hyphenated = begun[cut - 1] === '-';
      if (cut < SHORTEST_PART - 1 && !hyphenated) continue;
      const tail = start.slice(cut);
      for (const translations of options.translations) {
        for (const [word, form] of translations) {
          if (word.length < SHORTEST_PART || word.length <= tail.length || !word.startsWith(tail)) continue;
          found.push(begun + (hyphenated ? form : word).slice(tail.length));
          break;
        }
      }
    }
    return found;
  }
}
