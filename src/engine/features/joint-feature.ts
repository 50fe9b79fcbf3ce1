import { HISTORY_BITS, historyRow, type JointNetwork, jumpRow, UNKNOWN_JUMP, UNLINKED_JUMP } from '../neural/joint-model';
import { LONGEST_SENTENCE } from '../neural/window-encoder';
import { BOUNDARY_ROW, RARE_ROW, rowOf } from '../neural/word-rows';
import type { ContextFeature, FeatureInfo, Scores } from '../search/features';
import type { Options } from '../search/options';

const JOINT_MODEL: FeatureInfo = {
  name: 'jointModel',
  description: 'How well each output word suits the source words around it and the output before it, by a small neural network.',
  weight: 0.11,
};

const HISTORY_MASK = (1 << HISTORY_BITS) - 1;

/** A state is the last anchor + 1, then the history rows of the last two words. */
function stateOf(anchor: number, previous: number, earlier: number): number {
  return ((anchor + 1) << (2 * HISTORY_BITS)) | (previous << HISTORY_BITS) | earlier;
}

export class JointFeature implements ContextFeature {
  readonly features = [JOINT_MODEL];
  readonly readsSentence = true;
  private network!: JointNetwork;
  private options!: Options;

  constructor(private readonly open: () => JointNetwork) {}

  start(options: Options): number {
    this.options = options;
    this.network = this.open();
    this.network.encoder.encode(options.sentence.words.subarray(0, LONGEST_SENTENCE).map((word) => rowOf(this.network.source, word)));
    return stateOf(-1, BOUNDARY_ROW, BOUNDARY_ROW);
  }

  estimate(option: number, scores: Scores): void {
    this.scoreWords(option, Math.min(this.options.starts.items[option], LONGEST_SENTENCE) - 1, RARE_ROW, RARE_ROW, false, scores);
  }

  extend(state: number, option: number, scores: Scores): number {
    return this.scoreWords(option, (state >>> (2 * HISTORY_BITS)) - 1, (state >> HISTORY_BITS) & HISTORY_MASK, state & HISTORY_MASK, true, scores);
  }

  finish(): void {
    // The end of a sentence translates no word.
  }

  private scoreWords(option: number, anchor: number, previous: number, earlier: number, anchorKnown: boolean, scores: Scores): number {
    const { wordStarts, words, anchors } = this.options;
    let total = 0;
    for (let at = wordStarts.items[option]; at < wordStarts.items[option + 1]; at++) {
      const word = rowOf(this.network.target, words.items[at]);
      const linked = Math.min(anchors.items[at], LONGEST_SENTENCE - 1);
      const jump = linked < 0 ? UNLINKED_JUMP : anchorKnown ? jumpRow(anchor, linked) : UNKNOWN_JUMP;
      if (linked >= 0) {
        anchor = linked;
        anchorKnown = true;
      }
      total += this.network.score(word, Math.max(anchor, 0), jump, previous, earlier);
      earlier = previous;
      previous = historyRow(word);
    }
    scores.add(0, total);
    return stateOf(anchor, previous, earlier);
  }
}
