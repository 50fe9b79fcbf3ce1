// Input: the aligned corpus. Output: an n-gram transducer over its phrase pairs, with two translation scores for each.
import type { Task } from '../../core/tasks';
import { link, linkSource } from '../../corpus/links';
import { rowAt, type Rows, RowsBuilder } from '../../corpus/rows';
import { FIRST_WORD } from '../../corpus/vocabulary';
import { estimateKneserNey } from '../../lm/kneser-ney';
import { ngramTransducer } from '../../lm/ngram-transducer';
import { type AlignedCorpus, pairCount, sentenceAt } from '../../phrases/aligned-corpus';
import { EMPTY_WORD, linkCount, type LinkCounts } from '../../phrases/link-counts';
import { type Fst, sharedFst } from '../../transducers/fst';
import { type Pairs, PairsBuilder } from './pairs';
import { monotoneCuts } from './segmentation';
import { translationScores } from './translation-scores';

/** An arc's three weights are its own in `ngrams`, and the `direct` and `inverse` of the pair that it reads. */
export interface GiatiData {
  readonly version: 1;
  readonly pairs: Pairs;
  /** It reads FIRST_WORD + a pair's row, backs off by epsilon, and ends by SENTENCE_END. An arc's tag is its index. */
  readonly ngrams: Fst;
  /** By pair: the log probability of the target phrase given the source phrase, and the reverse. */
  readonly direct: Float32Array;
  readonly inverse: Float32Array;
}

/** The paper's best. */
const ORDER = 4;
/** The share of a word's links that makes a translation of it a pair of its own. */
const LEAST_SHARE = 0.05;

export const giatiTask: Task<AlignedCorpus, GiatiData> = {
  name: 'giati',
  run(corpus) {
    const counts = corpus.linkCounts;
    const builder = new PairsBuilder();
    const text = segmentCorpus(corpus, builder);
    addWordPairs(counts, builder);
    const { pairs, rows } = builder.build();
    const texts = [{ starts: text.starts, items: text.items.map((number) => FIRST_WORD + rows[number]) }];
    const ngrams = ngramTransducer(estimateKneserNey({ texts, vocabularySize: FIRST_WORD + rows.length, order: ORDER }), { readsEnd: true });
    const ratio = (corpus.target.tokens.length - pairCount(corpus)) / (corpus.source.tokens.length - pairCount(corpus));
    const direct = (target: number, source: number): number => linkCount(counts, source, target) / counts.sourceTotals[source];
    const inverse = (source: number, target: number): number => linkCount(counts, source, target) / counts.targetTotals[target];
    return {
      version: 1,
      pairs,
      ngrams: sharedFst({ ...ngrams, tags: ngrams.tags.map((_, arc) => arc) }),
      direct: translationScores(pairs.targets, pairs.sources, direct, ratio),
      inverse: translationScores(pairs.sources, pairs.targets, inverse, 1 / ratio),
    };
  },
};

/** Each sentence pair as a string of phrase pairs. */
function segmentCorpus(corpus: AlignedCorpus, builder: PairsBuilder): Rows {
  const text = new RowsBuilder();
  for (let pair = 0; pair < pairCount(corpus); pair++) {
    const [source, target, links] = [sentenceAt(corpus.source, pair), sentenceAt(corpus.target, pair), rowAt(corpus.links, pair)];
    let start = { source: 0, target: 0 };
    let endLink = 0;
    for (const end of monotoneCuts(links, source.length, target.length)) {
      const [firstLink, origin] = [endLink, link(start.source, start.target)];
      while (endLink < links.length && linkSource(links[endLink]) < end.source) endLink++;
      const inside = links.subarray(firstLink, endLink).map((packed) => packed - origin);
      text.push(builder.add(source.subarray(start.source, end.source), target.subarray(start.target, end.target), inside));
      start = end;
    }
    if (links.length > 0) text.endRow();
  }
  return text.view();
}

/** Many words occur only inside longer pairs. These pairs translate them alone, with the probability of an unseen symbol. */
function addWordPairs({ starts, targets, counts, sourceTotals }: LinkCounts, builder: PairsBuilder): void {
  const links = Int32Array.of(link(0, 0));
  for (let word = FIRST_WORD; word < sourceTotals.length; word++) {
    for (let at = starts[word]; at < starts[word + 1]; at++) {
      if (targets[at] === EMPTY_WORD || counts[at] < LEAST_SHARE * sourceTotals[word]) continue;
      builder.add(Int32Array.of(word), targets.subarray(at, at + 1), links);
    }
  }
}
