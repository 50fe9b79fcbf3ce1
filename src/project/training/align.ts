import { type AlignmentScore, scoreAlignments } from '../../engine/align/error-rate';
import { trainAligner } from '../../engine/align/train';
import { InputError } from '../../engine/core/errors';
import type { Progress } from '../../engine/core/tasks';
import { describeStrayLink } from '../../engine/corpus/links';
import { rowAt, rowCount } from '../../engine/corpus/rows';
import { stringAt, stringCount } from '../../engine/corpus/strings';
import { readGoldLinks } from '../../formats/gold-links';
import { formatCount } from '../../formats/limits';
import type { LanguagePair } from '../../formats/languages';
import type { LiveCorpus } from '../model/live-corpus';
import { planTraining, type TrainOptions } from '../options';
import { threadsFor, withThreads } from '../workers/pool';
import { type CorpusText, encodeText, readCorpusText } from './corpus';
import { dispatch, type RunOptions, Stages } from './run';

export interface AlignRequest extends LanguagePair {
  readonly corpora: readonly string[];
  readonly options?: TrainOptions;
  readonly threads?: number;
  /** A trained model's corpus, whose aligner is used. Without it, one is trained on `corpora`. */
  readonly trained?: LiveCorpus;
}

interface AlignedPair {
  readonly links: Int32Array;
  readonly sourceLength: number;
  readonly targetLength: number;
}

type Run = Omit<RunOptions, 'signal'>;

/** The word links of every pair in order, those with an empty side too, so that rows match lines. */
export async function alignCorpora(request: AlignRequest, run: Run = {}): Promise<Int32Array[]> {
  return (await alignPairs(request, run)).map(({ links }) => links);
}

/** Scores the first pairs, one for each line of the gold file. */
export async function scoreCorpora(
  request: AlignRequest, goldFile: string, run: Run = {},
): Promise<AlignmentScore & { scored: number; pairs: number }> {
  const gold = await readGoldLinks(goldFile);
  const pairs = await alignPairs(request, run);
  if (gold.length > pairs.length) {
    const counts = `it has ${formatCount(gold.length)} lines, but there are only ${formatCount(pairs.length)} pairs`;
    throw new InputError(`${counts}; give one line for each of the first pairs`, { file: goldFile });
  }
  gold.forEach(({ possible }, index) => {
    const fault = describeStrayLink(possible, pairs[index].sourceLength, pairs[index].targetLength);
    if (fault) throw new InputError(`${fault}; count from 0, source first, in tokenised text`, { file: goldFile, line: index + 1 });
  });
  return { ...scoreAlignments(pairs.map(({ links }) => links), gold), scored: gold.length, pairs: pairs.length };
}

async function alignPairs(request: AlignRequest, run: Run): Promise<AlignedPair[]> {
  const { settings, reading } = planTraining(request.options);
  const stages = new Stages(10, (event) => dispatch(event, run));
  stages.begin('Reading', 1);
  const text = await readCorpusText(request.corpora, request, { ...reading, keepEmpty: true });
  for (const warning of text.warnings) stages.warn(warning);
  if (request.trained) return alignWith(request.trained, text, stages.begin('Aligning words', 9));
  return withThreads(request.threads ?? threadsFor(text.sources.bytes.length), async (executor) => {
    const { bitext } = await encodeText(text, request, settings.tokenized, executor);
    const { links } = await trainAligner(bitext, settings, executor, stages.begin('Aligning words', 9));
    return Array.from({ length: rowCount(links) }, (_, pair) => ({
      links: rowAt(links, pair),
      sourceLength: rowAt(bitext.source.sentences, pair).length,
      targetLength: rowAt(bitext.target.sentences, pair).length,
    }));
  });
}

function alignWith(corpus: LiveCorpus, { sources, targets }: CorpusText, progress: Progress): AlignedPair[] {
  const count = stringCount(sources);
  return Array.from({ length: count }, (_, pair) => {
    if (pair % 256 === 0) progress(pair / count);
    // A new word needs an id for the aligner to see its spelling.
    const [source, target] = [corpus.source.learnIds(stringAt(sources, pair)), corpus.target.learnIds(stringAt(targets, pair))];
    return { links: corpus.aligner.align(source, target).links, sourceLength: source.length, targetLength: target.length };
  });
}
