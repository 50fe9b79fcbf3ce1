import { trainAligner } from '../../engine/align/train';
import { eachRow } from '../../engine/corpus/rows';
import type { LanguagePair } from '../corpora/read';
import { planTraining, type TrainOptions } from '../options';
import { withThreads } from '../workers/pool';
import { encodeText, readCorpusText } from './corpus';
import { dispatch, type RunOptions, Stages } from './run';

export interface AlignRequest extends LanguagePair {
  readonly corpora: readonly string[];
  readonly options?: TrainOptions;
  readonly threads?: number;
}

/** The word links of every pair in order, those with an empty side too, so that rows match lines. */
export async function alignCorpora(request: AlignRequest, run: Omit<RunOptions, 'signal'> = {}): Promise<Iterable<Int32Array>> {
  const { settings, reading } = planTraining(request.options);
  const stages = new Stages(10, (event) => dispatch(event, run));
  stages.begin('Reading', 1);
  const text = await readCorpusText(request.corpora, request, { ...reading, keepEmpty: true });
  for (const warning of text.warnings) stages.warn(warning);
  return withThreads(request.threads, async (executor) => {
    const { bitext } = await encodeText(text, request, settings.tokenized, executor);
    return eachRow((await trainAligner(bitext, settings, executor, stages.begin('Aligning words', 9))).links);
  });
}
