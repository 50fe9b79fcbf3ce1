/**
 * The white space between two tokens. Tokens fall into kinds: every punctuation mark is its own (a quotation mark is
 * two, opening and closing), and words fall into the few below. The corpus decides for each pair of kinds that it
 * has often enough; other pairs go by how each of the two stands beside a word, and that by general typography.
 */
import type { Language } from './languages';
import { isMask, MASKS } from './masks';
import { isQuote, opensQuote, quotePartners } from './quotes';
import { isLayout, isWordLike, type ScannedToken } from './token';
import { isUnspaced } from './unspaced';
import { CONJUNCTION } from './words';

/** From two kinds with a space between them to the gap that the corpus puts there. */
export type SpacingHabits = Record<string, string>;

const WORD = 'word';
const UNSPACED = 'unspaced';
const NUMBER = 'number';
const PLACEHOLDER = 'placeholder';
const CLITIC = "'word";
const ELIDED = "word'";
const SUFFIX = '-word';
const PREFIX = 'word-';

const CONJUNCTIONS = new RegExp(`^(?:${CONJUNCTION})$`);
const NO_BREAK = '\u00a0';
const JOINS_LEFT = /^(?:[.,;:!?…)\]}%‰°/®™،؛؟।॥։።။៕។۔]|.close$)/;
const JOINS_RIGHT = /^(?:[([{¿¡/#$£\\]$|.open$)/;
const TYPOGRAPHIC = /^(?:[.,;:!?…()¿¡%،؛؟।、。，；：！？（）]|.open$|.close$)/;

export class Spacing {
  private readonly learnt: Map<string, string>;

  constructor(habits: SpacingHabits, private readonly language: Language) {
    this.learnt = new Map(Object.entries(habits));
  }

  /** The gap between tokens of two kinds. */
  between(left: string, right: string): string {
    const learnt = this.learnt.get(`${left} ${right}`);
    if (learnt !== undefined) return learnt;
    if (right === CLITIC || right === SUFFIX || left === ELIDED) return '';
    if (left === PREFIX && right !== WORD && right !== '(') return '';
    if (isUnspaced(left) || isUnspaced(right) || (left === UNSPACED && right === UNSPACED)) return '';
    if (this.language.setsSolid && (left === UNSPACED || right === UNSPACED)) return '';
    const after = this.learnt.get(`${left} ${WORD}`) ?? this.usualAfter(left);
    const before = this.learnt.get(`${WORD} ${right}`) ?? this.usualBefore(right);
    if (after === '' || before === '') return '';
    return after === ' ' ? before : after;
  }

  private usualAfter(kind: string): string {
    if (this.language.code === 'fr' && kind === '«open') return NO_BREAK;
    return JOINS_RIGHT.test(kind) ? '' : ' ';
  }

  private usualBefore(kind: string): string {
    if (this.language.code === 'fr' && /^(?:[;:!?%]|»close)/.test(kind)) return NO_BREAK;
    return JOINS_LEFT.test(kind) ? '' : ' ';
  }
}

/** True where the language, not the author, decides the spacing: sentence punctuation and quotation marks. */
export function isTypographic(kind: string): boolean {
  return TYPOGRAPHIC.test(kind);
}

/** True for a word that joins its neighbour by an apostrophe or a hyphen. */
export function isAffix(kind: string): boolean {
  return kind === CLITIC || kind === ELIDED || kind === SUFFIX || kind === PREFIX;
}

export function spacingKinds(forms: readonly string[]): string[] {
  const partners = quotePartners(forms);
  return forms.map((form, index) => {
    if (form[0] === '-' && isWordLike(form) && CONJUNCTIONS.test(forms[index - 1] ?? '')) return WORD;
    if (!isQuote(form)) return kindOf(form);
    return opensQuote(forms, partners, index) ? `${form}open` : `${form}close`;
  });
}

function kindOf(form: string): string {
  if (isMask(form)) {
    if (form === MASKS.percentSign) return '%';
    return form === MASKS.number || form === MASKS.one || form === MASKS.printfNumber ? NUMBER : PLACEHOLDER;
  }
  if (!isWordLike(form)) return form;
  if (isUnspaced(form)) return UNSPACED;
  if (form[0] === "'") return CLITIC;
  if (form[0] === '-') return SUFFIX;
  const last = form[form.length - 1];
  if (last === "'") return ELIDED;
  return last === '-' ? PREFIX : WORD;
}

/** One slip in a small corpus is not a habit. */
const MIN_EVIDENCE = 2;

export class SpacingLearner {
  private readonly counts = new Map<string, Map<string, number>>();

  add(tokens: ScannedToken[]): void {
    const kinds = spacingKinds(tokens.map((token) => token.spelling));
    for (let i = 1; i < tokens.length; i++) {
      const { gap, afterBarrier } = tokens[i];
      if ((kinds[i - 1] === WORD && kinds[i] === WORD) || afterBarrier || isLayout(gap)) continue;
      const pair = `${kinds[i - 1]} ${kinds[i]}`;
      const gaps = this.counts.get(pair) ?? new Map<string, number>();
      this.counts.set(pair, gaps.set(gap, (gaps.get(gap) ?? 0) + 1));
    }
  }

  habits(): SpacingHabits {
    const habits: SpacingHabits = {};
    for (const [pair, gaps] of this.counts) {
      const [gap, count] = [...gaps].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
      if (count >= MIN_EVIDENCE) habits[pair] = gap;
    }
    return habits;
  }
}
