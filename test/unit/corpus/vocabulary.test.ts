import { expect, it } from 'vitest';
import { FIRST_WORD, UNKNOWN, Vocabulary } from '../../../src/engine/corpus/vocabulary';

it('keeps every id through packing, and treats reserved-looking words as ordinary', () => {
  const words = ['<unk>', '<s>', '__proto__', '\ufeffmark', '東京'];
  const vocabulary = new Vocabulary();
  words.forEach((word) => vocabulary.add(word));
  const unpacked = Vocabulary.unpack(vocabulary.pack());
  expect(words.map((word) => unpacked.id(word))).toEqual(words.map((_, i) => FIRST_WORD + i));
  expect(unpacked.id('toString')).toBe(UNKNOWN);
});
