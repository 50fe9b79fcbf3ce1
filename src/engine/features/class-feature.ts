import { FIRST_WORD } from '../corpus/vocabulary';
import type { ContextFeature, FeatureInfo, Scores } from '../search/features';
import type { Options } from '../search/options';
import type { ClassModel } from './class-model';
import { NgramFeature } from './ngram-feature';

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
  constructor(private readonly model: ClassModel, weight?: number) {
    this.features = [CLASS_SEQUENCE, CLASS_MEMBER].map((info) => ({ ...info, weight: weight ?? info.weight }));
    this.sequence = new NgramFeature(CLASS_SEQUENCE, model.sequences, ({ words }) => words.view().map((word) => FIRST_WORD + model.classOf(word)));
  }

  start(options: Options): number {
    const { wordStarts: { items: starts }, words: { items: words } } = options;
    this.emissionSums = new Float64Array(options.count);
    for (let option = 0; option < options.count; option++) {
      for (let at = starts[option]; at < starts[option + 1]; at++) this.emissionSums[option] += this.model.emission(words[at]);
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
}
