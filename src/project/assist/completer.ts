import { Carried, type Splice } from '../../engine/completion/carried';
import type { Word } from '../../engine/completion/paths';
import type { Completed, NextWord } from '../../engine/completion/prefix-search';
import type { WordGuesser } from '../../engine/completion/word-guesser';
import { NOT_COPIED } from '../../engine/lattice/lattice';
import { lowerCase } from '../../engine/text/letter-case';
import type { Rendered } from '../../engine/text/segment';
import type { LiveCorpus } from '../model/live-corpus';
import type { Span } from '../translation/translation';
import type { Doubt, Draft } from './draft';
import { readTyped, type TypedText } from './typed-text';

export interface Completion {
  /** What to insert after the typed text; empty when there is nothing to add. */
  readonly text: string;
  /** The offsets in `text` at which phrases end, in order. The last is its length. */
  readonly phraseEnds: readonly number[];
  /** Their targets are offsets in `text`. */
  readonly doubts: readonly Doubt[];
}

/** A space is not typed before one of these. */
const CLOSING = /^[,.)\]。、，]/;
/** In score units. */
const MISPLACED_COST = 10;
const OTHER_CASE_COST = 2;

/** Completes the translation of one segment. */
export class Completer {
  private readonly carried: Carried;
  /** The ICU syntax in the draft's text, each stretch with the chunk that it comes before. */
  private readonly syntax: (Span & { chunk: number })[];

  constructor(private readonly draft: Draft, private readonly corpus: LiveCorpus, private readonly guesser: WordGuesser) {
    const { text, words } = draft.rendered;
    const scan = corpus.source.codec.scan(draft.source);
    this.carried = new Carried(draft.source, scan, text);
    this.syntax = (scan.icuArguments.length > 0 ? [...words.keys(), words.length] : [])
      .map((chunk) => ({ chunk, start: words[chunk - 1]?.at(-1)?.end ?? 0, end: words[chunk]?.[0]?.start ?? text.length }))
      .filter(({ start, end }) => /[{}]/.test(text.slice(start, end)));
  }

  complete(typed: string): Completion {
    const { translation, rendered, outputs } = this.draft;
    if (translation.match?.percent === 100 && translation.text.startsWith(typed)) {
      return spliced({ text: translation.text, phraseEnds: translation.phrases.map(({ target }) => target.end), doubts: [] }, cutAt(typed.length));
    }
    if (rendered.text.startsWith(typed)) return spliced(this.whole(outputs, rendered), cutAt(typed.length));
    if (outputs.length === 0) return { text: '', phraseEnds: [], doubts: [] };
    const begun = this.carried.restOfBegun(typed);
    if (begun) return spliced(this.complete(typed + begun), { start: 0, end: 0, text: begun });
    // Syntax that has been typed tells which part of an ICU message is under way.
    const plain = this.carried.blanked(typed);
    let [first, offset] = [0, 0];
    for (const { start, end, chunk } of this.syntax) {
      const syntax = rendered.text.slice(start, end);
      const at = plain.indexOf(syntax, offset);
      if (at >= 0 && chunk < outputs.length) {
        [first, offset] = [chunk, at + syntax.length];
        continue;
      }
      let length = syntax.length;
      while (length > 0 && !plain.slice(offset).endsWith(syntax.slice(0, length))) length--;
      if (/[{}]/.test(syntax.slice(0, length))) return spliced(this.whole(outputs, rendered), cutAt(start + length));
      return this.search(typed, offset, first, Math.max(chunk, first + 1));
    }
    return this.search(typed, offset, first, outputs.length);
  }

