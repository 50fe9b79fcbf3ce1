import { ignoreProgress, inlineExecutor, type Progress } from '../core/tasks';
import { packRows, rowAt } from '../corpus/rows';
import { Vocabulary } from '../corpus/vocabulary';
import { LinkCounts, NO_COUNTS, type PackedCounts } from './agreement/counts';
import { trainAgreement } from './agreement/train';
import { certainLink } from './agreement/weighted-links';
import { type Spelled, type SpelledSide, wordForms } from './agreement/word-forms';
import { anchorEvidence } from './beads/anchor-evidence';
import { diagonal } from './beads/band';
import { lengthEvidence, letterCount, total } from './beads/length-evidence';
import { type Bead, type Evidence, findBeads, pathOf, type Range } from './beads/search';
import { wordEvidence } from './beads/word-evidence';
import { MAX_LENGTH } from './grid';
import type { AlignerData } from './train';

type Sentences = readonly (readonly string[])[];

export interface DocumentOptions {
  /** A model of the same language pair, whose lexicon joins the one learned from the documents. */
  readonly model?: AlignerData;
  readonly progress?: Progress;
}

/** The first search has no path to follow, so its band is as wide as about this many cuts allow. */
const FIRST_SEARCH_CUTS = 1e6;
/** Only one-to-one beads this sure teach the lexicon. */
const SURE = 0.6;
const LEXICON_ROUNDS = 2;

/**
 * Pairs the tokenised sentences of a text with those of its translation. The beads cover both in order.
 * A first search uses lengths and shared spellings; later ones add a lexicon learned from the surest beads so far.
 */
export async function alignDocuments(
  sourceText: Sentences, targetText: Sentences, options: DocumentOptions = {},
): Promise<Bead[]> {
  const { model, progress = ignoreProgress } = options;
  const [source, target] = [new Document(sourceText), new Document(targetText)];
  const [sources, targets] = [sourceText.length, targetText.length];
  // Merged sentences bias the ratio of mean lengths, and omissions that of total lengths; start between the two.
  const firstRatio = (total(target.lengths) / total(source.lengths)) * Math.sqrt(sources / targets);
  const withLengths = (ratio: number, other: Evidence): Evidence => {
    const byLength = lengthEvidence(source.lengths, target.lengths, ratio);
    return (i, sourceCount, j, targetCount) =>
      byLength(i, sourceCount, j, targetCount) + other(i, sourceCount, j, targetCount);
  };

  const radius = Math.max(10, Math.round(FIRST_SEARCH_CUTS / (2 * (sources + targets + 1))));
  const byAnchors = anchorEvidence(source.units, target.units);
  let beads = findBeads(diagonal(sources, targets), radius, withLengths(firstRatio, byAnchors));
  for (let round = 0; round < LEXICON_ROUNDS && sources > 0 && targets > 0; round++) {
    progress((round + 1) / (LEXICON_ROUNDS + 1));
    const matched = beads.filter((bead) => size(bead.source) > 0 && size(bead.target) > 0);
    const ratio = target.letters(matched.map((bead) => bead.target)) / source.letters(matched.map((bead) => bead.source));
    const byWords = await learnWords(source, target, matched, model?.agreement.counts ?? NO_COUNTS);
    beads = findBeads(pathOf(beads), 3, withLengths(ratio || firstRatio, byWords));
  }
  progress(1);
  return beads;
}

function size({ start, end }: Range): number {
  return end - start;
}

class Document {
  /** The first MAX_LENGTH words of each sentence. */
  readonly units: Spelled[];
  readonly lengths: number[];

  constructor(sentences: Sentences) {
    const vocabulary = new Vocabulary();
    const rows = sentences.map((words) => Int32Array.from(words, (word) => vocabulary.add(word)));
    const forms = wordForms(Array.from({ length: vocabulary.size }, (_, id) => vocabulary.word(id)));
    this.units = rows.map((words) => ({ forms, words: words.subarray(0, MAX_LENGTH) }));
    this.lengths = rows.map((words) => letterCount({ forms, words }));
  }

  letters(ranges: readonly Range[]): number {
    return total(ranges.flatMap(({ start, end }) => this.lengths.slice(start, end)));
  }

  select(sentences: readonly number[]): SpelledSide {
    return { forms: this.units[0].forms, sentences: packRows(sentences.map((index) => this.units[index].words)) };
  }
}

async function learnWords(
  source: Document, target: Document, beads: readonly Bead[], known: PackedCounts,
): Promise<Evidence> {
  const sure = beads.filter((bead) => bead.confidence >= SURE && size(bead.source) === 1 && size(bead.target) === 1);
  const bitext = {
    source: source.select(sure.map((bead) => bead.source.start)),
    target: target.select(sure.map((bead) => bead.target.start)),
  };
  const { links } = await trainAgreement(bitext, 'intersection', inlineExecutor, ignoreProgress);
  const counts = new LinkCounts(known);
  const taught = new Map<number, { partner: number; links: Int32Array }>();
  sure.forEach((bead, pair) => {
    counts.addPair(source.units[bead.source.start], target.units[bead.target.start], rowAt(links, pair), 1);
    taught.set(bead.source.start, { partner: bead.target.start, links: rowAt(links, pair).map(certainLink) });
  });
  return wordEvidence(counts, source.units, target.units, (i, j) =>
    (taught.get(i)?.partner === j ? taught.get(i)?.links : undefined));
}
