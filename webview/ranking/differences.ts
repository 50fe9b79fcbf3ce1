import { diffArrays } from 'diff';
import type { Span } from '../../src/protocol/messages';

/** A word, a mark of punctuation, or one character of a script that is written without spaces. */
const UNIT = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]\p{M}*|[\p{L}\p{M}\p{N}]+|\S/gu;

/** The stretches of `text` that `base` lacks. An empty span stands where words of `base` are just missing. */
export function differences(text: string, base: string): Span[] {
  const units = [...text.matchAll(UNIT)];
  const endOf = (index: number): number => (index < 0 ? 0 : units[index].index + units[index][0].length);
  const changes = diffArrays<string>(base.match(UNIT) ?? [], units.map(([unit]) => unit));
  const spans: Span[] = [];
  let next = 0;
  changes.forEach(({ added, removed, count }, index) => {
    if (added) spans.push({ start: units[next].index, end: endOf(next + count - 1) });
    if (!removed) next += count;
    else if (!changes[index + 1]?.added) spans.push({ start: endOf(next - 1), end: endOf(next - 1) });
  });
  return spans;
}
