import type { Executor, Task } from '../core/tasks';
import type { Bitext } from '../corpus/bitext';
import type { Rows } from '../corpus/rows';
import { alignCorpus, type AlignedCorpus } from './aligned-corpus';
import {
  countFrequentSources, countFrequentTargets, type FrequentPhrases, type FrequentSources, frequentSourcesTask,
} from './frequent-phrases';
import type { LinkCounts } from './link-counts';

/** An aligned corpus with the counts of its frequent phrases, indexed by length - 1. */
export interface PhraseIndex {
  readonly corpus: AlignedCorpus;
  readonly sources: readonly FrequentSources[];
  readonly targets: readonly FrequentPhrases[];
}

export interface PhraseIndexInput {
  readonly bitext: Bitext;
  readonly links: Rows;
  readonly maxPhraseLength: number;
  readonly hierarchical?: boolean;
  /** The link counts of the corpora that this one extends. */
  readonly background?: readonly LinkCounts[];
}

export async function buildPhraseIndex(input: PhraseIndexInput, executor: Executor): Promise<PhraseIndex> {
  const { corpus, targets } = await executor.run(alignedCorpusTask, input);
  const sources = await Promise.all(targets.map((_, i) => executor.run(frequentSourcesTask, { corpus, targets, length: i + 1 })));
  return { corpus, sources, targets };
}

/** As buildPhraseIndex, at once and on this thread: for a few pairs. */
export function indexPhrases(input: PhraseIndexInput): PhraseIndex {
  const { corpus, targets } = indexTargets(input);
  return { corpus, targets, sources: targets.map((_, i) => countFrequentSources({ corpus, targets, length: i + 1 })) };
}

export const alignedCorpusTask: Task<PhraseIndexInput, Omit<PhraseIndex, 'sources'>> = { name: 'aligned-corpus', run: indexTargets };

function indexTargets({ bitext, links, maxPhraseLength, hierarchical, background }: PhraseIndexInput): Omit<PhraseIndex, 'sources'> {
  const corpus = { ...alignCorpus(bitext, links, maxPhraseLength, background), hierarchical };
  return { corpus, targets: countFrequentTargets(corpus) };
}
