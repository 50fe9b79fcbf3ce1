import { bestPaths } from '../../engine/lattice/best-paths';
import { readPath } from '../../engine/lattice/derivation';
import type { Lattice } from '../../engine/lattice/lattice';
import { addMatchParts } from '../../engine/memory/repair';
import type { Decoder } from '../../engine/search/decoder';
import type { Options } from '../../engine/search/options';
import { PhraseDecoder } from '../../engine/search/phrase-decoder';
import { type SourceSentence, sourceSentence } from '../../engine/search/source-sentence';
import { forbiddenTerms } from '../../engine/terms/check';
import { Enforcer } from '../../engine/terms/enforce';
import { ForbiddenTerms } from '../../engine/terms/forbidden';
import { demands } from '../../engine/terms/term-index';
import { textSpan, type Wording, wordingOf } from '../../engine/terms/wording';
import type { Token } from '../../engine/text/token';
import type { CorpusPair, LiveCorpus } from '../model/live-corpus';
import { inexactPercent } from '../model/translation-memory';
import type { ConfirmedPairs } from '../work/confirmed-pairs';
import type { Glossary } from '../work/glossary';
import type { PhraseRules } from '../work/phrase-rules';
import type { Span, Translation as MachineTranslation } from './translation';

export interface Translation extends MachineTranslation {
  /** The memory match that this is, at 100 percent, or that it was repaired from. */
  readonly match?: { readonly percent: number; readonly file: string; readonly line: number };
}

/** That span of the input is to come out as that text. */
export interface Choice {
  readonly source: Span;
  readonly text: string;
}

export interface UserWork {
  readonly corpus: LiveCorpus;
  readonly glossary: Glossary;
  readonly phraseRules: PhraseRules;
  readonly confirmed: ConfirmedPairs;
}

/** The similarity from which a match is repaired. */
const CLOSE = 0.8;
/** What the user confirmed is nearer to the work in hand than a corpus is, so less will do. */
const CLOSE_CONFIRMED = 0.6;

/** All that the user's work asks of one chunk's translation. */
export class Guidance {
  readonly sentence: SourceSentence;
  readonly wording: Wording;
  readonly enforcer: Enforcer;
  readonly forbidden: ForbiddenTerms | undefined;
  /** The source tokens that the glossary or a choice settles. */
  readonly settled: Span[];
  /** The close match in the memory, once its parts are among the options. */
  repaired: Translation['match'];
  private readonly match: { pair: CorpusPair; similarity: number } | undefined;
  private readonly terms: ReturnType<typeof demands>;
  private readonly chosen: { span: Span; text: Wording }[];

  constructor(private readonly work: UserWork, text: string, tokens: readonly Token[], { choices = [], memory = true }: { choices?: readonly Choice[]; memory?: boolean }) {
    const { corpus: { source, target }, glossary: { index } } = work;
    const { language } = target.codec;
    this.sentence = sourceSentence(tokens, source.vocabulary, target.vocabulary);
    this.wording = wordingOf(text, source.codec, tokens);
    this.enforcer = new Enforcer(this.wording, target.vocabulary, language);
    const hits = index.isEmpty ? [] : index.find(this.wording);
    const banned = forbiddenTerms(index, hits, language.code).map(({ entry }) => entry.target.folded);
    this.terms = demands(hits);
    // The latest choice comes first, so that it holds where two overlap.
    this.chosen = choices.toReversed()
      .map((choice) => ({ span: tokensWithin(tokens, choice.source), text: wordingOf(choice.text, target.codec) }))
      .filter(({ span }) => span.start >= 0);
    this.forbidden = banned.length > 0 ? new ForbiddenTerms(banned, this.enforcer.spell, language.code) : undefined;
    this.settled = [...this.terms, ...this.chosen.map(({ span }) => span)];
    const { words } = this.sentence;
    if (memory) this.match = work.corpus.nearest(words, 1, CLOSE)[0] ?? work.corpus.nearest(words, 1, CLOSE_CONFIRMED, 'learned')[0];
  }

  /** A forbidden term of several words may arise between phrases. Only if one does is the search run again, guarded. */
  decode(decoder: Decoder, weights: Float64Array, bestOnly: boolean): Lattice {
    const { sentence, forbidden } = this;
    const request = { weights, bestOnly, adjust: (options: Options) => this.adjust(options) };
    const lattice = decoder.decode(sentence, request);
    if (!forbidden) return lattice;
    const { words, copies } = readPath(lattice, bestPaths(lattice, weights, 1)[0]);
    if (forbidden.allows(words.map((word, at) => this.enforcer.spell(copies[at] < 0 ? word : ~copies[at])))) return forbidden.filter(lattice);
    if (!(decoder instanceof PhraseDecoder)) return forbidden.filter(decoder.decode(sentence, { ...request, bestOnly: false }));
    return forbidden.filter(this.guarded(decoder).decode(sentence, request));
  }

  /** A decoder of this chunk's own, which steers clear of its forbidden terms. */
  guarded({ parts }: PhraseDecoder): PhraseDecoder {
    return new PhraseDecoder({ ...parts, context: this.forbidden ? [...parts.context, this.forbidden] : parts.context });
  }

  /**
   * What is excluded goes first, so that nothing required is stranded. Then the strongest claim on a span holds: a
   * choice, the glossary, a pin, a corrected term, and last the parts of a memory match.
   */
  adjust(options: Options, forTyping = false): void {
    const { phraseRules, confirmed: { corrections } } = this.work;
    phraseRules.apply(options, 'ban');
    this.forbidden?.exclude(options);
    for (const { span, text } of this.chosen) this.enforcer.requireText(options, span, text);
    for (const hit of this.terms) this.enforcer.requireTerm(options, hit);
    phraseRules.apply(options, 'pin');
    for (const hit of corrections.isEmpty ? [] : demands(corrections.find(this.wording))) {
      const allowed = hit.entries.every(({ source, target }) =>
        this.forbidden?.allows(target.folded) !== false && phraseRules.allow(formsOf(source), formsOf(target)));
      if (allowed && hit.exact) this.enforcer.requireTerm(options, hit);
    }
    if (!this.match) return;
    const { pair, similarity } = this.match;
    const added = addMatchParts(options, pair, forTyping);
    if (added.length > 0) this.repaired = { percent: inexactPercent(similarity), file: pair.file, line: pair.line };
    phraseRules.apply(options, 'ban');
    this.forbidden?.exclude(options);
  }
}

/** A word that the glossary keeps is copied, but is not unknown. */
export function guidedTranslation(translation: MachineTranslation, guides: readonly Guidance[]): Translation {
  const settled = guides.flatMap(({ settled: spans, wording }) => spans.map((span) => textSpan(wording.tokens, span)));
  const isSettled = (word: Span): boolean => translation.words.some(({ source, target }) =>
    target.start === word.start && settled.some(({ start, end }) => start <= source.start && source.end <= end));
  const match = guides.length === 1 ? guides[0].repaired : undefined;
  return { ...translation, unknown: translation.unknown.filter((word) => !isSettled(word)), ...(match && { match }) };
}

export function formsOf({ tokens }: Wording): string[] {
  return tokens.map(({ form }) => form);
}

/** The tokens that a span of the text touches; `start` is -1 if there are none. */
export function tokensWithin(tokens: readonly Token[], { start, end }: Span): Span {
  const touches = (token: Token): boolean => token.end > start && token.start < Math.max(end, start + 1);
  return { start: tokens.findIndex(touches), end: tokens.findLastIndex(touches) + 1 };
}
