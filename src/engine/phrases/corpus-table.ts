import { addPhrase } from '../search/constraints';
import type { FeatureInfo, PhraseTable } from '../search/features';
import { type Options, ORIENTATION_FIELDS } from '../search/options';
import { FREE } from '../search/source-sentence';
import { linkAsExample } from './examples';
import { type WordTranslation, wordTranslations } from './link-counts';
import { EMPTY_PHRASE, OptionCache } from './option-cache';
import { type Layer, PhraseCounter } from './phrase-counter';
import { AFTER, BEFORE, COUNT, SOURCE_AT, TARGET_AT, TARGET_LENGTH } from './tally';

const FEATURES: readonly FeatureInfo[] = [
  { name: 'directPhrase', description: 'How often the source phrase was translated this way.', weight: 0.1 },
  { name: 'inversePhrase', description: 'How often the target phrase came from this source phrase.', weight: 0.08 },
  { name: 'directLexical', description: 'How well each target word is explained by the source words.', weight: 0.05 },
  { name: 'inverseLexical', description: 'How well each source word is explained by the target words.', weight: 0.05 },
  { name: 'rarePair', description: 'Marks pairs seen only once or twice. Lower it to trust them less.', weight: -0.15 },
  { name: 'sourceFrequency', description: 'How common the source phrase is in the corpus.', weight: 0 },
];

/** The phrase table that the aligned corpus implies. Nothing is listed in advance but the frequent phrases. */
export class CorpusTable implements PhraseTable {
  readonly features = FEATURES;
  readonly defaultOrientations = [0.7, 0.1, 0.2, 0.7, 0.1, 0.2].map(Math.log);
  readonly hierarchical: boolean | undefined;
  private readonly counter: PhraseCounter;
  private readonly cache = new OptionCache(FEATURES.length);

  /** A frequent phrase gives no more than its `most` commonest translations. */
  constructor(layers: readonly Layer[], private readonly most = Infinity) {
    this.counter = new PhraseCounter(layers);
    this.hierarchical = layers[0].index.corpus.hierarchical;
  }

  addOptions(options: Options): void {
    const { counter, cache } = this;
    const { words } = options.sentence;
    cache.trim();
    for (let start = 0; start < words.length; start++) {
      counter.reset();
      for (let end = start + 1, phrase = EMPTY_PHRASE; end <= words.length; end++) {
        const known = cache.find(phrase, words[end - 1]);
        if (known >= 0) cache.replay(known, options, start, end);
        phrase = known >= 0 ? known : this.addNew(options, start, end, phrase);
        if (!cache.occurs(phrase)) break;
      }
    }
  }

  addSpan(options: Options, start: number, end: number): boolean {
    const occurs = this.counter.find(options.sentence.words.subarray(start, end));
    if (occurs) this.addFound(options, start, end);
    return occurs;
  }

  /** The counter holds some beginning of the span. */
  private addNew(options: Options, start: number, end: number, parent: number): number {
    const { counter } = this;
    const { words } = options.sentence;
    const first = options.count;
    let occurs = true;
    while (counter.length < end - start) occurs = counter.extend(words[start + counter.length]);
    if (occurs) this.addFound(options, start, end);
    return this.cache.store(parent, words[end - 1], occurs, options, first);
  }

  private addFound(options: Options, start: number, end: number): void {
    const tally = this.counter.count(false, this.most);
    for (let entry = 0; entry < tally.size; entry++) if (tally.get(entry, COUNT) > 0) this.addEntry(options, start, end, entry);
    if (tally.size === 0 && end === start + 1 && options.sentence.protection[start] === FREE) this.addLinkedWords(options, start);
  }

  private addEntry(options: Options, start: number, end: number, entry: number): void {
    const { counter } = this;
    const { tally } = counter;
    const count = tally.get(entry, COUNT);
    const option = options.begin(start, end);
    this.addExample(options, start, entry);
    options.finish();
    const total = Math.max(tally.total, count);
    options.setValue(option, 0, Math.log(count / total));
    options.setValue(option, 1, Math.log(count / counter.targetTotal(entry)));
    options.setValue(option, 2, counter.directLexical(entry));
    options.setValue(option, 3, counter.inverseLexical(entry));
    options.setValue(option, 4, 1 / count);
    options.setValue(option, 5, Math.log(total));
    for (let turn = 0; turn < 3; turn++) {
      options.orientations[option * ORIENTATION_FIELDS + turn] = Math.log(counter.orientationProbability(entry, BEFORE, turn));
      options.orientations[option * ORIENTATION_FIELDS + 3 + turn] = Math.log(counter.orientationProbability(entry, AFTER, turn));
    }
  }

  private addExample(options: Options, start: number, entry: number): void {
    const { tally } = this.counter;
    const corpus = this.counter.exampleCorpus(entry);
    const shift = start - tally.get(entry, SOURCE_AT);
    for (let offset = 0, at = tally.get(entry, TARGET_AT); offset < tally.get(entry, TARGET_LENGTH); offset++, at++) {
      options.addWord(corpus.target.tokens[at]);
      linkAsExample(options, offset, corpus, at, shift);
    }
  }

  /** A word seen only inside longer phrases falls back on the words that it was linked to there. */
  private addLinkedWords(options: Options, position: number): void {
    const word = options.sentence.words[position];
    for (const { index, sign } of this.counter.layers) {
      if (sign > 0) for (const translation of wordTranslations(index.corpus.linkCounts, word)) addWordOption(options, position, translation);
    }
  }
}

/** Adds an option that comes from word links alone, scored as a pair seen once. */
export function addWordOption(options: Options, position: number, { words, direct, inverse }: WordTranslation): number {
  const option = addPhrase(options, position, position + 1, words);
  [direct, inverse, direct, inverse, 1].forEach((value, feature) => options.setValue(option, feature, value));
  return option;
}
