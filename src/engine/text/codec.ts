import type { TextHabits } from './corpus-text';

export interface Token {
  /** What the vocabulary holds: NFC and truecased, or a class mask for a protected token. */
  form: string;
  /** Offsets in the original string. */
  start: number;
  end: number;
  protected: boolean;
}

const TOKEN = /(%(?:\d+\$)?[-+#0]*\d*(?:\.\d+)?(?:ll?|z)?[a-zA-Z])|(\$?\{+\w*\}+|https?:\/\/\S+)|[\p{L}\p{M}\p{N}\p{Cf}_]+(?:-\p{L}+)*|\S/gu;

export class TextCodec {
  constructor(readonly habits: TextHabits) {}

  tokens(text: string): Token[] {
    return Array.from(text.matchAll(this.habits.tokenized ? /\S+/g : TOKEN), (match) => {
      const form = match[1] ? ' %s' : match[2] ? ' {name}' : match[0].normalize();
      return { form, start: match.index, end: match.index + match[0].length, protected: isMask(form) };
    });
  }
}

/** A mask starts with a space, which no token of a text does. */
export function isMask(form: string): boolean {
  return form.startsWith(' ');
}

export function isOrderBound(form: string): boolean {
  return form.startsWith(' %');
}

/** What must match between a source and its translation. */
export function placeholdersOf(text: string): string[] {
  return Array.from(text.matchAll(TOKEN), (match) => match[1] ?? match[2]).filter(Boolean).sort();
}
