import type { Vocabulary } from '../corpus/vocabulary';
import { NOT_COPIED } from '../lattice/lattice';
import { addPhrase } from '../search/constraints';
import type { Options } from '../search/options';
import type { Language } from '../text/languages';
import { lowerCase, shapeOf } from '../text/letter-case';
import type { Span, Token } from '../text/token';
import type { Entry, Hit } from './term-index';
import { usesTerm, type Wording } from './wording';

/** Puts terms and other given text into the options of one sentence. */
export class Enforcer {
  constructor(private readonly source: Wording, private readonly vocabulary: Vocabulary, private readonly language: Language) {}

  /** A word id, or ~position for a copy, in lower case. */
  readonly spell = (symbol: number): string =>
    (symbol < 0 ? this.source.folded[~symbol] : lowerCase(this.vocabulary.word(symbol), this.language));

  /**
   * Leaves a hit to the options that use one of its terms, and adds the first term if none is just that. An inflected
   * source gets the glossary's own form only when the corpus has no other.
   */
  requireTerm(options: Options, hit: Hit): void {
    const preferred = hit.entries.filter(({ term }) => !term.admitted);
    const entries = preferred.length > 0 ? preferred : hit.entries;
    const fits = (option: number): boolean =>
      entries.some(({ target }) => usesTerm(this.wordsOf(options, option), target.folded, this.language.code));
    if (!hit.exact && options.require(hit.start, hit.end, fits)) return;
    const [first] = entries;
    if (first.term.kind === 'keep') return this.keep(options, hit);
    const listed = entries.some(({ target }) => this.hasOption(options, hit, target));
    const added = listed ? undefined : this.addText(options, hit, first.target, startsAsHeading(first));
    if (!options.require(hit.start, hit.end, fits) && added !== undefined) options.exclude(added);
  }

  /** Makes a span come out as just this text. */
  requireText(options: Options, span: Span, text: Wording): void {
    requireOption(options, this.addText(options, span, text, false));
  }

  private keep(options: Options, { start, end }: Span): void {
    const positions = Array.from({ length: end - start }, (_, offset) => start + offset);
    requireOption(options, addPhrase(options, start, end, options.sentence.copiedIds.subarray(start, end), positions));
  }

  private hasOption(options: Options, { start, end }: Span, { folded }: Wording): boolean {
    for (let option = 0; option < options.count; option++) {
      if (options.starts.items[option] !== start || options.ends.items[option] !== end || options.isExcluded(option)) continue;
      if (this.wordsOf(options, option).join(' ') === folded.join(' ')) return true;
    }
    return false;
  }

  /** Protected text of the span is copied where the text has it, and after the text where it has not. */
  private addText(options: Options, { start, end }: Span, text: Wording, truecased: boolean): number {
    const { tokens, spellings } = this.source;
    const pending = tokens.flatMap((token, position) => (token.protected && position >= start && position < end ? [position] : []));
    const pieces: (string | number)[] = [];
    text.tokens.forEach((token, at) => {
      const spelling = truecased && !token.protected ? token.form : text.spellings[at];
      const last = pieces.at(-1);
      if (text.spellings[at] === spellings[pending[0]]) pieces.push(pending.shift() as number);
      else if (typeof last === 'string' && isSolid(text.tokens[at - 1], token)) pieces[pieces.length - 1] = last + spelling;
      else pieces.push(spelling);
    });
    pieces.push(...pending);
    const words = pieces.map((piece) => (typeof piece === 'string' ? this.vocabulary.add(piece) : options.sentence.copiedIds[piece]));
    return addPhrase(options, start, end, words, pieces.map((piece) => (typeof piece === 'string' ? NOT_COPIED : piece)));
  }

  private wordsOf({ wordStarts, words, copies }: Options, option: number): string[] {
    const spelled: string[] = [];
    for (let at = wordStarts.items[option]; at < wordStarts.items[option + 1]; at++) {
      spelled.push(this.spell(copies.items[at] === NOT_COPIED ? words.items[at] : ~copies.items[at]));
    }
    return spelled;
  }
}

/** Leaves an option's span to it alone, or excludes it if an earlier claim overlaps. */
function requireOption(options: Options, option: number): void {
  if (!options.require(options.starts.items[option], options.ends.items[option], (other) => other === option)) options.exclude(option);
}

/** Some glossaries start every entry with a capital, which the source's usual spelling gives away. */
function startsAsHeading({ source: { tokens, spellings } }: Entry): boolean {
  return shapeOf(spellings[0]) === 'capitalized' && shapeOf(tokens[0].form) === 'lower';
}

/** Tokens that the corpus could not teach to join again, as in "C++" or "A4", stay one word. */
function isSolid(left: Token, right: Token): boolean {
  return left.end === right.start && [left, right].some((token) => token.protected || /^[+#/&@]+$/.test(token.form));
}
