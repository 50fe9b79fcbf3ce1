import { WordConfidence } from '../../engine/completion/confidence';
import { type Completed, PrefixSearch } from '../../engine/completion/prefix-search';
import { LANGUAGE_MODEL, NgramFeature } from '../../engine/features/ngram-feature';
import { bestPaths } from '../../engine/lattice/best-paths';
import { type Derivation, readPath } from '../../engine/lattice/derivation';
import { NOT_COPIED } from '../../engine/lattice/lattice';
import { CorpusTable } from '../../engine/phrases/corpus-table';
import { PhraseDecoder } from '../../engine/search/phrase-decoder';
import { defaultWeights, weightVector } from '../../engine/systems/weights';
import type { Rendered, Segment } from '../../engine/text/segment';
import { isWordLike } from '../../engine/text/token';
import { type Guidance, guidedTranslation, type Translation } from '../translation/guidance';
import { renderTranslation, type Scoring, type Span, spanOver } from '../translation/translation';
import type { TranslateOptions, Translator } from '../translation/translator';

export interface Doubt {
  /** An unknown word was copied; for an unsure one, most of the other translations have something else. */
  readonly kind: 'unknown' | 'unsure';
  readonly target: Span;
  /** The phrase that the word translates. */
  readonly source: Span;
  /** From 0 to 1. */
  readonly confidence: number;
}

/** A word with less confidence is marked. */
const SURE = 0.5;

/** One segment's machine translation, with all that later keystrokes can use again. */
export class Draft {
  readonly segment: Segment;
  readonly guides: Guidance[];
  /** For each chunk. */
  readonly outputs: Completed[];
  readonly rendered: Rendered;
  /** What `translate` gives: an exact match, or else the text that is rendered. */
  readonly translation: Translation;
  private readonly scoring: Scoring;
  private readonly confidences: WordConfidence[] = [];
  private readonly searches: PrefixSearch[] = [];

  constructor(private readonly translator: Translator, readonly source: string, private readonly options: TranslateOptions) {
    const { features, weights } = (this.scoring = translator.scoring(options));
    this.segment = translator.segment(source);
    this.guides = this.segment.chunks.map(({ tokens }) => translator.guidance(tokens, options));
    const derivations = this.guides.map((guidance) => {
      const lattice = guidance.decode(translator.decoder(options.system), weights, false);
      this.confidences.push(new WordConfidence(lattice, features, weights));
      return readPath(lattice, bestPaths(lattice, weights, 1)[0]);
    });
    this.outputs = derivations.map((derivation, chunk) => this.spelled(derivation, chunk));
    this.rendered = this.render(this.outputs);
    this.translation = translator.exactMatch(source, options) ??
      guidedTranslation(renderTranslation(this.segment, derivations, translator.corpus.target.vocabulary, this.scoring), this.guides);
  }

  render(outputs: readonly Completed[]): Rendered {
    return this.segment.render(outputs.map(({ words, links }, chunk) => ({
      words: words.map(({ form, copy }) => (copy === NOT_COPIED ? form : this.segment.chunks[chunk].tokens[copy].form)),
      copied: Int32Array.from(words, ({ copy }) => copy),
      links: Int32Array.from(links).sort(),
    })));
  }

  /** In order, with offsets in the rendered text. */
  doubts(outputs: readonly Completed[], rendered: Rendered): Doubt[] {
    return outputs.flatMap(({ words, phrases }, chunk) => phrases.flatMap(({ sourceStart, sourceEnd, targetStart, targetEnd }) => {
      const { tokens } = this.segment.chunks[chunk];
      const isSettled = (position: number): boolean => this.guides[chunk].settled.some(({ start, end }) => start <= position && position < end);
      return words.slice(targetStart, targetEnd).flatMap(({ form, id, copy }, offset): Doubt[] => {
        const target = rendered.words[chunk][targetStart + offset];
        if (copy !== NOT_COPIED) {
          const known = tokens[copy].protected || isSettled(copy) || !isWordLike(form);
          return known ? [] : [{ kind: 'unknown', target, source: spanOver(tokens, copy, copy + 1), confidence: 0 }];
        }
        const confidence = this.confidences[chunk].of(id, sourceStart, sourceEnd);
        return confidence < SURE && isWordLike(form) ? [{ kind: 'unsure', target, source: spanOver(tokens, sourceStart, sourceEnd), confidence }] : [];
      });
    }));
  }

  /** A system that has no phrase options borrows those of the corpus, which every model has, with untuned weights. */
  search(chunk: number): PrefixSearch {
    if (this.searches[chunk]) return this.searches[chunk];
    const own = this.translator.decoder(this.options.system);
    const { layers, languageModel, settings: limits, isMask } = this.translator.corpus.resources;
    const decoder = own instanceof PhraseDecoder
      ? own
      : new PhraseDecoder({ table: new CorpusTable(layers), context: [new NgramFeature(LANGUAGE_MODEL, languageModel)], limits, isMask });
    const weights = decoder === own ? this.scoring.weights : weightVector(decoder.features, defaultWeights(decoder.features));
    const guidance = this.guides[chunk];
    const speller = { form: (symbol: number) => this.formOf(symbol, chunk), folded: guidance.enforcer.spell };
    return (this.searches[chunk] = new PrefixSearch(guidance.guarded(decoder), guidance.sentence, weights, speller, (found) => guidance.adjust(found, true)));
  }

  private spelled({ words, copies, links, phrases }: Derivation, chunk: number): Completed {
    return { links, phrases, words: words.map((id, at) => ({ id, copy: copies[at], form: this.formOf(copies[at] === NOT_COPIED ? id : ~copies[at], chunk) })) };
  }

  private formOf(symbol: number, chunk: number): string {
    return symbol < 0 ? this.guides[chunk].wording.spellings[~symbol] : this.translator.corpus.target.vocabulary.word(symbol);
  }
}
