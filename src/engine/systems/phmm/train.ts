import { IntList, shared, sharedCopy } from '../../core/memory';
import type { Progress, Task } from '../../core/tasks';
import { rowAt, type Rows, RowsBuilder } from '../../corpus/rows';
import { groupByKey, ROOT, TrieBuilder, type TrieData } from '../../corpus/trie';
import { type AlignedCorpus, sentenceAt } from '../../phrases/aligned-corpus';
import { type ExampleVisitor, extractExamples, listablePairs } from '../../phrases/examples';
import { findSegments, finestSegments, isSegmentable, pairSymbol, TARGETS } from './segments';
import { forwardBackward, PAIR, SEGMENT_FIELDS, Transitions } from './trellis';

export interface PhraseHmmData {
  readonly version: 1;
  /** The phrase pairs that EM still uses, laid out as in segments.ts. */
  readonly table: TrieData;
  /** By node: a phrase pair's expected count, or the sum of those of a phrase. */
  readonly counts: Float32Array;
  /** The pairs admitted for coverage. Row `source node` numbers them; each has EXCEPTION_FIELDS in `exceptions`. */
  readonly exceptionsBySource: Rows;
  readonly exceptions: Int32Array;
  readonly lengthRate?: number;
  /** The log likelihood of the corpus under the table that each round of EM began with. */
  readonly likelihoods: readonly number[];
}

/** Where an example stands in the core's corpus: the source's start, the target's start and the target's end. */
export const EXCEPTION_FIELDS = 3;

export interface PhraseHmmInput {
  /** Its `maxPhraseLength` is the length threshold. */
  readonly corpus: AlignedCorpus;
  /** Of EM. With 0, the counts are those of extraction. */
  readonly rounds: number;
  /** Of the length model; absent for the paper's uniform transitions. */
  readonly lengthRate?: number;
}

export const phraseHmmTask: Task<PhraseHmmInput, PhraseHmmData> = { name: 'phrase-hmm', run: trainPhraseHmm };

/** Pairs with a lower expected count are not stored. */
const LEAST_COUNT = 1e-3;

export function trainPhraseHmm({ corpus, rounds, lengthRate }: PhraseHmmInput, progress: Progress): PhraseHmmData {
  const pairs = listablePairs(corpus).filter((pair) => isSegmentable(sentenceAt(corpus.source, pair), sentenceAt(corpus.target, pair)));
  const table = new StartingTable(corpus, pairs);
  progress(0.4);
  const segments = new RowsBuilder();
  for (const pair of pairs) segments.add(table.segmentsOf(pair));
  const trellises = segments.view();
  const transitions = new Transitions(lengthRate);
  const likelihoods: number[] = [];
  let counts: Float64Array = new Float64Array(table.trie.size);
  counts.set(table.counts.view());
  for (let round = 0; round < rounds; round++) {
    const logEmissions = maximize(table.trie, counts);
    counts = new Float64Array(counts.length);
    let likelihood = 0;
    pairs.forEach((pair, index) => {
      const row = rowAt(trellises, index);
      const { forward, posteriors } = forwardBackward(
        row, sentenceAt(corpus.source, pair).length, sentenceAt(corpus.target, pair).length, transitions, (node) => logEmissions[node]);
      posteriors.forEach((posterior, segment) => (counts[row[segment * SEGMENT_FIELDS + PAIR]] += posterior));
      likelihood += forward;
    });
    likelihoods.push(likelihood);
    progress(0.5 + (0.5 * (round + 1)) / rounds);
  }
  return { version: 1, ...storedTable(table, counts), lengthRate, likelihoods };
}

/** The extracted phrase pairs, and those that the sentence pairs need beside them to be covered. */
class StartingTable {
  readonly trie = new TrieBuilder();
  /** By node, up to the last phrase pair. */
  readonly counts = new IntList();
  /** The example of each pair admitted for coverage, by node. */
  readonly exceptions = new Map<number, number[]>();
  private readonly targets = this.trie.add(ROOT, TARGETS);

