// The first-order alignment model of `word` and `template`:
//   p(start of this step - end of the step before | class of the source word reached, class of the target word before)
import { sharedCopy } from '../../core/memory';
import type { Task } from '../../core/tasks';
import { type AlignedCorpus, pairCount, sentenceAt } from '../../phrases/aligned-corpus';
import type { ContextFeature, FeatureInfo, Scores } from '../../search/features';
import type { Options } from '../../search/options';
import { classOf, type WordClasses } from './classes';
import { invertedAlignment } from './inverted-alignment';

export interface JumpData {
  readonly classes: WordClasses;
  /** JUMPS values for each context: target class (or `count` at the start) × `count` + source class. */
  readonly logProbabilities: Float32Array;
}

/** Longer jumps count as this long; the search's own distortion cost tells them apart. */
const WIDEST = 6;
const JUMPS = 2 * WIDEST + 1;
/** The weight, in jumps seen, of the coarser estimate under each finer one. */
const BACKOFF = 8;

export const jumpsTask: Task<{ corpus: AlignedCorpus; classes: WordClasses }, JumpData> = {
  name: 'class-jumps',
  run({ corpus, classes }) {
    const { count } = classes;
    const counts = countJumps(corpus, classes);
    const [overall, bySource, byTarget] = [1, count, count + 1].map((rows) => new Float64Array(rows * JUMPS));
    counts.forEach((seen, at) => {
      const [context, jump] = [Math.floor(at / JUMPS), at % JUMPS];
      overall[jump] += seen;
      bySource[(context % count) * JUMPS + jump] += seen;
      byTarget[Math.floor(context / count) * JUMPS + jump] += seen;
    });
    const nearness = (jump: number): number => 0.5 ** Math.abs(jump - WIDEST) / (3 - 0.5 ** (WIDEST - 1));
    smooth(overall, (_, jump) => nearness(jump));
    for (const table of [bySource, byTarget]) smooth(table, (_, jump) => overall[jump]);
    smooth(counts, (context, jump) => (bySource[(context % count) * JUMPS + jump] + byTarget[Math.floor(context / count) * JUMPS + jump]) / 2);
    return { classes, logProbabilities: sharedCopy(Float32Array, counts.map(Math.log)) };
  },
};

/** Source words with no link are left out of the distances, since the search passes over them at no cost. */
function countJumps(corpus: AlignedCorpus, classes: WordClasses): Float64Array {
  const counts = new Float64Array((classes.count + 1) * classes.count * JUMPS);
  for (let pair = 0; pair < pairCount(corpus); pair++) {
    const [source, target] = [sentenceAt(corpus.source, pair), sentenceAt(corpus.target, pair)];
    const alignment = invertedAlignment(corpus, pair);
    const ranks = new Int32Array(source.length);
    alignment.flat().sort((a, b) => a - b).forEach((position, rank) => (ranks[position] = rank));
    let [end, before] = [0, classes.count];
    alignment.forEach((covered, position) => {
      if (covered.length === 0) return;
      counts[slotOf(classes, before, source[covered[0]], ranks[covered[0]] - end)]++;
      [end, before] = [ranks[covered[covered.length - 1]] + 1, classes.target[target[position]]];
    });
  }
  return counts;
}

/** Turns each row of counts into a distribution. */
function smooth(counts: Float64Array, coarser: (row: number, jump: number) => number): void {
  for (let row = 0; row * JUMPS < counts.length; row++) {
    const cells = counts.subarray(row * JUMPS, (row + 1) * JUMPS);
    const total = cells.reduce((sum, seen) => sum + seen, BACKOFF);
    cells.forEach((seen, jump) => (cells[jump] = (seen + BACKOFF * coarser(row, jump)) / total));
  }
}

function slotOf(classes: WordClasses, classBefore: number, sourceWord: number, jump: number): number {
  return (classBefore * classes.count + classOf(classes.source, sourceWord)) * JUMPS + WIDEST + Math.max(-WIDEST, Math.min(WIDEST, jump));
}

const ALIGNMENT: FeatureInfo = {
  name: 'alignment',
  description: 'How usual each move through the source is, given the classes of the last output word and the next source word.',
  weight: 0.1,
};

/** A state is the end of the last step × (class count + 1) + the class of the last target word. */
export class JumpFeature implements ContextFeature {
  readonly features = [ALIGNMENT];
  private options!: Options;

  constructor(private readonly data: JumpData) {}

  start(options: Options): number {
    this.options = options;
    return this.data.classes.count;
  }

  estimate(): void {
    // A jump cannot be guessed from one end of it.
  }

  extend(state: number, option: number, scores: Scores): number {
    const { classes, logProbabilities } = this.data;
    const { starts, ends, wordStarts, words, sentence } = this.options;
    const stride = classes.count + 1;
    const before = state % stride;
    const jump = starts.items[option] - Math.floor(state / stride);
    const wordEnd = wordStarts.items[option + 1];
    const isSilent = wordEnd === wordStarts.items[option];
    if (!isSilent || jump !== 0) scores.add(0, logProbabilities[slotOf(classes, before, sentence.words[starts.items[option]], jump)]);
    return ends.items[option] * stride + (isSilent ? before : classOf(classes.target, words.items[wordEnd - 1]));
  }

  finish(): void {
    // Coverage alone ends a sentence.
  }
}
