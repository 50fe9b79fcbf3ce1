import { SHARPNESS } from '../../engine/completion/confidence';
import { WordGuesser } from '../../engine/completion/word-guesser';
import { type Choice, tokensWithin } from '../translation/guidance';
import { type Span, spanOver } from '../translation/translation';
import type { TranslateOptions, Translator } from '../translation/translator';
import { Completer, type Completion } from './completer';
import { Draft } from './draft';
import { joinForms } from './join-forms';

export interface Alternative extends Choice {
  /** Among the translations of that span, out of context. */
  readonly probability: number;
}

/** A translator goes back and forth between a few segments. */
const MOST_KEPT = 4;

/** Helps a translator with one segment at a time. It keeps its work between keystrokes, until the model changes. */
export class Assistant {
  private readonly guesser: WordGuesser;
  private readonly kept = new Map<string, { draft: Draft; completer: Completer }>();
  private keptFor: readonly unknown[] = [];

  constructor(private readonly translator: Translator) {
    const { vocabulary, codec } = translator.corpus.target;
    this.guesser = new WordGuesser(vocabulary, codec.language);
  }

  /** The rest of the translation after `typed`, which may end in the middle of a word and is never changed. */
  complete(source: string, typed: string, options: TranslateOptions = {}): Completion {
    return this.workOn(source, options).completer.complete(typed);
  }

  /** Translations of a span of the source, best first. If it has none, those of the shortest phrase around it. */
  alternatives(source: string, span: Span, count = 8, options: TranslateOptions = {}): Alternative[] {
    const { draft } = this.workOn(source, { ...options, choices: undefined });
    const chunk = draft.segment.chunks.findIndex(({ tokens }) => tokensWithin(tokens, span).start >= 0);
    if (chunk < 0) return [];
    const { tokens } = draft.segment.chunks[chunk];
    const wanted = tokensWithin(tokens, span);
    const { spans, words, unit, options: { wordStarts } } = draft.search(chunk);
    for (let width = wanted.end - wanted.start; width <= tokens.length; width++) {
      for (let start = Math.max(0, wanted.end - width); start <= Math.min(wanted.start, tokens.length - width); start++) {
        const ranked = spans.ranked.view().subarray(spans.firstRank(start, start + width), spans.endRank(start, start + width));
        if (ranked.length === 0) continue;
        const weights = new Map<string, number>();
        for (const option of ranked) {
          const [first, end] = [wordStarts.items[option], wordStarts.items[option + 1]];
          const text = joinForms(Array.from({ length: end - first }, (_, offset) => words.wordAt(first + offset).form), this.translator.corpus.target.codec);
          weights.set(text, (weights.get(text) ?? 0) + Math.exp((SHARPNESS * (spans.estimates[option] - spans.estimates[ranked[0]])) / unit));
        }
        const total = [...weights.values()].reduce((sum, weight) => sum + weight);
        return [...weights].sort((a, b) => b[1] - a[1]).slice(0, count)
          .map(([text, weight]) => ({ source: spanOver(tokens, start, start + width), text, probability: weight / total }));
      }
    }
    return [];
  }

  private workOn(source: string, options: TranslateOptions): { draft: Draft; completer: Completer } {
    const { translator, kept } = this;
    const state = [translator.corpus.resources, translator.confirmed.revision, translator.phraseRules.revision, translator.glossary.index];
    if (state.some((part, index) => part !== this.keptFor[index])) kept.clear();
    this.keptFor = state;
    const key = JSON.stringify([source, options.system, options.memory ?? true, options.choices ?? [], [...translator.scoring(options).weights]]);
    let work = kept.get(key);
    if (!work) {
      const draft = new Draft(translator, source, options);
      work = { draft, completer: new Completer(draft, translator.corpus, this.guesser) };
    }
    kept.delete(key);
    kept.set(key, work);
    if (kept.size > MOST_KEPT) kept.delete(kept.keys().next().value as string);
    return work;
  }
}
