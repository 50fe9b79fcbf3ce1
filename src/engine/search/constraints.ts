import { linkSource, linkTarget } from '../corpus/links';
import { NOT_COPIED } from '../lattice/lattice';
import type { Options } from './options';

/** Makes a span come out as `words`, alone or inside a longer phrase. Fails if an earlier pin overlaps it. */
export function pinPhrase(options: Options, start: number, end: number, words: ArrayLike<number>): boolean {
  const holdsWords = (option: number): boolean => {
    const own = options.wordsOf(option);
    return hasSpan(options, option, start, end) ? own.length === words.length && startsAt(own, 0, words) : indexOfWords(own, words) >= 0;
  };
  if (options.require(start, end, holdsWords)) return true;
  const option = addPhrase(options, start, end, words);
  if (options.require(start, end, holdsWords)) return true;
  options.exclude(option);
  return false;
}

/** Adds an option with no scores. A word is linked to the position that it copies, and else to the whole span. */
export function addPhrase(options: Options, start: number, end: number, words: ArrayLike<number>, copies?: readonly number[]): number {
  const option = options.begin(start, end);
  for (let offset = 0; offset < words.length; offset++) {
    const copy = copies?.[offset] ?? NOT_COPIED;
    options.addWord(words[offset], copy);
    for (let position = start; position < end; position++) if (copy === NOT_COPIED || copy === position) options.addLink(position, offset);
  }
  options.finish();
  return option;
}

/** Excludes the options that translate a span as `words`, alone or inside a longer phrase, unless it is required. */
export function banPhrase(options: Options, start: number, end: number, words: ArrayLike<number>): void {
  for (let option = 0; option < options.count; option++) {
    if (options.starts.items[option] > start || options.ends.items[option] < end || options.isRequiredAt(start)) continue;
    const own = hasSpan(options, option, start, end) ? options.wordsOf(option) : linkedWords(options, option, start, end);
    if (own.length === words.length && startsAt(own, 0, words)) options.exclude(option);
  }
}

/** Where `words` first stand in `text`, from `from` on; or -1. */
export function indexOfWords<T>(text: ArrayLike<T>, words: ArrayLike<T>, from = 0): number {
  for (let at = from; at + words.length <= text.length; at++) if (startsAt(text, at, words)) return at;
  return -1;
}

function startsAt<T>(text: ArrayLike<T>, at: number, words: ArrayLike<T>): boolean {
  for (let offset = 0; offset < words.length; offset++) if (text[at + offset] !== words[offset]) return false;
  return true;
}

function hasSpan(options: Options, option: number, start: number, end: number): boolean {
  return options.starts.items[option] === start && options.ends.items[option] === end;
}

/** The stretch of an option's words that part of its span is linked to. */
function linkedWords(options: Options, option: number, start: number, end: number): Int32Array {
  const offsets = options.links.items
    .subarray(options.linkStarts.items[option], options.linkStarts.items[option + 1])
    .filter((packed) => linkSource(packed) >= start && linkSource(packed) < end)
    .map(linkTarget);
  return options.wordsOf(option).subarray(Math.min(...offsets), Math.max(...offsets) + 1);
}
