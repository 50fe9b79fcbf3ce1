import type { Span } from '../translation/translation';
import type { Choice } from '../translation/guidance';
import type { Assistant } from './assistant';
import type { Completion } from './completer';
import type { Doubt } from './draft';

/** A doubtful word that is still in a target. Its spans are in that target as it is now. */
export interface Mark extends Doubt {
  /** The translation of the whole of `source`. */
  readonly phrase: Span;
  /** The start of the target that choosing another translation keeps. Undefined if the user has edited further on. */
  readonly kept: string | undefined;
}

/** A suggestion for one segment, remembered so that its doubtful words can be marked once they are in the document. */
export class Offer {
  /** What was typed, and its completion. */
  readonly text: string;

  constructor(readonly source: string, private readonly typed: string, readonly completion: Completion, readonly choices: readonly Choice[]) {
    this.text = typed + completion.text;
  }

  static make(assistant: Assistant, source: string, typed = '', choices: readonly Choice[] = []): Offer {
    return new Offer(source, typed, assistant.complete(source, typed, { choices }), choices);
  }

  /** The doubts in the phrases that `target` has kept at its start or its end. */
  marksIn(target: string): Mark[] {
    const { text, typed, completion: { doubts, phraseEnds } } = this;
    const most = Math.min(text.length, target.length);
    let [head, tail] = [0, 0];
    while (head < most && text[head] === target[head]) head++;
    while (head + tail < most && text.at(-1 - tail) === target.at(-1 - tail)) tail++;
    const moved = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });

    return doubts.flatMap((doubt): Mark[] => {
      // The user chose a word by typing the start of it.
      if (doubt.target.start === 0 && /[\p{L}\p{M}]$/u.test(typed)) return [];
      const before = phraseEnds.findLast((end) => end <= doubt.target.start) ?? 0;
      const start = before + this.completion.text.slice(before).search(/\S/);
      const phrase = moved({ start, end: phraseEnds.find((end) => end >= doubt.target.end) ?? doubt.target.end }, typed.length);
      const word = moved(doubt.target, typed.length);
      if (head === target.length) return word.end <= head ? [{ ...doubt, target: word, phrase, kept: typed }] : [];
      if (phrase.end < head) return [{ ...doubt, target: word, phrase, kept: undefined }];
      if (phrase.start <= text.length - tail) return [];
      const shift = target.length - text.length;
      return [{ ...doubt, target: moved(word, shift), phrase: moved(phrase, shift), kept: target.slice(0, phrase.start + shift) }];
    });
  }

  /** The target with another translation of a marked phrase. The rest is decoded again, except where the user has edited. */
  choose(assistant: Assistant, target: string, { kept, phrase }: Mark, choice: Choice): { text: string; offer: Offer } {
    if (kept === undefined) {
      const capital = phrase.start === 0 && /^\p{Lu}/u.test(target);
      const text = capital ? choice.text.replace(/^./u, (letter) => letter.toUpperCase()) : choice.text;
      return { text: target.slice(0, phrase.start) + text + target.slice(phrase.end), offer: this };
    }
    const offer = Offer.make(assistant, this.source, kept, [...this.choices, choice]);
    return { text: offer.text, offer };
  }
}
