import { link, linkSource, linkTarget } from '../corpus/links';
import { UNKNOWN } from '../corpus/vocabulary';
import type { PhraseSpans } from '../lattice/derivation';
import type { Options } from '../search/options';
import type { PhraseDecoder } from '../search/phrase-decoder';
import { NO_OPTION } from '../search/scorer';
import type { SourceSentence } from '../search/source-sentence';
import { SpanTable } from '../search/span-table';
import { scoreUnit } from './confidence';
import { Continuation, countOpen, type Hypothesis } from './continuation';
import { OptionWords, type Speller } from './option-words';
import { isOmission, type Move, Mover, OPEN, optionStep, type Path, type Step, stepsOf, type Word } from './paths';
import { PrefixAligner, type TypedWord } from './prefix-aligner';

/** What is known of the word after the whole words typed. */
export interface NextWord {
  /** What it costs, in score units, for the next word to be this one; Infinity if it cannot be. */
  cost(folded: string, word: () => Word): number;
  /** Words to try beside those of the options. With none, the translation may also end here. */
  readonly guesses: readonly TypedWord[];
}

/** A whole translation that starts with the typed words. */
export interface Completed {
  readonly words: Word[];
  readonly links: number[];
  readonly phrases: PhraseSpans[];
}

/** The ways to write the next word that meet the context features. */
const MOST_SEEDS = 60;
/** Shared among the guesses. A lone guess is a new word, which may translate any source word. */
const GUESS_SEEDS = 8;
/** The typed words before a seed that the context features read. */
const LEAD = 6;

/** Completes typed beginnings of one sentence's translation. It keeps the options and the alignments between calls. */
export class PrefixSearch {
  readonly options: Options;
  readonly words: OptionWords;
  readonly spans: SpanTable;
  readonly unit: number;
  private readonly optionCount: number;
  private readonly mover: Mover;
  private readonly aligner: PrefixAligner;
  private readonly continuation: Continuation;

  /** It needs a decoder to itself, since it keeps that decoder's options. */
  constructor(private readonly decoder: PhraseDecoder, sentence: SourceSentence, private readonly weights: Float64Array, speller: Speller, adjust: (options: Options) => void) {
    const { scorer, parts: { limits, table } } = decoder;
    // What the translator typed may match an option that a term or a pin keeps out of suggestions.
    let unsound = new Int32Array(0);
    const options = (this.options = decoder.optionsFor(sentence, (found) => {
      unsound = found.excluded.view().slice();
      adjust(found);
    }));
    this.optionCount = options.count;
    this.words = new OptionWords(options, speller, (option) => (unsound[option] ?? options.excluded.items[option]) === 0);
    scorer.start(options, weights);
    this.spans = new SpanTable(options, scorer, limits.optionLimit);
    this.unit = scoreUnit(scorer.features, weights);
    this.mover = new Mover(this.spans, sentence.words.length, scorer, table.hierarchical ?? false, this.unit);
    const wordScore = scorer.optionScore(this.addOption({ start: 0, end: 1 }, [{ id: UNKNOWN }], []));
    this.aligner = new PrefixAligner(options, this.words, this.spans, this.mover, { wordScore, unit: this.unit });
    this.continuation = new Continuation(options, this.spans, scorer, this.mover, { longestJump: limits.distortionLimit, unit: this.unit });
  }

  complete(typed: readonly TypedWord[], next: NextWord): Completed {
    const stacks = this.aligner.align(typed);
    const moves = this.firstMoves(typed, stacks, next);
    const best = this.continuation.best(this.seeds(moves));
    return this.read(stepsOf(best ?? stacks[typed.length][0]));
  }

