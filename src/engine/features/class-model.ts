import { clusterWords } from '../classes/cluster';
import { shared, sharedCopy } from '../core/memory';
import type { Task } from '../core/tasks';
import type { Side } from '../corpus/bitext';
import type { Rows } from '../corpus/rows';
import { FIRST_WORD, UNKNOWN } from '../corpus/vocabulary';
import { estimateKneserNey, scoringPart } from '../lm/kneser-ney';
import { type NgramData, openNgramModel } from '../lm/ngram-model';
import type { ContextFeature, FeatureInfo, Scores } from '../search/features';
import type { Options } from '../search/options';
import { NgramFeature } from './ngram-feature';

/** p(word | history) = p(class | classes of the history) p(word | class), after Brown et al. (1992). */
export interface ClassModelData {
  /** By word id, from 0. */
  readonly classes: Int32Array;
  /** By word id: log p(word | class). */
  readonly emissions: Float32Array;
  /** Over class numbers + FIRST_WORD. */
  readonly ngrams: NgramData;
}

export interface ClassModelInput {
  readonly side: Side;
  readonly mono: Rows;
  readonly classCount: number;
  readonly order: number;
  /** Clustering is the slow part; give its result if it is at hand. */
  readonly classes?: Int32Array;
}

export const classModelTask: Task<ClassModelInput, ClassModelData> = { name: 'class-model', run: trainClassModel };

export function trainClassModel({ side, mono, classCount, order, classes = clusterWords(side, classCount) }: ClassModelInput): ClassModelData {
  const wordCounts = new Float64Array(side.vocabularySize).fill(0.5);
  const texts = [side.sentences, mono].map(({ items, starts }) => {
    for (const word of items) wordCounts[word]++;
    return { starts, items: items.map((word) => FIRST_WORD + classes[word]) };
  });
  const classCounts = new Float64Array(classCount);
  wordCounts.forEach((count, word) => (classCounts[classes[word]] += count));
  const emissions = shared(Float32Array, side.vocabularySize);
  wordCounts.forEach((count, word) => (emissions[word] = Math.log(count / classCounts[classes[word]])));
  const ngrams = scoringPart(estimateKneserNey({ texts, vocabularySize: FIRST_WORD + classCount, order }));
  return { classes: sharedCopy(Int32Array, classes), emissions, ngrams };
}

const CLASS_SEQUENCE: FeatureInfo = {
  name: 'classSequence',
  description: 'How usual the order of word classes is: a rough check on grammar that reaches further than the language model.',
  weight: 0.08,
};
const CLASS_MEMBER: FeatureInfo = { name: 'classMember', description: 'How common each output word is within its class.', weight: 0 };

export class ClassFeature implements ContextFeature {
  readonly features: readonly FeatureInfo[];
  private readonly sequence: NgramFeature;
  private emissionSums = new Float64Array(0);

  /** With a `weight` it starts as a whole language model, and not as a check beside one. */
  constructor(private readonly data: ClassModelData, weight?: number) {
    this.features = [CLASS_SEQUENCE, CLASS_MEMBER].map((info) => ({ ...info, weight: weight ?? info.weight }));
    this.sequence = new NgramFeature(CLASS_SEQUENCE, openNgramModel(data.ngrams), (options) =>
      options.words.view().map((word) => FIRST_WORD + data.classes[this.known(word)]));
  }

  start(options: Options): number {
    const { wordStarts: { items: starts }, words: { items: words } } = options;
    this.emissionSums = new Float64Array(options.count);
    for (let option = 0; option < options.count; option++) {
      for (let at = starts[option]; at < starts[option + 1]; at++) this.emissionSums[option] += this.data.emissions[this.known(words[at])];
    }
    return this.sequence.start(options);
  }

  estimate(option: number, scores: Scores): void {
    scores.add(1, this.emissionSums[option]);
    this.sequence.estimate(option, scores);
  }

  extend(state: number, option: number, scores: Scores): number {
    scores.add(1, this.emissionSums[option]);
    return this.sequence.extend(state, option, scores);
  }

  finish(state: number, scores: Scores): void {
    this.sequence.finish(state, scores);
  }

  private known(word: number): number {
    return word < this.data.classes.length ? word : UNKNOWN;
  }
}
