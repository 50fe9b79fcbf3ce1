import { linkSource, linkTarget } from '../../engine/corpus/links';
import { UNKNOWN, type Vocabulary } from '../../engine/corpus/vocabulary';
import type { Derivation } from '../../engine/lattice/derivation';
import { NOT_COPIED } from '../../engine/lattice/lattice';
import type { FeatureInfo } from '../../engine/search/features';
import { byName, weightedSum } from '../../engine/systems/weights';
import type { Segment } from '../../engine/text/segment';

/** Offsets in a string, in UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** `source` is in the input, and `target` in the translation's text. */
export interface SpanPair {
  readonly source: Span;
  readonly target: Span;
}

export interface Translation {
  readonly text: string;
  /** The weighted sum of `features`. */
  readonly score: number;
  readonly features: Readonly<Record<string, number>>;
  /** In target order. */
  readonly phrases: readonly PhraseUse[];
  /** Word links. */
  readonly words: readonly SpanPair[];
  /** The words of `text` that were copied because no translation of them is known. */
  readonly unknown: readonly Span[];
}

export interface PhraseUse extends SpanPair {
  /** The two phrases as the model knows them: tokens in their usual case, protected text as masks. */
  readonly sourceTokens: readonly string[];
  readonly targetTokens: readonly string[];
}

export interface Scoring {
  readonly features: readonly FeatureInfo[];
  readonly weights: Float64Array;
}

/** Turns a derivation for each of the segment's chunks into text. */
export function renderTranslation(segment: Segment, derivations: readonly Derivation[], vocabulary: Vocabulary, scoring: Scoring): Translation {
  const outputs = derivations.map(({ words, copies, links }, chunk) => ({
    words: words.map((word, at) => (word === UNKNOWN ? segment.chunks[chunk].tokens[copies[at]].form : vocabulary.word(word))),
    copied: Int32Array.from(copies),
    links: Int32Array.from(links),
  }));
  const rendered = segment.render(outputs);
  const values = new Float64Array(scoring.features.length);
  const [phrases, words, unknown]: [PhraseUse[], SpanPair[], Span[]] = [[], [], []];
  derivations.forEach((derivation, chunk) => {
    const { tokens } = segment.chunks[chunk];
    const placed = rendered.words[chunk];
    derivation.features.forEach((value, feature) => (values[feature] += value));
    for (const { sourceStart, sourceEnd, targetStart, targetEnd } of derivation.phrases) {
      phrases.push({
        source: spanOver(tokens, sourceStart, sourceEnd),
        target: spanOver(placed, targetStart, targetEnd),
        sourceTokens: tokens.slice(sourceStart, sourceEnd).map(({ form }) => form),
        targetTokens: outputs[chunk].words.slice(targetStart, targetEnd),
      });
    }
    for (const packed of derivation.links) {
      words.push({ source: spanOver(tokens, linkSource(packed), linkSource(packed) + 1), target: placed[linkTarget(packed)] });
    }
    derivation.copies.forEach((copy, at) => copy !== NOT_COPIED && !tokens[copy].protected && unknown.push(placed[at]));
  });
  return { text: rendered.text, score: weightedSum(scoring.weights, values), features: byName(scoring.features, values), phrases, words, unknown };
}

/** From the item at `start` up to that at `end`; an empty stretch sits at the end of the item before it. */
export function spanOver(items: readonly Span[], start: number, end: number): Span {
  if (end > start) return { start: items[start].start, end: items[end - 1].end };
  const at = items[start - 1]?.end ?? items[start]?.start ?? 0;
  return { start: at, end: at };
}

/** The `count` best ways to take one item from each list. Lists are best first, and so is the result. */
export function bestCombinations<T>(lists: readonly (readonly T[])[], scoreOf: (item: T) => number, count: number): T[][] {
  interface Choice { score: number; item?: T; before?: Choice }
  let best: Choice[] = [{ score: 0 }];
  for (const list of lists) {
    const scores = list.map(scoreOf);
    // The pair at ranks i and j has (i + 1)(j + 1) - 1 pairs that are at least as good.
    best = best
      .flatMap((before, rank) => list.slice(0, count / (rank + 1)).map((item, at) => ({ score: before.score + scores[at], item, before })))
      .sort((a, b) => b.score - a.score)
      .slice(0, count);
  }
  return best.map((last) => {
    const items: T[] = [];
    for (let choice = last; choice.before; choice = choice.before) items.push(choice.item as T);
    return items.reverse();
  });
}
