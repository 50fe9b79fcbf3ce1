import type { FeatureInfo, PhraseTable } from '../search/features';
import type { Options } from '../search/options';
import { SegmentCounts } from '../systems/phmm/segment-counts';
import type { PhraseHmmData } from '../systems/phmm/train';

const SEGMENT_GAINS: readonly FeatureInfo[] = [
  { name: 'directSegmentGain', description: 'How much more the phrase HMM than extraction believes in this translation of the source phrase.', weight: 0 },
  { name: 'inverseSegmentGain', description: 'How much more the phrase HMM than extraction believes in this source for the target phrase.', weight: 0 },
];

/** A table whose first two values are the extracted phrase probabilities, with the phrase HMM's beside them. */
export class SegmentScoredTable implements PhraseTable {
  readonly features: readonly FeatureInfo[];
  readonly defaultOrientations: readonly number[] | undefined;
  readonly hierarchical: boolean | undefined;
  private readonly counts: SegmentCounts;

  constructor(private readonly table: PhraseTable, data: PhraseHmmData) {
    this.features = [...table.features, ...SEGMENT_GAINS];
    this.defaultOrientations = table.defaultOrientations;
    this.hierarchical = table.hierarchical;
    this.counts = new SegmentCounts(data);
  }

  addOptions(options: Options): void {
    const first = options.count;
    this.table.addOptions(options);
    this.scoreFrom(options, first);
  }

  addSpan(options: Options, start: number, end: number): boolean {
    const first = options.count;
    const mayGoOn = this.table.addSpan?.(options, start, end) ?? false;
    this.scoreFrom(options, first);
    return mayGoOn;
  }

  private scoreFrom(options: Options, first: number): void {
    const column = this.table.features.length;
    for (let option = first; option < options.count; option++) {
      const direct = options.values[option * options.valueCount];
      const inverse = options.values[option * options.valueCount + 1];
      const trained = this.counts.logProbabilities(options, option, direct, inverse);
      options.setValue(option, column, trained[0] - direct);
      options.setValue(option, column + 1, trained[1] - inverse);
    }
  }
}
