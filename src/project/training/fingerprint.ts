import { createHash } from 'node:crypto';
import { oncePer } from '../../engine/core/once';
import type { Side } from '../../engine/corpus/bitext';
import { eachString } from '../../engine/corpus/strings';
import { FIRST_WORD, Vocabulary } from '../../engine/corpus/vocabulary';

/** One update may not take 2 GB. */
const SLICE_BYTES = 1 << 28;

/** Equal for equal trees of JSON values and typed arrays. An array must not change once it has been seen here. */
export function fingerprint(...parts: unknown[]): string {
  const text = JSON.stringify(parts, (_key, value: unknown) => (ArrayBuffer.isView(value) ? digestOf(value) : value));
  return createHash('sha256').update(text).digest('base64');
}

const digestOf = oncePer((array: ArrayBufferView): string => {
  const hash = createHash('sha256').update(array.constructor.name);
  for (let at = 0; at < array.byteLength; at += SLICE_BYTES) {
    hash.update(new Uint8Array(array.buffer, array.byteOffset + at, Math.min(SLICE_BYTES, array.byteLength - at)));
  }
  return hash.digest('base64');
});

/** Equal for two sides that differ only in case. */
export function caselessFingerprint({ sentences, words, vocabularySize }: Side): string {
  const lower = new Vocabulary();
  const ids = new Int32Array(vocabularySize);
  let id = FIRST_WORD;
  for (const word of eachString(words)) ids[id++] = lower.add(word.toLowerCase());
  return fingerprint(sentences.starts, sentences.items.map((word) => ids[word]), lower.pack());
}

export function arraysOf(tree: unknown, found = new Set<ArrayBufferView>()): Set<ArrayBufferView> {
  if (ArrayBuffer.isView(tree)) found.add(tree);
  else if (typeof tree === 'object' && tree !== null) for (const value of Object.values(tree)) arraysOf(value, found);
  return found;
}
