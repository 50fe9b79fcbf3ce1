import { link } from '../../../src/engine/corpus/links';
import { packStrings } from '../../../src/engine/corpus/strings';
import { TextCodec } from '../../../src/engine/text/codec';
import { encodeCorpus } from '../../../src/engine/text/corpus-text';
import { Segment, type Chunk } from '../../../src/engine/text/segment';
import type { ChunkOutput } from '../../../src/engine/text/translated-chunk';

export function codecOf(language: string, lines: string[] = [], tokenized = false) {
  return new TextCodec(encodeCorpus(packStrings(lines), { language, tokenized }).habits);
}

/**
 * A stand-in for a decoder. It takes the tokens in `order`, replaces those that the dictionary has by their words
 * (none, one or several) and copies the rest.
 */
export function wordForWord({ tokens }: Chunk, dictionary: Record<string, string>, order: Iterable<number> = tokens.keys()): ChunkOutput {
  const words: string[] = [];
  const copied: number[] = [];
  const links: number[] = [];
  for (const index of order) {
    const { form } = tokens[index];
    const known = Object.hasOwn(dictionary, form);
    for (const word of known ? dictionary[form].split(' ').filter(Boolean) : [form]) {
      links.push(link(index, words.length));
      copied.push(known ? -1 : index);
      words.push(word);
    }
  }
  return { words, copied: Int32Array.from(copied), links: Int32Array.from(links).sort() };
}

export function translate(text: string, source: TextCodec, target: TextCodec, dictionary: Record<string, string> = {}, order?: number[]) {
  const segment = new Segment(text, source, target);
  return segment.render(segment.chunks.map((chunk) => wordForWord(chunk, dictionary, order))).text;
}

/** Writes a text again from its forms. Only protected tokens are copied. */
export function rewrite(text: string, codec: TextCodec) {
  const segment = new Segment(text, codec, codec);
  const identity = ({ tokens }: Chunk) => Object.fromEntries(tokens.filter((token) => !token.protected).map(({ form }) => [form, form]));
  return segment.render(segment.chunks.map((chunk) => wordForWord(chunk, identity(chunk)))).text;
}
