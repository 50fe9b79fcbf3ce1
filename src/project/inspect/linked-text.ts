import { createHash } from 'node:crypto';
import { link } from '../../engine/corpus/links';
import type { PhraseSpans } from '../../engine/lattice/derivation';
import { linkedWords } from '../../engine/phrases/boxes';
import type { Span, Token } from '../../engine/text/token';
import type { CorpusPair } from '../model/live-corpus';
import type { SpanPair } from '../translation/translation';
import type { Translation } from '../translation/guidance';
import type { Translator } from '../translation/translator';
import { type Side, spansOfWords } from './words';

/** Two texts with the links between their words. */
export interface LinkedText extends Record<Side, string> {
  readonly tokens: Record<Side, Token[]>;
  readonly ids: Record<Side, Int32Array>;
  readonly links: Int32Array;
  /** The corpus pair with these words, if there is one. */
  readonly pair?: CorpusPair;
  readonly corrected: boolean;
  /** Present when the links are the decoder's. */
  readonly phrases?: PhraseSpans[];
}

/** The links are the corpus's or the user's if there are any, else those of `translation`, else the aligner's. */
export function linkText(translator: Translator, source: string, target: string, translation?: () => Translation | undefined): LinkedText {
  const { corpus, linkFixes } = translator;
  const tokens = { source: corpus.source.codec.tokens(source), target: corpus.target.codec.tokens(target) };
  const ids = { source: corpus.source.ids(source), target: corpus.target.ids(target) };
  // A confirmed pair that training already counted has its links in the trained one.
  const exact = corpus.find(source, target);
  const pair = exact.find(({ id }) => !corpus.isLearned(id)) ?? corpus.trainedTwin({ source, target }) ?? exact[0];
  const fix = linkFixes.linksOf(pair?.source ?? source, pair?.target ?? target);
  const known = pair?.links ?? fix;
  const text = { source, target, tokens, ids, pair, corrected: fix !== undefined };
  if (known) return { ...text, links: known };
  const decoded = translation?.();
  if (!decoded) return { ...text, links: corpus.aligner.align(ids.source, ids.target).links };

  const links = decoded.words.flatMap((word) =>
    wordsIn(tokens.source, word.source).flatMap((from) => wordsIn(tokens.target, word.target).map((to) => link(from, to))));
  const phrases = decoded.phrases.flatMap((phrase) => {
    const [from, to] = [wordsIn(tokens.source, phrase.source), wordsIn(tokens.target, phrase.target)];
    if (from.length === 0 || to.length === 0) return [];
    return [{ sourceStart: from[0], sourceEnd: from[0] + from.length, targetStart: to[0], targetEnd: to[0] + to.length }];
  });
  return { ...text, links: Int32Array.from(new Set(links)).sort(), phrases };
}

/** The words of both sides that belong with the one at an offset: its phrase, if `phrases` has it, or else by links. */
export function phraseAt(text: LinkedText, side: Side, offset: number, phrases: readonly SpanPair[] = []): Record<Side, number[]> | undefined {
  const position = wordAt(text.tokens[side], offset);
  if (position < 0) return undefined;
  const phrase = text.corrected ? undefined : phrases.find((candidate) => wordsIn(text.tokens[side], candidate[side]).includes(position));
  if (!phrase) return linkedWords(text.links, side, position);
  return { source: wordsIn(text.tokens.source, phrase.source), target: wordsIn(text.tokens.target, phrase.target) };
}

export function spansOfPhrase({ tokens }: LinkedText, words: Record<Side, number[]>): Record<Side, Span[]> {
  return { source: spansOfWords(tokens.source, words.source), target: spansOfWords(tokens.target, words.target) };
}

/** A cursor just after a word is still on it, even before a full stop. Gives -1 between words. */
export function wordAt(tokens: readonly Token[], offset: number): number {
  const touching = [...tokens.keys()].filter((at) => tokens[at].start <= offset && offset <= tokens[at].end);
  return touching.findLast((at) => /[\p{L}\p{N}]/u.test(tokens[at].form)) ?? touching.at(-1) ?? -1;
}

/**
 * Saves other links for a text; undefined brings back the aligner's. The phrase table knows only the corpus, so a pair
 * that is not there is learned along with its links, and forgotten when they are taken back.
 */
export async function saveLinks({ confirmed, linkFixes }: Translator, text: LinkedText, links: Int32Array | undefined): Promise<void> {
  const { source, target } = text.pair ?? { source: text.source.normalize(), target: text.target.normalize() };
  const segment = { source, key: `grid-${createHash('sha256').update(JSON.stringify([source, target])).digest('hex').slice(0, 16)}` };
  await linkFixes.set(source, target, links);
  if (!links) await confirmed.takeBack(segment);
  else if (!text.pair) await confirmed.confirm([{ ...segment, target }]);
}

function wordsIn(tokens: readonly Token[], { start, end }: Span): number[] {
  return [...tokens.keys()].filter((at) => tokens[at].start < end && start < tokens[at].end);
}
