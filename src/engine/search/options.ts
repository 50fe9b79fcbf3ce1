import { grown, IntList } from '../core/memory';
import { link } from '../corpus/links';
import { NOT_COPIED } from '../lattice/lattice';
import { FREE, type SourceSentence } from './source-sentence';

/** Six log probabilities an option: monotone, swap and discontinuous to the phrase before, then to the one after. */
export const ORIENTATION_FIELDS = 6;

/**
 * The ways to translate the spans of one sentence. Add one with `begin`, then its words, links and values, then
 * `finish`. The list is reused from sentence to sentence.
 */
export class Options {
  count = 0;
  sentence!: SourceSentence;
  readonly starts = new IntList();
  readonly ends = new IntList();
  /** An option's words and copies run from its entry here up to the next; its links likewise. */
  readonly wordStarts = new IntList();
  readonly words = new IntList();
  readonly copies = new IntList();
  /** Beside `words`: the lowest source position linked to the word, or -1. */
  readonly anchors = new IntList();
  readonly linkStarts = new IntList();
  /** From a position in the sentence to a position in the option's words. */
  readonly links = new IntList();
  /** 1 for an option that the search may not use. */
  readonly excluded = new IntList();
  /** `valueCount` feature values an option. */
  values = new Float32Array(1024);
  orientations = new Float32Array(1024);
  /** By position: 1 inside a span given to `require`. */
  private required = new Uint8Array(0);

  /** `isMask` tells the target words that stand for protected text. */
  constructor(
    readonly valueCount: number,
    private readonly isMask: (word: number) => boolean,
    private readonly defaultOrientations: readonly number[] = new Array<number>(ORIENTATION_FIELDS).fill(0),
  ) {}

  reset(sentence: SourceSentence): void {
    this.sentence = sentence;
    this.count = 0;
    this.required = new Uint8Array(sentence.words.length);
    const { starts, ends, wordStarts, words, copies, anchors, linkStarts, links, excluded } = this;
    for (const list of [starts, ends, wordStarts, words, copies, anchors, linkStarts, links, excluded]) list.length = 0;
    wordStarts.push(0);
    linkStarts.push(0);
  }

  /** Starts an option with zero values and the default orientation scores. */
  begin(start: number, end: number): number {
    const option = this.count++;
    this.starts.push(start);
    this.ends.push(end);
    if (this.count * this.valueCount > this.values.length) this.values = grown(this.values, this.count * this.valueCount);
    if (this.count * ORIENTATION_FIELDS > this.orientations.length) this.orientations = grown(this.orientations, 0);
    for (let i = 0; i < this.valueCount; i++) this.values[option * this.valueCount + i] = 0;
    for (let i = 0; i < ORIENTATION_FIELDS; i++) this.orientations[option * ORIENTATION_FIELDS + i] = this.defaultOrientations[i];
    return option;
  }

  addWord(word: number, copy = NOT_COPIED): void {
    this.words.push(word);
    this.copies.push(copy);
    this.anchors.push(-1);
  }

  /** Add the word first. */
  addLink(sourcePosition: number, wordOffset: number): void {
    const at = this.wordStarts.items[this.count - 1] + wordOffset;
    if (this.anchors.items[at] < 0 || sourcePosition < this.anchors.items[at]) this.anchors.items[at] = sourcePosition;
    this.links.push(link(sourcePosition, wordOffset));
  }

  setValue(option: number, feature: number, value: number): void {
    this.values[option * this.valueCount + feature] = value;
  }

  /** Ends the option, and excludes it unless it carries exactly the protected tokens of its span. */
  finish(): void {
    this.wordStarts.push(this.words.length);
    this.linkStarts.push(this.links.length);
    this.excluded.push(this.carryProtected(this.count - 1) ? 0 : 1);
  }

  /** Adds the option that copies one word; its values are left to the caller. */
  addCopy(position: number): number {
    const option = this.begin(position, position + 1);
    this.addWord(this.sentence.copiedIds[position], position);
    this.addLink(position, 0);
    this.finish();
    return option;
  }

  exclude(option: number): void {
    this.excluded.items[option] = 1;
  }

  /**
   * Leaves a span to the options that `keep` accepts, among those that hold all of it; the rest that touch it are
   * excluded. Fails, changing nothing, unless one with exactly that span is kept and no earlier call overlaps it.
   */
  require(start: number, end: number, keep: (option: number) => boolean): boolean {
    if (this.required.subarray(start, end).includes(1)) return false;
    const rejected: number[] = [];
    let exact = false;
    for (let option = 0; option < this.count; option++) {
      const [from, to] = [this.starts.items[option], this.ends.items[option]];
      if (to <= start || from >= end || this.isExcluded(option)) continue;
      if (from > start || to < end || !keep(option)) rejected.push(option);
      else exact ||= from === start && to === end;
    }
    if (!exact) return false;
    for (const option of rejected) this.exclude(option);
    this.required.fill(1, start, end);
    return true;
  }

  isRequiredAt(position: number): boolean {
    return this.required[position] === 1;
  }

  isExcluded(option: number): boolean {
    return this.excluded.items[option] === 1;
  }

  /** A view that lasts until the next option is added. */
  wordsOf(option: number): Int32Array {
    return this.words.items.subarray(this.wordStarts.items[option], this.wordStarts.items[option + 1]);
  }

  /** Pairs the span's protected tokens with the option's masks, in order. */
  private carryProtected(option: number): boolean {
    const { protection, copiedIds } = this.sentence;
    const end = this.ends.items[option];
    let position = this.starts.items[option];
    for (let at = this.wordStarts.items[option]; at < this.words.length; at++) {
      const copy = this.copies.items[at];
      if (copy === NOT_COPIED ? !this.isMask(this.words.items[at]) : protection[copy] === FREE) continue;
      position = nextProtected(protection, position, end);
      if (position === end || copiedIds[position] !== this.words.items[at]) return false;
      this.copies.items[at] = position++;
    }
    return nextProtected(protection, position, end) === end;
  }
}

function nextProtected(protection: Uint8Array, from: number, end: number): number {
  let position = from;
  while (position < end && protection[position] === FREE) position++;
  return position;
}
