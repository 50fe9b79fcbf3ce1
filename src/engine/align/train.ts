import { type Executor, ignoreProgress, type Progress } from '../core/tasks';
import type { Bitext } from '../corpus/bitext';
import { rowAt, type Rows, selectRows } from '../corpus/rows';
import { LinkCounts } from './agreement/counts';
import { type AgreementData, agreementFromLinks, trainAgreement } from './agreement/train';
import { type SpelledBitext, spellSide } from './agreement/word-forms';
import { CLASSIC_ALIGNERS } from './classic/models';
import { type ClassicData, trainClassic } from './classic/train';
import { cutIntoPieces, hasLongPair, joinPieces, sampleStride, splitEvenly, type Splitter } from './pieces';
import { splitAtPunctuation } from './split';
import { type SymmetrizationName, SYMMETRIZATIONS } from './symmetrize';

/** The default comes first. */
export const ALIGNERS = ['agreement', ...CLASSIC_ALIGNERS] as const;
export type AlignerName = (typeof ALIGNERS)[number];

export interface AlignOptions {
  readonly aligner: AlignerName;
  readonly symmetrization?: SymmetrizationName;
}

export interface AlignerData {
  readonly version: 1;
  readonly aligner: AlignerName;
  readonly symmetrization: SymmetrizationName;
  /** Every aligner has this part: it serves new words, learned pairs, splitting and pair quality. */
  readonly agreement: AgreementData;
  /** The IBM and HMM aligners' own tables. */
  readonly classic?: ClassicData;
}

/** Learns to align from the bitext alone, and gives one row of links for each pair. */
export async function trainAligner(
  bitext: Bitext, options: AlignOptions, executor: Executor, progress: Progress,
): Promise<{ links: Rows; model: AlignerData }> {
  const { aligner, symmetrization = SYMMETRIZATIONS[0] } = options;
  const spelled = { source: spellSide(bitext.source), target: spellSide(bitext.target) };
  const split = hasLongPair(bitext) ? await trainSplitter(spelled, executor) : splitEvenly;
  const { pieces, firstPieces } = cutIntoPieces(spelled, split);
  const settings = { version: 1, aligner, symmetrization } as const;
  if (aligner === 'agreement') {
    const { links, data } = await trainAgreement(pieces, symmetrization, executor, progress);
    return { links: joinPieces(links, pieces, firstPieces), model: { ...settings, agreement: data } };
  }
  const { links, data } = await trainClassic(pieces, aligner, symmetrization, executor, progress);
  const model = { ...settings, agreement: agreementFromLinks(pieces, links), classic: data };
  return { links: joinPieces(links, pieces, firstPieces), model };
}

/** Splitting needs only a rough lexicon, learned from a sample of about so many cells. */
const SPLITTER_CELLS = 0.7e6;

async function trainSplitter({ source, target }: SpelledBitext, executor: Executor): Promise<Splitter> {
  const stride = sampleStride({ source, target }, SPLITTER_CELLS);
  const sampled = (pair: number): boolean => pair % stride === 0;
  const { pieces, firstPieces } = cutIntoPieces({
    source: { ...source, sentences: selectRows(source.sentences, sampled) },
    target: { ...target, sentences: selectRows(target.sentences, sampled) },
  }, splitEvenly);
  const draft = await trainAgreement(pieces, 'intersection', executor, ignoreProgress);
  const links = joinPieces(draft.links, pieces, firstPieces);
  return (sourceWords, targetWords, pair) => {
    const texts = [{ forms: source.forms, words: sourceWords }, { forms: target.forms, words: targetWords }] as const;
    const counts = new LinkCounts(draft.data.counts);
    // The pair's own draft links would argue for the even cuts that they came from.
    if (sampled(pair)) counts.addPair(...texts, rowAt(links, pair / stride), -1);
    return splitAtPunctuation(...texts, counts);
  };
}
