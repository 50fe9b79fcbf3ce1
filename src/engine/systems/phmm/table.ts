import { linkSource, linkTarget } from '../../corpus/links';
import { rowAt } from '../../corpus/rows';
import { ABSENT, ROOT } from '../../corpus/trie';
import type { AlignedCorpus } from '../../phrases/aligned-corpus';
import { CorpusTable } from '../../phrases/corpus-table';
import { linkAsExample } from '../../phrases/examples';
import { lexicalWeight } from '../../phrases/tally';
import type { FeatureInfo, PhraseTable } from '../../search/features';
import { Options } from '../../search/options';
import type { Resources } from '../system';
import { SegmentCounts } from './segment-counts';
import { EXCEPTION_FIELDS, type PhraseHmmData } from './train';

const SEGMENT_FEATURES: readonly FeatureInfo[] = [
  {
    name: 'directSegment',
    description: 'How often the source phrase is translated this way, over all segmentations of the corpus.',
    weight: 0.1,
  },
  { name: 'inverseSegment', description: "The hidden Markov model's probability of the source phrase, given the target phrase.", weight: 0.1 },
];

/** What is read from the extracted table: the two starting probabilities, then the features that are kept as they are. */
const EXTRACTED = ['directPhrase', 'inversePhrase', 'directLexical', 'inverseLexical'];

/** The extracted phrase pairs and those admitted for coverage, under the probabilities that EM gave them. */
export class PhraseHmmTable implements PhraseTable {
  readonly features: readonly FeatureInfo[];
  private readonly counts: SegmentCounts;
  private readonly corpus: AlignedCorpus;
  private readonly extracted: CorpusTable;
  private readonly found: Options;
  private readonly columns: readonly number[];

  constructor(private readonly data: PhraseHmmData, { core, layers, isMask }: Resources) {
    this.counts = new SegmentCounts(data);
    this.corpus = core.phrases.corpus;
    this.extracted = new CorpusTable(layers);
    const { features } = this.extracted;
    this.found = new Options(features.length, isMask);
    this.columns = EXTRACTED.map((name) => features.findIndex((feature) => feature.name === name));
    this.features = [...SEGMENT_FEATURES, ...this.columns.slice(SEGMENT_FEATURES.length).map((column) => features[column])];
  }

  addOptions(options: Options): void {
    const { found, counts: { trie } } = this;
    const { words } = options.sentence;
    found.reset(options.sentence);
    this.extracted.addOptions(found);
    for (let option = 0; option < found.count; option++) if (!found.isExcluded(option)) this.addExtracted(options, option);
    for (let start = 0; start < words.length; start++) {
      for (let end = start + 1, node = ROOT; end <= words.length; end++) {
        node = trie.child(node, words[end - 1]);
        if (node === ABSENT) break;
        for (const exception of rowAt(this.data.exceptionsBySource, node)) this.addException(options, start, end, exception);
      }
    }
  }

  private addExtracted(options: Options, original: number): void {
    const { found } = this;
    const option = options.begin(found.starts.items[original], found.ends.items[original]);
    for (const word of found.wordsOf(original)) options.addWord(word);
    for (let at = found.linkStarts.items[original]; at < found.linkStarts.items[original + 1]; at++) {
      options.addLink(linkSource(found.links.items[at]), linkTarget(found.links.items[at]));
    }
    options.finish();
    this.score(options, option, this.columns.map((column) => found.values[original * found.valueCount + column]));
  }

  private addException(options: Options, start: number, end: number, exception: number): void {
    const { corpus } = this;
    const [sourceAt, targetAt, targetEnd] = this.data.exceptions.subarray(exception * EXCEPTION_FIELDS);
    const option = options.begin(start, end);
    for (let at = targetAt; at < targetEnd; at++) {
      options.addWord(corpus.target.tokens[at]);
      linkAsExample(options, at - targetAt, corpus, at, start - sourceAt);
    }
    options.finish();
    const lexical = [lexicalWeight(corpus.target, targetAt, targetEnd - targetAt), lexicalWeight(corpus.source, sourceAt, end - start)];
    this.score(options, option, [-Infinity, -Infinity, ...lexical]);
  }

  /** `extracted` holds the values named in EXTRACTED. */
  private score(options: Options, option: number, extracted: readonly number[]): void {
    const [direct, inverse, ...lexical] = extracted;
    const values = [...this.counts.logProbabilities(options, option, direct, inverse), ...lexical];
    values.forEach((value, feature) => options.setValue(option, feature, value));
  }
}
