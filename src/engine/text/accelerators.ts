import { isMask } from './masks';
import type { Span } from './token';
import type { TranslatedChunk } from './translated-chunk';
import type { UsualSpelling } from './truecasing';
import { isUnspaced } from './unspaced';

/** The span is that of the "&" or "_" alone, or of a whole "(&F)". */
export interface Accelerator extends Span {
  mark: string;
  key: string;
  position: 'initial' | 'inside' | 'bracketed';
}

const raw = String.raw;
const WORD_START = raw`(?:^|[\s("'“„«»¿¡\uFFFC])`;
const REST = raw`[\p{L}\p{M}\d'’-]{0,40}(?![\p{L}\p{M}\d'’_&;(=-]|[./]\w)`;
const MARK = new RegExp(
  [
    raw`\([&_][A-Za-z\d]\)`,
    raw`[&_](?<=${WORD_START}.)(?=\p{L}${REST})`,
    // Inside a word, capitals tell "R&D" from "E&xit", and "Pre_view" from "file_name".
    raw`&(?<=${WORD_START}[\p{L}\p{M}-]{1,40}.)(?=\p{Ll}${REST})`,
    raw`_(?<=${WORD_START}\p{Lu}[\p{Ll}\p{M}]{0,40}(?:-\p{L}{0,20})?.)(?=\p{Ll}[\p{Ll}\p{M}]{0,40}(?!\p{L})${REST})`,
  ].join('|'),
  'gu',
);
const SMALL_WORD_WITH_MARK = new RegExp(raw`_(?<=${WORD_START}(\p{Ll}{1,40}).)(?=(\p{Ll}{1,40})(?!\p{L})${REST})`, 'gu');
/** A longer line is not a label. */
const MAX_LABEL_LENGTH = 120;

/** The keyboard accelerators of a text: at most one on each line. Only `usual` can tell "fi_le" from "file_name". */
export function findAccelerators(text: string, usual?: UsualSpelling): Accelerator[] {
  const found: Accelerator[] = [];
  if (!text.includes('&') && !text.includes('_')) return found;
  for (const { 0: line, index } of text.matchAll(/.+/g)) {
    if (line.length > MAX_LABEL_LENGTH) continue;
    const matches = [...line.matchAll(MARK)];
    if (usual && matches.length === 0) {
      matches.push(...[...line.matchAll(SMALL_WORD_WITH_MARK)].filter(([, head, tail]) => isOneWord(head, tail, usual)));
    }
    if (matches.length !== 1) continue;
    const { 0: mark, index: at } = matches[0];
    // An underscore that a later one closes is emphasis.
    if (mark === '_' && /_(?![\p{L}\d])/u.test(line)) continue;
    const span = { start: index + at, end: index + at + mark.length };
    if (mark.length > 1) found.push({ ...span, mark: mark[1], key: mark[2], position: 'bracketed' });
    else {
      const position = /[\p{L}\p{M}-]/u.test(line[at - 1] ?? '') ? 'inside' : 'initial';
      found.push({ ...span, mark, key: line[at + 1], position });
    }
  }
  return found;
}

/** The halves of an identifier are words themselves, but so is almost any pair of letters in a large corpus. */
function isOneWord(head: string, tail: string, usual: UsualSpelling): boolean {
  const lengths = [head.length, tail.length];
  const twoWords = usual(head) && usual(tail) && Math.min(...lengths) > 1 && Math.max(...lengths) > 3;
  return usual(head + tail) !== undefined && !twoWords;
}

/** Marks one of `words`, the written words of a chunk: if it can, the translation of the word that had the mark. */
export function placeAccelerator(accelerator: Accelerator, chunk: TranslatedChunk, words: string[]): void {
  const { mark, key, position } = accelerator;
  const marked = chunk.tokens.findIndex((token) => token.end > accelerator.start);
  const markable = words.flatMap((word, index) => (/\p{L}/u.test(word) && !isMask(chunk.words[index]) ? [index] : []));
  const copy = chunk.copied.indexOf(marked);
  const translation = markable.find((index) => chunk.origins[index].includes(marked));
  const chosen: number | undefined = copy >= 0 ? copy : (translation ?? markable[0]);
  if (position === 'bracketed' || chosen === undefined || (copy < 0 && isUnspaced(words[chosen]) && !isUnspaced(key))) {
    const last = words.findLastIndex((word) => !/^[.…:：。?？!！]*$/.test(word));
    words[Math.max(last, 0)] += `(${mark}${key.toUpperCase()})`;
    return;
  }
  const word = words[chosen];
  const offset = accelerator.start - chunk.tokens[marked].start;
  const sameKey = position === 'inside' ? word.indexOf(key, word[offset] === key ? offset : 0) : -1;
  const at = sameKey >= 0 ? sameKey : word.search(/\p{L}/u);
  words[chosen] = word.slice(0, at) + mark + word.slice(at);
}
