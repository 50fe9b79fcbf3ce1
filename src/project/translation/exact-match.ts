import { link, linkSource, linkTarget } from '../../engine/corpus/links';
import type { PhraseSpans } from '../../engine/lattice/derivation';
import { linkedSpan } from '../../engine/memory/repair';
import type { Decoder } from '../../engine/search/decoder';
import { Options } from '../../engine/search/options';
import { PhraseDecoder } from '../../engine/search/phrase-decoder';
import { NO_OPTION } from '../../engine/search/scorer';
import { sourceSentence } from '../../engine/search/source-sentence';
import { byName, weightedSum } from '../../engine/systems/weights';
import { placesOf, usesTerm, wordingOf } from '../../engine/terms/wording';
import type { Token } from '../../engine/text/token';
import type { CorpusPair } from '../model/live-corpus';
import { formsOf, type UserWork } from './guidance';
import { type Scoring, spanOver, type Translation } from './translation';

/** A longer match is shown as one phrase: cutting it could take time in proportion to the cube of its length. */
const LONGEST_CUT = 300;

/** Whether a match of the very same source may stand as it is: it follows the glossary, the pins and the bans. */
export function mayStand({ corpus, glossary, phraseRules, confirmed: { corrections } }: UserWork, pair: CorpusPair): boolean {
  const [source, target] = [wordingOf(pair.source, corpus.source.codec), wordingOf(pair.target, corpus.target.codec)];
  if (glossary.check(pair.source, pair.target).length > 0 || !phraseRules.allow(formsOf(source), formsOf(target))) return false;
  // The corpora are older than any correction.
  const { code } = corpus.target.codec.language;
  return corpus.isLearned(pair.id) || !corrections.find(source).some((hit) => hit.exact && hit.entries.some((entry) =>
    !usesTerm(target.folded, entry.target.folded, code) &&
    placesOf(wordingOf(entry.term.replaced, corpus.target.codec).folded, target.folded, code).length > 0));
}

/** A match as the translation of `text`. Its phrases are the smallest that its links allow. */
export function matchTranslation({ corpus }: UserWork, text: string, pair: CorpusPair, decoder: Decoder, scoring: Scoring): Translation {
  // One line in gives one line out.
  const output = /[\r\n]/.test(text) ? pair.target : pair.target.replace(/[\r\n]/g, ' ');
  const [source, target] = [corpus.source.codec.tokens(text), corpus.target.codec.tokens(output)];
  const links = pair.links.filter((packed) => linkSource(packed) < source.length && linkTarget(packed) < target.length);
  const values = new Float64Array(scoring.features.length);
  if (decoder instanceof PhraseDecoder && source.length > 0) {
    const options = new Options(decoder.scorer.optionValueCount, () => false, decoder.parts.table.defaultOrientations);
    options.reset(sourceSentence(source, corpus.source.vocabulary, corpus.target.vocabulary));
    const option = options.begin(0, source.length);
    for (const { form } of target) options.addWord(corpus.target.vocabulary.id(form));
    for (const packed of links) options.addLink(linkSource(packed), linkTarget(packed));
    options.finish();
    decoder.scorer.record(NO_OPTION, Int32Array.from(decoder.scorer.start(options, scoring.weights)), 0, option, true, values);
  }
  const formsIn = (tokens: Token[], start: number, end: number): string[] => tokens.slice(start, end).map(({ form }) => form);
  return {
    text: output,
    score: weightedSum(scoring.weights, values),
    features: byName(scoring.features, values),
    phrases: smallestPhrases(links, source.length, target.length).map(({ sourceStart, sourceEnd, targetStart, targetEnd }) => ({
      source: spanOver(source, sourceStart, sourceEnd),
      target: spanOver(target, targetStart, targetEnd),
      sourceTokens: formsIn(source, sourceStart, sourceEnd),
      targetTokens: formsIn(target, targetStart, targetEnd),
    })),
    words: Array.from(links, (packed) => ({
      source: spanOver(source, linkSource(packed), linkSource(packed) + 1),
      target: spanOver(target, linkTarget(packed), linkTarget(packed) + 1),
    })),
    unknown: [],
  };
}

/** Cuts both sentences into phrases that no link leaves, in target order. An unlinked word joins a neighbour. */
function smallestPhrases(links: Int32Array, sourceLength: number, targetLength: number): PhraseSpans[] {
  const mirrored = { links: links.map((packed) => link(linkTarget(packed), linkSource(packed))) };
  const phrases: { -readonly [Field in keyof PhraseSpans]: number }[] = [];
  let start = 0;
  for (let end = 1; end <= targetLength && targetLength <= LONGEST_CUT; end++) {
    let source = linkedSpan(mirrored, { start, end });
    // A phrase that encloses the source of earlier ones takes them in.
    for (let from = phrases.length - 1; !source && from >= 0 && links.some((packed) => linkTarget(packed) === end - 1); from--) {
      source = linkedSpan(mirrored, { start: phrases[from].targetStart, end });
      if (source) start = phrases.splice(from)[0].targetStart;
    }
    if (!source) continue;
    phrases.push({ sourceStart: source.start, sourceEnd: source.end, targetStart: start, targetEnd: end });
    start = end;
  }
  if (phrases.length === 0) return [{ sourceStart: 0, sourceEnd: sourceLength, targetStart: 0, targetEnd: targetLength }];
  phrases[phrases.length - 1].targetEnd = targetLength;
  phrases.toSorted((a, b) => a.sourceStart - b.sourceStart).forEach((phrase, rank, inOrder) => {
    phrase.sourceStart = inOrder[rank - 1]?.sourceEnd ?? 0;
    if (rank === inOrder.length - 1) phrase.sourceEnd = sourceLength;
  });
  return phrases;
}
