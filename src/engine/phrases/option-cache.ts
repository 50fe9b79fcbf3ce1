import { FloatList, IntList } from '../core/memory';
import { PairIndex } from '../core/pair-index';
import { linkSource, linkTarget } from '../corpus/links';
import { type Options, ORIENTATION_FIELDS } from '../search/options';

/** The parent of the one-word phrases. */
export const EMPTY_PHRASE = -1;
/** Past this many numbers, some 10 MB in all, the cache starts afresh. */
const MOST_VALUES = 1 << 20;

/**
 * The options of the source phrases met lately. Reading them out of the corpus jumps all over memory, and most phrases
 * of a sentence were in an earlier one.
 */
export class OptionCache {
  /** A trie of phrases. */
  private readonly phrases = new PairIndex();
  /** Three fields a phrase: whether it occurs in the corpus, and where it starts in `shapes` and in `values`. */
  private readonly entries = new IntList();
  /** For each option: its word count and words, then its link count and links from the phrase's start. */
  private readonly shapes = new IntList();
  /** For each option: its values, then its orientation scores. */
  private readonly values = new FloatList();

  constructor(private readonly valueCount: number) {}

  /** Call it between sentences: it may forget every phrase. */
  trim(): void {
    if (this.values.length + this.entries.length < MOST_VALUES) return;
    this.phrases.clear();
    this.entries.length = this.shapes.length = this.values.length = 0;
  }

  /** The phrase that is `parent` with `word` added, or -1. */
  find(parent: number, word: number): number {
    return this.phrases.find(parent, word);
  }

  occurs(phrase: number): boolean {
    return this.entries.items[3 * phrase] === 1;
  }

  /** Keeps the options from `first` on as those of a new phrase. */
  store(parent: number, word: number, occurs: boolean, options: Options, first: number): number {
    const { entries, shapes, values } = this;
    const { wordStarts, words, linkStarts, links } = options;
    entries.push(occurs ? 1 : 0);
    entries.push(shapes.length);
    entries.push(values.length);
    for (let option = first; option < options.count; option++) {
      shapes.push(wordStarts.items[option + 1] - wordStarts.items[option]);
      for (let at = wordStarts.items[option]; at < wordStarts.items[option + 1]; at++) shapes.push(words.items[at]);
      shapes.push(linkStarts.items[option + 1] - linkStarts.items[option]);
      for (let at = linkStarts.items[option]; at < linkStarts.items[option + 1]; at++) {
        shapes.push(linkSource(links.items[at]) - options.starts.items[option]);
        shapes.push(linkTarget(links.items[at]));
      }
      for (let i = 0; i < this.valueCount; i++) values.push(options.values[option * options.valueCount + i]);
      for (let i = 0; i < ORIENTATION_FIELDS; i++) values.push(options.orientations[option * ORIENTATION_FIELDS + i]);
    }
    return this.phrases.add(parent, word);
  }

  replay(phrase: number, options: Options, start: number, end: number): void {
    const [entries, shapes, values] = [this.entries.items, this.shapes.items, this.values.items];
    const last = phrase + 1 < this.phrases.size ? entries[3 * phrase + 4] : this.shapes.length;
    for (let at = entries[3 * phrase + 1], valueAt = entries[3 * phrase + 2]; at < last; ) {
      const option = options.begin(start, end);
      for (let words = shapes[at++]; words > 0; words--) options.addWord(shapes[at++]);
      for (let links = shapes[at++]; links > 0; links--, at += 2) options.addLink(start + shapes[at], shapes[at + 1]);
      options.finish();
      for (let i = 0; i < this.valueCount; i++) options.setValue(option, i, values[valueAt++]);
      for (let i = 0; i < ORIENTATION_FIELDS; i++) options.orientations[option * ORIENTATION_FIELDS + i] = values[valueAt++];
    }
  }
}
