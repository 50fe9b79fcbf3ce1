import { SENTENCE_END } from '../../corpus/vocabulary';
import { EMPTY_WORD } from '../../phrases/link-counts';
import type { FeatureInfo, PhraseTable } from '../../search/features';
import type { Options } from '../../search/options';
import { type FertilityData, insertionsBefore, logFertility, MOST_FERTILE } from './fertility';
import type { LinkLexicon } from './lexicon';

const FEATURES: readonly FeatureInfo[] = [
  { name: 'inverseLexical', description: 'How well each source word is explained by the output word that covers it.', weight: 0.12 },
  { name: 'directLexical', description: 'How well each output word is explained by the source words that it covers.', weight: 0.12 },
  { name: 'fertility', description: 'How usual it is for each output word to cover that many source words.', weight: 0.1 },
  { name: 'insertions', description: 'Counts output words that cover no source word. Raise it for more of them.', weight: 0.15 },
  { name: 'insertionSupport', description: 'How strongly nearby source words suggest the output words that cover none.', weight: 0.05 },
  { name: 'omissions', description: 'Counts source words that no output word covers. Lower it to drop fewer.', weight: -0.15 },
];

/** Target words tried for each source span. */
const MOST_TRANSLATIONS = 8;
/** A word never linked, and seen fewer times than this, is copied and not dropped. */
const FEWEST_OMISSIONS = 3;
/** How far from a step, in source words, an inserted word may find support. */
const SUPPORT_REACH = 3;
const LEAST_SUPPORT = 0.01;
const NOTHING = new Int32Array(0);

/** A target word over a source span, with its log lexicon scores. */
interface Step {
  readonly start: number;
  readonly end: number;
  readonly target: number;
  readonly inverse: number;
  readonly direct: number;
}

/**
 * The steps of the single-word search. A step gives one target word that covers 1 to MOST_FERTILE adjacent source words,
 * after any words of fertility 0; or it leaves one source word to the empty word.
 */
export class WordTable implements PhraseTable {
  readonly features = FEATURES;
  private options!: Options;
  /** By position. */
  private translations: Map<number, number>[] = [];

  constructor(private readonly fertility: FertilityData, private readonly lexicon: LinkLexicon) {}

  addOptions(options: Options): void {
    const { words } = options.sentence;
    this.options = options;
    this.translations = Array.from(words, (word) => this.lexicon.translations(word));
    for (let start = 0; start < words.length; start++) {
      let targets = [...this.translations[start].keys()].filter((target) => target !== EMPTY_WORD);
      for (let end = start + 1; end <= Math.min(words.length, start + MOST_FERTILE); end++) {
        targets = targets.filter((target) => this.translations[end - 1].has(target));
        for (const target of targets.slice(0, MOST_TRANSLATIONS)) this.addSteps(start, end, target);
      }
    }
    this.addOmissions();
  }

  private addSteps(start: number, end: number, target: number): void {
    const { lexicon, fertility, options: { sentence: { words } } } = this;
    let [inverse, direct] = [0, 0];
    for (let position = start; position < end; position++) {
      const count = this.count(position, target);
      inverse += Math.log(lexicon.inverse(count, target));
      direct += lexicon.direct(count, words[position]) / (end - start);
    }
    const step = { start, end, target, inverse, direct: Math.log(direct) };
    for (const run of [NOTHING, ...insertionsBefore(fertility, target)]) this.addStep(step, run, NOTHING);
    if (end < words.length) return;
    for (const run of insertionsBefore(fertility, SENTENCE_END)) this.addStep(step, NOTHING, run);
  }

  private addStep({ start, end, target, inverse, direct }: Step, before: Int32Array, after: Int32Array): void {
    const { options } = this;
    const option = options.begin(start, end);
    const inserted = before.length > 0 ? before : after;
    for (const word of before) options.addWord(word);
    options.addWord(target);
    for (const word of after) options.addWord(word);
    for (let position = start; position < end; position++) options.addLink(position, before.length);
    options.finish();
    let [fertility, support] = [logFertility(this.fertility, target, end - start), 0];
    for (const word of inserted) {
      fertility += logFertility(this.fertility, word, 0);
      support += this.support(word, start, end);
    }
    [inverse, direct, fertility, inserted.length, support].forEach((value, feature) => options.setValue(option, feature, value));
  }

  /** The log of the highest p(word | a source word near the step). */
  private support(word: number, start: number, end: number): number {
    const { words } = this.options.sentence;
    let best = LEAST_SUPPORT;
    for (let position = Math.max(0, start - SUPPORT_REACH); position < Math.min(words.length, end + SUPPORT_REACH); position++) {
      const count = this.translations[position].get(word);
      if (count !== undefined) best = Math.max(best, this.lexicon.direct(count, words[position]));
    }
    return Math.log(best);
  }

  /** The word least often dropped must be translated, so that no sentence comes out empty. */
  private addOmissions(): void {
    const { options, lexicon, translations } = this;
    const { words } = options.sentence;
    const shares = translations.map((targets, position) => {
      const count = targets.get(EMPTY_WORD) ?? 0;
      return targets.size === 1 && count < FEWEST_OMISSIONS ? 0 : lexicon.direct(count, words[position]);
    });
    const kept = shares.indexOf(Math.min(...shares));
    shares.forEach((share, position) => {
      if (share === 0 || position === kept) return;
      const option = options.begin(position, position + 1);
      options.finish();
      const inverse = lexicon.inverse(this.count(position, EMPTY_WORD), EMPTY_WORD);
      [Math.log(inverse), Math.log(share), 0, 0, 0, 1].forEach((value, feature) => options.setValue(option, feature, value));
    });
  }

  private count(position: number, target: number): number {
    return this.translations[position].get(target) ?? 0;
  }
}
