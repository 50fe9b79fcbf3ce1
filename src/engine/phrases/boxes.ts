// What one sentence pair's links say about its phrases.
import type { Side } from '../corpus/bitext';
import { linkSource, linkTarget } from '../corpus/links';
import { packRows } from '../corpus/rows';
import { packStrings } from '../corpus/strings';
import { FIRST_WORD } from '../corpus/vocabulary';
import type { PhraseSpans } from '../lattice/derivation';
import { alignCorpus } from './aligned-corpus';
import { extractExamples } from './examples';

/** Every phrase pair that training would take from these links, in source order. */
export function yieldedPairs(links: Int32Array, sourceLength: number, targetLength: number, maxLength: number): PhraseSpans[] {
  const sideOf = (length: number): Side =>
    ({ sentences: packRows([new Int32Array(length).fill(FIRST_WORD)]), words: packStrings([]), vocabularySize: FIRST_WORD + 1 });
  const corpus = alignCorpus({ source: sideOf(sourceLength), target: sideOf(targetLength) }, packRows([links]), maxLength);
  const [source, target] = [corpus.source.starts[0], corpus.target.starts[0]];
  const pairs: PhraseSpans[] = [];
  extractExamples(corpus, 0, maxLength, (sourceAt, sourceEnd, targetAt, targetEnd) => pairs.push({
    sourceStart: sourceAt - source, sourceEnd: sourceEnd - source, targetStart: targetAt - target, targetEnd: targetEnd - target,
  }));
  return pairs;
}

/** Those of `pairs` that hold no other. */
export function smallestPairs(pairs: readonly PhraseSpans[]): PhraseSpans[] {
  const area = (pair: PhraseSpans): number => (pair.sourceEnd - pair.sourceStart) * (pair.targetEnd - pair.targetStart);
  const smallest: PhraseSpans[] = [];
  for (const pair of pairs.toSorted((a, b) => area(a) - area(b))) {
    const holdsAnother = smallest.some((inner) => pair.sourceStart <= inner.sourceStart && inner.sourceEnd <= pair.sourceEnd &&
      pair.targetStart <= inner.targetStart && inner.targetEnd <= pair.targetEnd);
    if (!holdsAnother) smallest.push(pair);
  }
  return smallest;
}

/** The words of both sides that a chain of links joins to one word, in order. They need not be neighbours. */
export function linkedWords(links: Int32Array, side: 'source' | 'target', position: number): Record<'source' | 'target', number[]> {
  const words = { source: new Set<number>(), target: new Set<number>() };
  words[side].add(position);
  for (let known = 0; known < words.source.size + words.target.size;) {
    known = words.source.size + words.target.size;
    for (const packed of links) {
      if (!words.source.has(linkSource(packed)) && !words.target.has(linkTarget(packed))) continue;
      words.source.add(linkSource(packed));
      words.target.add(linkTarget(packed));
    }
  }
  return { source: [...words.source].sort((a, b) => a - b), target: [...words.target].sort((a, b) => a - b) };
}
