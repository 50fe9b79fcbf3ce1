// Parallel text of any size from a seed. A smaller corpus is the beginning of a larger one.
import { closeSync, openSync, writeSync } from 'node:fs';
import { Random } from '../../src/engine/core/random';
import { hashPair } from '../../src/engine/core/pair-index';

const [SHORTEST, LONGEST] = [5, 35];
/** Ranks follow Zipf and Mandelbrot's law with no last rank, so the vocabulary grows as the words to the power 1 / (1 + TAIL). */
const TAIL = 0.42;
const HEAD = 9;
/** How often a word is one of the few that go with the word before it, which makes phrases recur. */
const COLLOCATION = 0.5;
const COLLOCATES = 4;
const SYLLABLES = {
  source: [...'bcdfglmnprstv'].flatMap((consonant) => [...'aeiou'].map((vowel) => consonant + vowel)),
  target: [...'aeiouä'].flatMap((vowel) => [...'bdghklmnrstwz'].map((consonant) => vowel + consonant)),
};

const rankAt = (uniform: number) => Math.min(2 ** 30, Math.floor(HEAD * ((1 - uniform) ** (-1 / TAIL) - 1)));

/** A number from 0 to 1 that is fixed for a word and a purpose. */
const trait = (word: number, purpose: number) => (hashPair(hashPair(word, purpose), 1) >>> 0) / 2 ** 32;

/** Commoner words are shorter. */
function spell(word: number, syllables: string[]) {
  let spelling = '';
  for (let rest = word + 1; rest > 0; rest = Math.floor((rest - 1) / syllables.length)) spelling += syllables[(rest - 1) % syllables.length];
  return spelling;
}

function sourceSentence(random: Random) {
  const words = [rankAt(random.next())];
  for (let left = SHORTEST + random.below(LONGEST - SHORTEST + 1); words.length < left;) {
    words.push(rankAt(random.next() < COLLOCATION ? trait(words[words.length - 1], 10 + random.below(COLLOCATES)) : random.next()));
  }
  return words;
}

/** A word has two translations, which the word before mostly chooses between. Some words move, vanish or bring a particle. */
function translate(words: number[], random: Random) {
  const output: number[] = [];
  words.forEach((word, at) => {
    if (trait(word, 1) < 0.1 && random.next() < 0.5) return;
    const second = random.next() < 0.1 || trait(hashPair(word, words[at - 1] ?? -1), 2) < 0.2;
    const translation = [...(trait(word, 3) < 0.05 ? [word % 5] : []), 2 * word + Number(second)];
    output.splice(output.length - (trait(word, 4) < 0.15 && output.length > 0 ? 1 : 0), 0, ...translation);
  });
  return output.length > 0 ? output : [0];
}

const sentence = (words: number[], syllables: string[]) => {
  const text = words.map((word) => spell(word, syllables)).join(' ');
  return `${text[0].toUpperCase()}${text.slice(1)}.\n`;
};

/** Writes `<stem>.es` and `<stem>.de`, as written text: with capitals and full stops. */
export function writeGeneratedCorpus(stem: string, pairs: number, seed = 1) {
  const random = new Random(seed);
  const [source, target] = ['es', 'de'].map((language) => openSync(`${stem}.${language}`, 'w'));
  for (let done = 0; done < pairs; done += 1000) {
    const batch = Array.from({ length: Math.min(1000, pairs - done) }, () => {
      const words = sourceSentence(random);
      return [sentence(words, SYLLABLES.source), sentence(translate(words, random), SYLLABLES.target)];
    });
    [source, target].forEach((handle, side) => writeSync(handle, batch.map((pair) => pair[side]).join('')));
  }
  [source, target].forEach((handle) => closeSync(handle));
}
