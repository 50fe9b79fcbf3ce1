import { IntList, sharedCopy } from '../../core/memory';
import { hashPair, PairIndex } from '../../core/pair-index';
import type { Task } from '../../core/tasks';
import { link } from '../../corpus/links';
import { rowAt, type Rows, RowsBuilder } from '../../corpus/rows';
import { groupByKey, ROOT, TrieBuilder, type TrieData } from '../../corpus/trie';
import { type AlignedCorpus, isLinked } from '../../phrases/aligned-corpus';
import { extractExamples, listablePairs } from '../../phrases/examples';
import type { WordClasses } from '../word/classes';

/**
 * A template z is a source class sequence, a target class sequence and the links between them. One example in the
 * core's corpus spells out the last two.
 */
export interface Templates {
  /** Of the source class sequences. */
  readonly sources: TrieData;
  /** Row `node` holds TEMPLATE_FIELDS for each of that sequence's templates, commonest first. */
  readonly records: Rows;
  /** By node: the summed count of the sequence's templates. */
  readonly sourceTotals: Int32Array;
}

export const COUNT = 0;
/** The summed count of the templates with these target classes: p(z | target words) is COUNT over it. */
export const TARGET_TOTAL = 1;
export const SOURCE_AT = 2;
export const TARGET_AT = 3;
export const TARGET_END = 4;
export const TEMPLATE_FIELDS = 5;

/** For each source class sequence. */
const MOST_TEMPLATES = 200;

export const templatesTask: Task<{ corpus: AlignedCorpus; classes: WordClasses }, Templates> = {
  name: 'templates',
  run({ corpus, classes }, progress) {
    const counter = new TemplateCounter(corpus, classes);
    const pairs = listablePairs(corpus);
    pairs.forEach((pair, index) => {
      extractExamples(corpus, pair, corpus.maxPhraseLength, counter.count);
      if (index % 1000 === 0) progress(index / pairs.length);
    });
    return counter.pack();
  },
};

class TemplateCounter {
  private readonly sourceClasses: Int32Array;
  private readonly targetClasses: Int32Array;
  private readonly sources = new TrieBuilder();
  private readonly targets = new TrieBuilder();
  /** Numbers (target node, hash of the links), and then (source node, that number). */
  private readonly linkedTargets = new PairIndex();
  private readonly templates = new PairIndex();
  private readonly records = new IntList();

  constructor(private readonly corpus: AlignedCorpus, classes: WordClasses) {
    this.sourceClasses = corpus.source.tokens.map((word) => classes.source[word]);
    this.targetClasses = corpus.target.tokens.map((word) => classes.target[word]);
  }

  readonly count = (sourceAt: number, sourceEnd: number, targetAt: number, targetEnd: number): void => {
    const source = this.sources.addAll(ROOT, this.sourceClasses, sourceAt, sourceEnd);
    const target = this.targets.addAll(ROOT, this.targetClasses, targetAt, targetEnd);
    const linked = this.linkedTargets.add(target, hashLinks(this.corpus, sourceAt, targetAt, targetEnd));
    const at = this.templates.add(source, linked) * TEMPLATE_FIELDS;
    if (at === this.records.length) for (const field of [0, 0, sourceAt, targetAt, targetEnd]) this.records.push(field);
    this.records.items[at + COUNT]++;
  };

  pack(): Templates {
    const { templates, sources } = this;
    const fields = this.records.view();
    const countOf = (template: number): number => fields[template * TEMPLATE_FIELDS + COUNT];
    const targetOf = (template: number): number => this.linkedTargets.first(templates.second(template));
    const sourceNodes = new Int32Array(templates.size).map((_, template) => templates.first(template));
    const [sourceTotals, targetTotals] = [new Int32Array(sources.size), new Int32Array(this.targets.size)];
    sourceNodes.forEach((source, template) => {
      sourceTotals[source] += countOf(template);
      targetTotals[targetOf(template)] += countOf(template);
    });
    const bySource = groupByKey(sourceNodes, sources.size);
    const records = new RowsBuilder();
    for (let node = 0; node < sources.size; node++) {
      for (const template of rowAt(bySource, node).sort((a, b) => countOf(b) - countOf(a)).subarray(0, MOST_TEMPLATES)) {
        fields[template * TEMPLATE_FIELDS + TARGET_TOTAL] = targetTotals[targetOf(template)];
        for (let field = 0; field < TEMPLATE_FIELDS; field++) records.push(fields[template * TEMPLATE_FIELDS + field]);
      }
      records.endRow();
    }
    return { sources: sources.pack(), records: records.build(), sourceTotals: sharedCopy(Int32Array, sourceTotals) };
  }
}

function hashLinks(corpus: AlignedCorpus, sourceAt: number, targetAt: number, targetEnd: number): number {
  const { reach } = corpus.target;
  let hash = 1;
  for (let at = targetAt; at < targetEnd; at++) {
    for (let linked = reach[2 * at]; linked <= reach[2 * at + 1]; linked++) {
      if (isLinked(corpus, linked, at)) hash = hashPair(hash, link(linked - sourceAt + 1, at - targetAt));
    }
  }
  return hash;
}
