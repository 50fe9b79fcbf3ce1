import type { Options } from '../search/options';
import { type AlignedCorpus, isLinked } from './aligned-corpus';
import { Extractor } from './extraction';

/** One occurrence of a phrase pair, by its positions in an AlignedCorpus. */
export type ExampleVisitor = (sourceAt: number, sourceEnd: number, targetAt: number, targetEnd: number) => void;

/** Visits every phrase pair of up to `maxLength` words that agrees with the links of one sentence pair. */
export function extractExamples({ source, target }: AlignedCorpus, pair: number, maxLength: number, visit: ExampleVisitor): void {
  const extractor = new Extractor(source, target, maxLength);
  const boundary = source.starts[pair + 1] - 1;
  for (let sourceAt = source.starts[pair]; sourceAt < boundary; sourceAt++) {
    for (let sourceEnd = sourceAt + 1; sourceEnd <= Math.min(boundary, sourceAt + maxLength); sourceEnd++) {
      if (!extractor.project(sourceAt, sourceEnd)) continue;
      for (let start = extractor.firstStart; start <= extractor.lastStart; start++) {
        for (let end = extractor.firstEnd; end <= extractor.lastEndFrom(start); end++) visit(sourceAt, sourceEnd, start, end);
      }
    }
  }
}

/** Links the newest word of the open option as the corpus links `targetAt`. `shift` turns corpus positions into the sentence's. */
export function linkAsExample(options: Options, offset: number, corpus: AlignedCorpus, targetAt: number, shift: number): void {
  const { reach } = corpus.target;
  for (let sourceAt = reach[2 * targetAt]; sourceAt <= reach[2 * targetAt + 1]; sourceAt++) {
    if (isLinked(corpus, sourceAt, targetAt)) options.addLink(sourceAt + shift, offset);
  }
}

/** Models that list every phrase pair learn from an even sample of about this many source words. */
const MOST_LISTED_WORDS = 2e6;

/** The sentence pairs whose phrase pairs can be listed in bounded memory: all of them, unless the corpus is large. */
export function listablePairs({ source }: AlignedCorpus): number[] {
  const stride = Math.ceil(source.tokens.length / MOST_LISTED_WORDS);
  return Array.from({ length: Math.ceil((source.starts.length - 1) / stride) }, (_, index) => index * stride);
}
