import { IntList, shared } from '../../core/memory';
import { PairIndex } from '../../core/pair-index';
import type { Task } from '../../core/tasks';
import { packRows, rowAt, type Rows } from '../../corpus/rows';
import { groupByKey, ROOT, TrieBuilder } from '../../corpus/trie';
import { SENTENCE_END, UNKNOWN } from '../../corpus/vocabulary';
import { type AlignedCorpus, pairCount, sentenceAt } from '../../phrases/aligned-corpus';
import { invertedAlignment } from './inverted-alignment';

/** How many source words each target word covers, and which target words turn up covering none. */
export interface FertilityData {
  /** log p(fertility | target word): MOST_FERTILE + 1 values for each word. Those of UNKNOWN serve new words. */
  readonly logProbabilities: Float32Array;
  /** Runs of target words of fertility 0. */
  readonly insertions: Rows;
  /** Row `word` numbers the commonest runs just before that word, or before SENTENCE_END. */
  readonly insertionsBefore: Rows;
}

export const MOST_FERTILE = 4;
const FERTILITIES = MOST_FERTILE + 1;
/** What is assumed of all words before any text is seen. */
const FIRST_GUESS = [0.15, 0.7, 0.1, 0.04, 0.01];
/** The weight, in occurrences, of the distribution over all words under that of one word. */
const BACKOFF = 2;
const LONGEST_INSERTION = 3;
const INSERTIONS_KEPT = 8;

export const fertilityTask: Task<AlignedCorpus, FertilityData> = {
  name: 'fertility',
  run(corpus) {
    const vocabularySize = corpus.linkCounts.targetTotals.length;
    const counts = new Float64Array(vocabularySize * FERTILITIES);
    const runs = new RunCounts();
    for (let pair = 0; pair < pairCount(corpus); pair++) {
      const target = sentenceAt(corpus.target, pair);
      let runStart = 0;
      invertedAlignment(corpus, pair).forEach(({ length: fertility }, position) => {
        counts[target[position] * FERTILITIES + Math.min(fertility, MOST_FERTILE)]++;
        if (fertility === 0) return;
        runs.add(target.subarray(runStart, position), target[position]);
        runStart = position + 1;
      });
      runs.add(target.subarray(runStart), SENTENCE_END);
    }
    return { logProbabilities: estimate(counts), ...runs.commonest(vocabularySize) };
  },
};

export function logFertility({ logProbabilities }: FertilityData, word: number, fertility: number): number {
  return logProbabilities[(word * FERTILITIES < logProbabilities.length ? word : UNKNOWN) * FERTILITIES + fertility];
}

export function insertionsBefore(data: FertilityData, word: number): Int32Array[] {
  if (word + 1 >= data.insertionsBefore.starts.length) return [];
  return Array.from(rowAt(data.insertionsBefore, word), (run) => rowAt(data.insertions, run));
}

function estimate(counts: Float64Array): Float32Array {
  const overall = Float64Array.from(FIRST_GUESS);
  counts.forEach((count, at) => (overall[at % FERTILITIES] += count));
  const total = overall.reduce((sum, count) => sum + count);
  const logProbabilities = shared(Float32Array, counts.length);
  for (let at = 0; at < counts.length; at += FERTILITIES) {
    const own = counts.subarray(at, at + FERTILITIES);
    const seen = own.reduce((sum, count) => sum + count, BACKOFF);
    own.forEach((count, fertility) => (logProbabilities[at + fertility] = Math.log((count + (BACKOFF * overall[fertility]) / total) / seen)));
  }
  return logProbabilities;
}

/** Counts runs of words by the word that follows them. */
class RunCounts {
  private readonly runs = new TrieBuilder();
  private readonly uses = new PairIndex();
  private readonly counts = new IntList();

  add(run: Int32Array, next: number): void {
    if (run.length === 0 || run.length > LONGEST_INSERTION) return;
    const use = this.uses.add(next, this.runs.addAll(ROOT, run, 0, run.length));
    if (use === this.counts.length) this.counts.push(0);
    this.counts.items[use]++;
  }

  commonest(vocabularySize: number): Omit<FertilityData, 'logProbabilities'> {
    const { runs, uses } = this;
    const counts = this.counts.view();
    const byWord = groupByKey(counts.map((_, use) => uses.first(use)), vocabularySize);
    const spell = (node: number): number[] => (node === ROOT ? [] : [...spell(runs.parent(node)), runs.symbol(node)]);
    return {
      insertions: packRows(Array.from({ length: runs.size }, (_, node) => spell(node))),
      insertionsBefore: packRows(Array.from({ length: vocabularySize }, (_, word) =>
        rowAt(byWord, word).sort((a, b) => counts[b] - counts[a]).slice(0, INSERTIONS_KEPT).map((use) => uses.second(use)))),
    };
  }
}
