import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { eachRow } from '../../../src/engine/corpus/rows';
import { packStrings } from '../../../src/engine/corpus/strings';
import { Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { TextCodec } from '../../../src/engine/text/codec';
import { encodeCorpus } from '../../../src/engine/text/corpus-text';
import { isMask } from '../../../src/engine/text/masks';
import { Segment } from '../../../src/engine/text/segment';
import { codecOf, translate, wordForWord } from './support';

const pick = <T>(random: Random, items: readonly T[]) => items[random.below(items.length)];
const times = (count: number, make: () => string) => Array.from({ length: count }, make);

const FRAGMENTS = [
  ...' \n\t.,:!?\'"`%{}<>&_#$-/\\()«»。猫ก1aAé\u0301\u200d\u00ad\ufffc\u2329👩',
  ' ', ' ', 'word', 'Word', 'WORD', '%s', '<b>', '</b>', '<i>', '</i>', '<x/>', '<p>', '<code>', '</code>', '(&F)', '&File',
  '{n, plural, one {', '} other {', '}}', 'http://a.b/', '--all', '<!--', '-->', '*', '**', '[', '](u)', 'wo<b>rd', '&apos;',
];

function oddText(random: Random) {
  const anyCharacter = () => String.fromCodePoint(random.below(pick(random, [0x100, 0x3100, 0x20000])));
  return times(random.below(30), () => (random.below(5) === 0 ? anyCharacter() : pick(random, FRAGMENTS))).join('');
}

/** Reorders every chunk, and drops, doubles or replaces its unprotected words. */
function scramble(text: string, codec: TextCodec, random: Random) {
  const segment = new Segment(text, codec, codec);
  const outputs = segment.chunks.map((chunk) => {
    const words = chunk.tokens.filter((token) => !token.protected);
    const dictionary = Object.fromEntries(words.map(({ form }) => [form, pick(random, ['', 'one', 'two words', ','])]));
    return wordForWord(chunk, dictionary, random.permutation(chunk.tokens.length));
  });
  return segment.render(outputs).text;
}

describe.each(['en', 'fr', 'ja'])('arbitrary text in %s', (language) => {
  const random = new Random(language.charCodeAt(0));
  const texts = times(500, () => oddText(random));
  const codec = codecOf(language, texts);

  it('has ordered tokens whose forms are composed and free of white space', () => {
    const faulty = texts.filter((text) =>
      codec.tokens(text).some(({ form, start, end, protected: isProtected }, index, tokens) => {
        const placed = start >= (tokens[index - 1]?.end ?? 0) && end > start && end <= text.length;
        return !placed || isMask(form) !== isProtected || !/^\S+$/.test(form) || (!isProtected && form !== form.normalize());
      }),
    );
    expect(faulty).toEqual([]);
  });

  it.each([false, true])('gets the same tokens from the codec as in training (tokenized: %s)', (tokenized) => {
    const wellFormed = texts.map((text) => text.toWellFormed());
    const { side, habits } = encodeCorpus(packStrings(wellFormed), { language, tokenized });
    const vocabulary = Vocabulary.unpack(side.words);
    const stored = new TextCodec(structuredClone(habits));
    expect(wellFormed.map((text) => stored.tokens(text).map((token) => vocabulary.id(token.form)))).toEqual(
      Array.from(eachRow(side.sentences), (row) => [...row]),
    );
  });

  it('loses and gains no character when every word is copied', () => {
    const visible = (text: string) => text.replace(/[\s\u0085\u200b]/g, '').split('').sort().join('');
    expect(texts.filter((text) => visible(translate(text, codec, codec)) !== visible(text))).toEqual([]);
  });

  it('keeps its number of lines, however it is translated', () => {
    expect(texts.filter((text) => scramble(text, codec, random).split('\n').length !== text.split('\n').length)).toEqual([]);
  });
});

describe('marked-up text, however it is translated', () => {
  const random = new Random(7);
  const codec = codecOf('en', ['cat dog']);
  let id = 0;
  const content = (depth: number): string =>
    times(random.below(6), () => {
      const name = id++;
      if (depth < 4 && random.below(3) === 0) return `<g${name}>${content(depth + 1)}</g${name}>`;
      return pick(random, ['cat', 'dog', 'c', 'at', 'fish,', 'end. Next', 'a\nb', `{p${name}}`, `<x id="${name}"/>`, `<br id="${name}"/>`]);
    }).join(pick(random, [' ', ' ', '']));
  const cases = times(800, () => content(0)).map((text) => [text, scramble(text, codec, random)]);

  it('has every tag and placeholder exactly once', () => {
    const carried = (text: string) => text.match(/<[^>]*>|\{\w+\}/g)?.sort().join();
    expect(cases.filter(([text, output]) => carried(text) !== carried(output))).toEqual([]);
  });

  it('keeps each element inside the same parent', () => {
    const parents = (text: string) => {
      const open: string[] = [];
      const paths = Array.from(text.matchAll(/<(\/?)(g\d+)>/g), ([, closes, name]) => {
        if (closes) return `${name} closes ${open.pop()}`;
        open.push(name);
        return open.join('/');
      });
      return paths.sort().join();
    };
    expect(cases.filter(([text, output]) => parents(text) !== parents(output))).toEqual([]);
  });
});

it('carries tags nested far deeper than it pairs them', () => {
  const codec = codecOf('en');
  const text = `a ${'<b>'.repeat(5000)}deep${'</b>'.repeat(5000)} word`;
  expect(translate(text, codec, codec)).toBe(text);
});
