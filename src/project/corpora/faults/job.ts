import { LiveCorpus } from '../../model/live-corpus';
import type { ModelData } from '../../store/model-data';
import type { Job } from '../../workers/thread';
import type { LanguagePair } from '../../../formats/languages';
import type { ReadOptions, SegmentPair } from '../read';
import { type CorpusFault, findFaults } from './find';

export interface FaultRequest extends LanguagePair, Pick<ReadOptions, 'encoding' | 'columns'> {
  readonly corpora: readonly string[];
  /** Without one, no pair is called badly aligned. */
  readonly model?: { readonly folder: string; readonly data: ModelData };
}

/** A model of fewer pairs knows too few words to tell a wrong translation from an unusual one. */
export const LEAST_PAIRS_TO_JUDGE = 200;

export const faultsJob: Job<FaultRequest, CorpusFault[], never> = {
  name: 'faults',
  run({ corpora, source, target, encoding, columns, model }) {
    const alignmentQuality = model && alignmentJudge(new LiveCorpus(model.folder, model.data));
    return findFaults(corpora, { source, target }, { encoding, columns, alignmentQuality });
  },
};

/** A pair that the model was trained on is judged by the other pairs only, or it would vouch for itself. */
function alignmentJudge(corpus: LiveCorpus): (pair: Pick<SegmentPair, 'source' | 'target'>) => number {
  return ({ source, target }) => {
    const own = corpus.find(source, target).at(0);
    return own
      ? corpus.aligner.quality(own.sourceIds, own.targetIds, own.links)
      : corpus.aligner.quality(corpus.source.learnIds(source), corpus.target.learnIds(target));
  };
}
