import { shared } from '../core/memory';

/**
 * Every position of `tokens`, ordered by the `depth` tokens that start there; ties keep text order.
 * Nothing looks up longer phrases, so a radix sort of `depth` linear passes does for a full suffix sort.
 * `spare` is working room, as long as `tokens`.
 */
export function sortSuffixes(tokens: Int32Array, vocabularySize: number, depth: number, spare: Int32Array = new Int32Array(tokens.length)): Int32Array {
  const result = shared(Int32Array, tokens.length);
  let [from, to] = depth % 2 === 0 ? [result, spare] : [spare, result];
  for (let position = 0; position < tokens.length; position++) from[position] = position;
  for (let offset = depth - 1; offset >= 0; offset--) {
    distribute(tokens, offset, bucketStarts(tokens, offset, vocabularySize), from, to);
    [from, to] = [to, from];
  }
  return result;
}

/** Positions past the end of the text count as token 0. */
function bucketStarts(tokens: Int32Array, offset: number, vocabularySize: number): Int32Array {
  const starts = new Int32Array(vocabularySize + 1);
  starts[1] = Math.min(offset, tokens.length);
  for (let position = offset; position < tokens.length; position++) starts[tokens[position] + 1]++;
  for (let token = 0; token < vocabularySize; token++) starts[token + 1] += starts[token];
  return starts;
}

function distribute(tokens: Int32Array, offset: number, starts: Int32Array, from: Int32Array, to: Int32Array): void {
  for (let rank = 0; rank < from.length; rank++) {
    const position = from[rank];
    to[starts[position + offset < tokens.length ? tokens[position + offset] : 0]++] = position;
  }
}
