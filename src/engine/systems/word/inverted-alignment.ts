import { linkSource, linkTarget } from '../../corpus/links';
import { rowAt } from '../../corpus/rows';
import { type AlignedCorpus, sentenceAt } from '../../phrases/aligned-corpus';
import { linkCount } from '../../phrases/link-counts';

/**
 * The inverted alignment of a sentence pair: for each target position, the source positions that it covers, ascending.
 * A source word is covered at most once, so of several links it keeps the one most typical of the target word.
 */
export function invertedAlignment(corpus: AlignedCorpus, pair: number): number[][] {
  const [source, target] = [sentenceAt(corpus.source, pair), sentenceAt(corpus.target, pair)];
  const { linkCounts } = corpus;
  const owners = new Int32Array(source.length).fill(-1);
  const strengths = new Float64Array(source.length);
  for (const packed of rowAt(corpus.links, pair)) {
    const [from, to] = [linkSource(packed), linkTarget(packed)];
    const strength = linkCount(linkCounts, source[from], target[to]) ** 2 / linkCounts.targetTotals[target[to]];
    if (strength > strengths[from]) [owners[from], strengths[from]] = [to, strength];
  }
  const covered = Array.from(target, (): number[] => []);
  owners.forEach((owner, position) => covered[owner]?.push(position));
  return covered;
}