  constructor(private readonly corpus: AlignedCorpus, pairs: readonly number[]) {
    const count: ExampleVisitor = (sourceAt, sourceEnd, targetAt, targetEnd) => this.count(sourceAt, sourceEnd, targetAt, targetEnd);
    for (const pair of pairs) extractExamples(corpus, pair, corpus.maxPhraseLength, count);
    for (const pair of pairs.filter((candidate) => this.segmentsOf(candidate).length === 0)) this.cover(pair);
  }

  segmentsOf(pair: number): Int32Array {
    return findSegments(this.trie, sentenceAt(this.corpus.source, pair), sentenceAt(this.corpus.target, pair));
  }

  private count(sourceAt: number, sourceEnd: number, targetAt: number, targetEnd: number): number {
    const { trie, counts, corpus } = this;
    const source = trie.addAll(ROOT, corpus.source.tokens, sourceAt, sourceEnd);
    const node = trie.add(source, pairSymbol(trie.addAll(this.targets, corpus.target.tokens, targetAt, targetEnd)));
    while (counts.length <= node) counts.push(0);
    counts.items[node]++;
    return node;
  }

  /** The exception to the threshold: the shortest segments that the pair's links allow, however long they are. */
  private cover(pair: number): void {
    const { source, target, links, maxPhraseLength } = this.corpus;
    const pairLinks = rowAt(links, pair);
    for (const segment of finestSegments(pairLinks, sentenceAt(source, pair).length, sentenceAt(target, pair).length)) {
      const [sourceAt, sourceEnd] = [segment.sourceStart, segment.sourceEnd].map((position) => source.starts[pair] + position);
      const [targetAt, targetEnd] = [segment.targetStart, segment.targetEnd].map((position) => target.starts[pair] + position);
      const extracted = pairLinks.length > 0 && Math.max(sourceEnd - sourceAt, targetEnd - targetAt) <= maxPhraseLength;
      if (extracted) continue;
      const node = this.count(sourceAt, sourceEnd, targetAt, targetEnd);
      if (this.counts.items[node] === 1) this.exceptions.set(node, [sourceAt, targetAt, targetEnd]);
    }
  }
}

/** The M step: log p(source phrase | target phrase), by node. */
function maximize(trie: TrieBuilder, counts: Float64Array): Float64Array {
  const totals = new Float64Array(counts.length);
  counts.forEach((count, node) => count > 0 && (totals[pairSymbol(trie.symbol(node))] += count));
  return counts.map((count, node) => (count > 0 ? Math.log(count / totals[pairSymbol(trie.symbol(node))]) : -Infinity));
}

function storedTable({ trie, exceptions }: StartingTable, counts: Float64Array): Omit<PhraseHmmData, 'version' | 'likelihoods'> {
  const kept = new TrieBuilder();
  const copy = (node: number): number => (node === ROOT ? ROOT : kept.add(copy(trie.parent(node)), trie.symbol(node)));
  const copies = new Int32Array(counts.length);
  counts.forEach((count, node) => {
    if (count >= LEAST_COUNT) copies[node] = kept.add(copy(trie.parent(node)), pairSymbol(copy(pairSymbol(trie.symbol(node)))));
  });
  const keptCounts = shared(Float32Array, kept.size);
  copies.forEach((pair, node) => {
    if (pair !== ROOT) for (const holder of [pair, kept.parent(pair), pairSymbol(kept.symbol(pair))]) keptCounts[holder] += counts[node];
  });
  const used = [...exceptions].filter(([node]) => copies[node] !== ROOT);
  return {
    table: kept.pack(),
    counts: keptCounts,
    exceptionsBySource: groupByKey(Int32Array.from(used, ([node]) => kept.parent(copies[node])), kept.size),
    exceptions: sharedCopy(Int32Array, used.flatMap(([, example]) => example)),
  };
}