  /** The likeliest steps that write the next word, some of them in the middle of a phrase. */
  private firstMoves(typed: readonly TypedWord[], stacks: readonly (readonly Path[])[], next: NextWord): { move: Move; from: number }[] {
    const { options, words, spans, unit } = this;
    const keys = typed.map(({ key }) => key);
    const offers: { move: Move; from: number; outlook: number }[] = [];
    const offer = (from: number, step: Step, estimate: number): void => {
      for (const path of stacks[from]) {
        const move = this.continuation.keepsOrder(path, step.start, step.end) ? this.mover.move(path, step) : undefined;
        if (move) offers.push({ move, from, outlook: move.score + move.future + estimate });
      }
    };
    const offerOption = (from: number, option: number): void => {
      const at = options.wordStarts.items[option] + typed.length - from;
      if (at >= options.wordStarts.items[option + 1] || options.isExcluded(option)) return;
      const cost = next.cost(words.folded[at], () => words.wordAt(at));
      if (cost === Infinity) return;
      const step = optionStep(options, spans, option);
      // The estimate is 0 for an option that was not ranked, and covers the typed words too.
      const estimate = from < typed.length || spans.estimates[option] === 0 ? -unit : spans.estimates[option] - step.score;
      offer(from, { ...step, score: step.score - unit * cost }, estimate);
    };
    for (let from = 0; from < typed.length; from++) {
      for (const option of words.byFirstKey.get(keys[from]) ?? []) if (from + words.agreement(option, keys, from) === typed.length) offerOption(from, option);
    }
    const ranked = spans.ranked.view();
    if (next.guesses.length === 0) for (const option of ranked) offerOption(typed.length, option);
    else for (let option = 0; option < this.optionCount; option++) offerOption(typed.length, option);
    const best = (count: number): typeof offers => offers.splice(0).sort((a, b) => b.outlook - a.outlook).slice(0, count);
    const moves = best(MOST_SEEDS);
    for (const guess of next.guesses) {
      const cost = unit * next.cost(guess.key, () => guess);
      for (const step of this.aligner.looseSteps(guess)) offer(typed.length, { ...step, score: step.score - cost }, 0);
      moves.push(...best(Math.max(3, GUESS_SEEDS / next.guesses.length)));
    }
    if (next.guesses.length > 0) return moves;
    const nothing = { start: 0, end: 0, option: NO_OPTION, score: 0 };
    const ended = stacks[typed.length].filter((path) => !path.coverage.includes(OPEN)).slice(0, 1);
    return [...moves, ...ended.map((path) => ({ move: this.mover.move(path, nothing) as Move, from: typed.length }))];
  }

  /** Scores moves in context. All read the same typed words, though each by its own alignment. */
  private seeds(moves: readonly { move: Move; from: number }[]): Hypothesis[] {
    const { options, decoder: { scorer } } = this;
    this.dropAddedOptions();
    const first = Math.max(0, Math.min(...moves.map(({ from }) => from)) - LEAD);
    const leads = new Map<Path, number>();
    const own = moves.map(({ move }) => {
      const { before = this.mover.start, step = before.last } = move;
      if (!leads.has(before)) {
        const { words, links } = this.read(stepsOf(before));
        const shifted = links.filter((packed) => linkTarget(packed) >= first).map((packed) => packed - first);
        leads.set(before, this.addOption(before.last, words.slice(first), shifted));
      }
      return step.option === NO_OPTION ? this.addOption(step.start < step.end ? step : before.last, step.word ? [step.word] : [], linksOf(step)) : step.option;
    });
    // The last option has no words: it is what an omission gives the context features.
    this.addOption({ start: 0, end: 1 }, [], []);
    const start = Int32Array.from(scorer.start(options, this.weights));
    const contexts = new Map([...leads].map(([path, lead]) => {
      const states = new Int32Array(start.length);
      return [path, { states, score: scorer.contextScore(start, 0, lead, false, states) }];
    }));
    return moves.map(({ move }, index) => {
      const before = move.before as Path;
      const { states, score } = contexts.get(before) as { states: Int32Array; score: number };
      const completes = countOpen(this.mover.take(move)) === 0;
      return this.continuation.extend({ states, frontier: before.last.end }, { ...move, score: move.score + score }, own[index], completes);
    });
  }

  private addOption(span: Pick<Step, 'start' | 'end'>, words: readonly Pick<Word, 'id'>[], links: readonly number[]): number {
    const { options } = this;
    const option = options.begin(Math.max(span.start, 0), Math.max(span.end, 1));
    for (const { id } of words) options.addWord(id);
    for (const packed of links) options.addLink(linkSource(packed), linkTarget(packed));
    options.finish();
    return option;
  }

  private dropAddedOptions(): void {
    const { options, optionCount } = this;
    options.count = options.starts.length = options.ends.length = options.excluded.length = optionCount;
    options.wordStarts.length = options.linkStarts.length = optionCount + 1;
    options.words.length = options.copies.length = options.anchors.length = options.wordStarts.items[optionCount];
    options.links.length = options.linkStarts.items[optionCount];
  }

  private read(steps: readonly Step[]): Completed {
    const { wordStarts, linkStarts, links } = this.options;
    const completed: Completed = { words: [], links: [], phrases: [] };
    for (const step of steps.filter((taken) => !isOmission(taken))) {
      const { option, word, start: sourceStart, end: sourceEnd } = step;
      const targetStart = completed.words.length;
      if (word) completed.words.push(word);
      else for (let at = wordStarts.items[option]; at < wordStarts.items[option + 1]; at++) completed.words.push(this.words.wordAt(at));
      const own = word ? linksOf(step) : links.items.subarray(linkStarts.items[option], linkStarts.items[option + 1]);
      for (const packed of own) completed.links.push(packed + targetStart);
      completed.phrases.push({ sourceStart, sourceEnd, targetStart, targetEnd: completed.words.length });
    }
    return completed;
  }
}

function linksOf({ start, end }: Step): number[] {
  return Array.from({ length: end - start }, (_, offset) => link(start + offset, 0));
}
