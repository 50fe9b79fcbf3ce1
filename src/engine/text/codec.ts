import type { TextHabits } from './corpus-text';
import { languageOf, type Language } from './languages';
import { familiarMask } from './masks';
import { placeholdersIn } from './protection';
import { scan, scanTokenized, type Scan } from './scanner';
import { Spacing } from './spacing';
import type { Token } from './token';
import { forcedCapitals, Truecaser } from './truecasing';

/** Reads and writes one language the way its side of the corpus does. */
export class TextCodec {
  readonly language: Language;
  readonly spacing: Spacing;
  private builtTruecaser?: Truecaser;

  constructor(readonly habits: TextHabits) {
    this.language = languageOf(habits.language);
    this.spacing = new Spacing(habits.spacing, this.language);
  }

  /** Built on first use: a codec that only writes never needs it. */
  get truecaser(): Truecaser {
    return (this.builtTruecaser ??= new Truecaser(this.habits.spellings, this.language));
  }

  /** Exactly the tokens that encodeCorpus gave this segment. Tags, ICU syntax and accelerator marks are left out. */
  tokens(text: string): Token[] {
    return (this.habits.tokenized ? scanTokenized(text) : this.truecase(scan(text, this.language))).tokens;
  }

  /**
   * The tokens to translate, with all that lies between them. Unlike `tokens`, this uses hindsight that training
   * lacks: the corpus's words reveal more accelerators, and a mask that it hardly has gives way to a like one.
   */
  scan(text: string): Scan {
    if (this.habits.tokenized) return scanTokenized(text);
    const scanned = this.truecase(scan(text, this.language, (word) => this.truecaser.usualSpelling(word)));
    for (const token of scanned.tokens) if (token.protected) token.form = familiarMask(token.form, this.habits.maskCounts);
    return scanned;
  }

  private truecase(scanned: Scan): Scan {
    const forced = new Set(forcedCapitals(scanned.tokens));
    scanned.tokens.forEach((token, index) => {
      if (!token.protected) token.form = this.truecaser.form(token.spelling, forced.has(index));
    });
    return scanned;
  }
}

const ANY_LANGUAGE = languageOf('');

/**
 * What must match between a source and its translation, sorted: printf, brace and template placeholders and ICU
 * arguments. "%2$s" is listed as "%s", since a translation may number conversions to reorder them. In an ICU message
 * each is listed once, since languages differ in their number of plural forms.
 */
export function placeholdersOf(text: string): string[] {
  if (!/[%{$\ufffc]/.test(text)) return [];
  const { tokens, tags, icuArguments } = scan(text, ANY_LANGUAGE);
  const found = [...tokens.filter((token) => token.protected), ...tags]
    .flatMap(({ start, end }) => placeholdersIn(text.slice(start, end)))
    .filter((placeholder) => placeholder !== '%%')
    .map((placeholder) => (placeholder[0] === '%' ? placeholder.replace(/(?<=[%*])\d+\$/g, '') : placeholder));
  return (icuArguments.length > 0 ? [...new Set([...found, ...icuArguments])] : found).sort();
}
