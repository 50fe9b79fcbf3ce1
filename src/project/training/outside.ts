// Parts of a model that other tools made: word links, and a language model.
import { agreementFromLinks } from '../../engine/align/agreement/train';
import { spellSide } from '../../engine/align/agreement/word-forms';
import { isLong } from '../../engine/align/pieces';
import type { AlignerData } from '../../engine/align/train';
import { SYMMETRIZATIONS } from '../../engine/align/symmetrize';
import { InputError, type Place } from '../../engine/core/errors';
import { IntList } from '../../engine/core/memory';
import type { Bitext, Side } from '../../engine/corpus/bitext';
import { describeStrayLink } from '../../engine/corpus/links';
import { rowAt, rowCount, type Rows, RowsBuilder, selectRows } from '../../engine/corpus/rows';
import { UNKNOWN, Vocabulary } from '../../engine/corpus/vocabulary';
import { type KneserNeyData, withoutCounts } from '../../engine/lm/kneser-ney';
import { readArpa } from '../../formats/arpa';
import { formatCount } from '../../formats/limits';
import { unescapeWord } from '../../formats/moses/fields';
import { isBlank } from '../../formats/reading';
import { readWordLinks } from '../../formats/word-links';
import { readCorpora } from '../corpora/read';
import type { TrainPlan } from '../options';
import type { TrainRequest } from './train';

type Warn = (warning: string) => void;

/** One row for each pair of `bitext`. The files may also have lines for the pairs that were skipped for an empty side. */
export async function readOutsideLinks(request: TrainRequest, { reading, settings }: TrainPlan, bitext: Bitext, warn: Warn): Promise<Rows> {
  const files = request.links ?? [];
  const builder = new RowsBuilder();
  const lineCounts: number[] = [];
  for (const file of files) lineCounts.push(await readWordLinks(file, (links) => builder.add(links)));
  const listed = builder.build();
  const [lines, pairs] = [rowCount(listed), rowCount(bitext.source.sentences)];
  const filled = new IntList();
  if (lines > pairs) {
    await readCorpora(request.corpora, request, ({ source, target }) => filled.push(+!(isBlank(source) || isBlank(target))), { ...reading, keepEmpty: true });
  }
  // Lines that belong to no pair, such as blank ones at the end, must hold no link.
  const layouts = [(row: number): boolean => row < filled.length && filled.items[row] === 1, (row: number): boolean => row < pairs];
  const isUsed = layouts.find((used) => {
    const kept = selectRows(listed, used);
    return rowCount(kept) === pairs && kept.items.length === listed.items.length;
  });
  if (!isUsed) {
    const reason = `the number of lines, ${formatCount(lines)}, is not that of the pairs, ${formatCount(pairs)}; give a line for each, in the corpora's order`;
    throw new InputError(reason, { file: files.join(', ') });
  }
  for (let row = 0, pair = 0; row < lines; row++) {
    if (isUsed(row)) checkRange(rowAt(listed, row), bitext, pair++, settings.tokenized, () => placeOf(row, files, lineCounts));
  }
  if (!settings.tokenized) warn(`${files[0]}: its positions are taken to count Phrasewright's own tokens; for tokenised text, use the option tokenized`);
  return selectRows(listed, isUsed);
}

function checkRange(links: Int32Array, { source, target }: Bitext, pair: number, tokenized: boolean, place: () => Place): void {
  const [sourceLength, targetLength] = [source, target].map(({ sentences: { starts } }) => starts[pair + 1] - starts[pair]);
  const fault = describeStrayLink(links, sourceLength, targetLength);
  if (!fault) return;
  const remedy = `write the source position first, counted from 0${tokenized ? '' : ', and use the option tokenized for tokenised text'}`;
  throw new InputError(`${fault}; ${remedy}`, place());
}

function placeOf(row: number, files: readonly string[], lineCounts: readonly number[]): Place {
  let [index, line] = [0, row + 1];
  while (line > lineCounts[index]) line -= lineCounts[index++];
  return { file: files[index], line };
}

/** The aligner that given links imply, for the pairs that are learned later. */
export function alignerFromLinks(bitext: Bitext, links: Rows): AlignerData {
  const isShort = (pair: number): boolean => !isLong(rowAt(bitext.source.sentences, pair), rowAt(bitext.target.sentences, pair));
  const [source, target] = [bitext.source, bitext.target].map((side) => spellSide({ ...side, sentences: selectRows(side.sentences, isShort) }));
  const agreement = agreementFromLinks({ source, target }, selectRows(links, isShort));
  return { version: 1, aligner: 'agreement', symmetrization: SYMMETRIZATIONS[0], agreement };
}

/** A model that lacks more than this share of the running words was probably built from other tokens. */
const MOST_UNKNOWN = 0.05;

/** Keeps only the n-grams over the side's own words, since no translation holds others. */
export async function readOutsideModel(file: string, side: Side, language: string, warn: Warn): Promise<KneserNeyData> {
  const vocabulary = Vocabulary.unpack(side.words);
  const builder = await readArpa(file, {
    languages: [language],
    onWarning: (warning) => warn(`${file}: ${warning}`),
    // The corpus may carry Moses's escapes too.
    idOf: (word) => [word, unescapeWord(word)].map((spelling) => vocabulary.id(spelling)).find((id) => id !== UNKNOWN),
    missingUnknown: 'rarest',
  });
  const { items } = side.sentences;
  const share = items.reduce((count, word) => count + Number(!builder.has(word)), 0) / items.length;
  if (share > MOST_UNKNOWN) warn(`${file}: it lacks ${Math.round(100 * share)}% of the corpus's running words; check its language, tokens and case`);
  return withoutCounts(builder.build(side.vocabularySize));
}
