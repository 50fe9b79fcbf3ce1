import { PairIndex } from '../core/pair-index';
import { BOUNDARY } from '../phrases/aligned-corpus';
import type { FeatureInfo } from '../search/features';
import { EMPTY, PhraseBigrams, UNSEEN } from './phrase-bigrams';
import type { PhraseText } from './phrase-text';
import type { Rescorer } from './rescore';

const FEATURES: readonly FeatureInfo[] = [
  { name: 'segmentation', description: 'How usual the output is as a sequence of phrases, judged by the target text.', weight: 0.02 },
  { name: 'segments', description: 'Counts the target phrases that the segmentation model sees. Lower it to prefer long ones.', weight: 0 },
];

/** The counts are forgotten between lattices when there are more than this. */
const MOST_REMEMBERED = 1 << 20;

/**
 * W ∘ Ψ: cuts the output into phrases of the table in every way, and scores each after the one before. A state is an
 * open phrase and its history. The open phrase is paid for as it grows, so that states can be compared.
 */
export class SegmentationRescorer implements Rescorer {
  readonly features = FEATURES;
  private bigrams: PhraseBigrams;
  private readonly states = new PairIndex();
  /** By state: the history and the open phrase as one string, and the score of the open phrase so far. */
  private readonly joined: number[] = [];
  private readonly paid: number[] = [];

  constructor(private readonly text: PhraseText) {
    this.bigrams = new PhraseBigrams(text);
  }

  start(): number {
    if (this.bigrams.size > MOST_REMEMBERED) this.bigrams = new PhraseBigrams(this.text);
    this.states.clear();
    this.joined.length = this.paid.length = 0;
    return this.stateOf(EMPTY, this.bigrams.extend(EMPTY, BOUNDARY), UNSEEN);
  }

  read(state: number, word: number, offer: (next: number, logProbability: number, count: number) => void): void {
    const { bigrams } = this;
    const open = this.states.second(state);
    const longer = bigrams.extend(open, word);
    if (bigrams.isPhrase(open)) {
      const next = bigrams.extend(EMPTY, word);
      offer(this.stateOf(open, next, longer), bigrams.score(open, next, longer), 1);
    }
    // State 0 holds the start of the sentence, which is no part of a phrase.
    if (state === 0 || longer === UNSEEN || !bigrams.canGrow(open)) return;
    const [history, both] = [this.states.first(state), bigrams.extend(this.joined[state], word)];
    offer(this.stateOf(history, longer, both), bigrams.score(history, longer, both) - this.paid[state], 0);
  }

  finish(state: number): number {
    const { bigrams } = this;
    const open = this.states.second(state);
    return bigrams.isPhrase(open) ? bigrams.score(open, bigrams.extend(EMPTY, BOUNDARY), bigrams.extend(open, BOUNDARY)) : -Infinity;
  }

  /** Once the two are unseen together, the history no longer bears on the rest of the phrase, and is dropped. */
  private stateOf(history: number, open: number, both: number): number {
    const kept = both === UNSEEN ? EMPTY : history;
    const state = this.states.add(kept, open);
    if (state === this.paid.length) {
      this.joined.push(both);
      this.paid.push(this.bigrams.score(kept, open, both));
    }
    return state;
  }
}