  /** What is typed from `offset` on belongs to the chunks from `first` up to `end`. */
  private search(typed: string, offset: number, first: number, end: number): Completion {
    const { draft } = this;
    const read = readTyped(typed.slice(offset), draft, first, end, this.corpus.target);
    const { chunk, words, begun, tail } = read;
    const outputs = draft.outputs.with(chunk, draft.search(chunk).complete(words, this.nextWord(read)));
    const rendered = draft.render(outputs);
    const spans = rendered.words[chunk];
    const started = begun === '' ? undefined : outputs[chunk].words.at(words.length);
    let rest = '';
    if (started) {
      const written = rendered.text.slice(spans[words.length].start, spans[words.length].end);
      rest = (this.fold(written).startsWith(this.fold(begun)) ? written : started.form).slice(begun.length);
    }
    // Rendering may move a typed mark behind the new words, so the cut is after the last typed word that stayed.
    const typedCount = words.length + (started ? 1 : 0);
    const firstNew = Math.min(...spans.slice(typedCount).filter(({ start, end: stop }) => stop > start).map(({ start }) => start));
    const opening = (offset > 0 && chunk === first ? spans[0]?.start : rendered.words[chunk - 1]?.at(-1)?.end) ?? 0;
    const before = Math.max(opening, ...spans.slice(0, typedCount).map((span) => span.end).filter((stop) => stop <= firstNew));
    let completion = spliced(this.whole(outputs, rendered), { start: 0, end: before, text: rest });
    for (const splice of this.carried.mend(typed, completion.text, rest.length).reverse()) completion = spliced(completion, splice);
    const gap = /^((?:<[^<>]*>)*)([^\S\r\n]*)(\r?\n\s*)?/.exec(completion.text) as RegExpExecArray;
    const doubled = (/\s/.test(tail) ? gap[2].length : 0) + (tail.includes('\n') ? (gap[3]?.length ?? 0) : 0);
    completion = spliced(completion, { start: gap[1].length, end: gap[1].length + doubled, text: '' });
    return this.withOneAccelerator(typed, completion);
  }

  private nextWord({ chunk, words, begun, tail }: TypedText): NextWord {
    if (begun === '') {
      const spaced = /\s/.test(tail) && !this.corpus.target.codec.habits.tokenized;
      return { guesses: [], cost: (folded) => (spaced && CLOSING.test(folded) ? MISPLACED_COST : 0) };
    }
    const start = this.fold(begun);
    const { forbidden } = this.draft.guides[chunk];
    const guesses = this.guesser.guesses(begun, words, this.corpus.resources.languageModel, this.draft.search(chunk).words)
      .filter(({ key }) => forbidden?.allows([key]) !== false);
    // Only a sentence's first word says nothing by its case.
    const otherCase = (word: Word): boolean => words.length > 0 && word.form[0] !== begun[0];
    return {
      guesses: guesses.length > 0 ? guesses : [{ form: begun, id: this.corpus.target.vocabulary.id(begun), copy: NOT_COPIED, key: start }],
      cost: (folded, word) => (folded.startsWith(start) ? (otherCase(word()) ? OTHER_CASE_COST : 0) : Infinity),
    };
  }

  private whole(outputs: readonly Completed[], rendered: Rendered): Completion {
    const phraseEnds = outputs.flatMap(({ phrases }, chunk) => phrases.flatMap(({ targetEnd }) => rendered.words[chunk][targetEnd - 1]?.end ?? []));
    return { text: rendered.text, phraseEnds, doubts: this.draft.doubts(outputs, rendered) };
  }

  private withOneAccelerator(typed: string, completion: Completion): Completion {
    const { codec } = this.corpus.target;
    if (!/[&_]/.test(completion.text) || codec.scan(typed.slice(typed.lastIndexOf('\n') + 1)).accelerators.length === 0) return completion;
    const [second] = codec.scan(completion.text.split('\n')[0]).accelerators;
    return second ? spliced(completion, { ...second, text: '' }) : completion;
  }

  private fold(text: string): string {
    return lowerCase(text, this.corpus.target.codec.language);
  }
}

function cutAt(end: number): Splice {
  return { start: 0, end, text: '' };
}

/** Changes a completion's text, and moves its offsets to match. */
function spliced(completion: Completion, { start, end, text: inserted }: Splice): Completion {
  const text = completion.text.slice(0, start) + inserted + completion.text.slice(end);
  const moved = (offset: number): number => (offset < start ? offset : start + inserted.length + Math.max(0, offset - end));
  return {
    text,
    phraseEnds: [...new Set([...completion.phraseEnds.map(moved), text.length])].filter((offset) => offset > 0).sort((a, b) => a - b),
    doubts: completion.doubts
      .map((doubt) => ({ ...doubt, target: { start: moved(doubt.target.start), end: moved(doubt.target.end) } }))
      .filter(({ target }) => target.end > target.start),
  };
}
