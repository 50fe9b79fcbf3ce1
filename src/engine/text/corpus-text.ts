import { IntList } from '../core/memory';
import type { Side } from '../corpus/bitext';
import { RowsBuilder } from '../corpus/rows';
import { eachString, packStrings, stringCount, type PackedStrings } from '../corpus/strings';
import { Vocabulary } from '../corpus/vocabulary';
import { languageOf } from './languages';
import { shapeOf } from './letter-case';
import { MASKS } from './masks';
import { countQuotes, type QuoteHabits } from './quotes';
import { scan, scanTokenized } from './scanner';
import { SpacingLearner, type SpacingHabits } from './spacing';
import { isWordLike, type ScannedToken } from './token';
import { forcedCapitals, learnSpellings, Truecaser } from './truecasing';

export interface TextOptions {
  language: string;
  /** Split on white space only: no case change, masking or sentence splitting. */
  tokenized: boolean;
}

/** How one side of a corpus is written. It is stored with the model. */
export interface TextHabits extends TextOptions {
  /** For the Truecaser. */
  spellings: PackedStrings;
  /** How often each mask occurs. */
  maskCounts: Record<string, number>;
  spacing: SpacingHabits;
  quotes: QuoteHabits;
  /** The share of segments that start with a capital, among those that start with a letter that has case. */
  capitalStarts: number;
  /** The share of segments that end in a full stop, a question mark or an exclamation mark. */
  finalStops: number;
  /** The apostrophe inside words. Forms always have the straight one. */
  apostrophe: string;
}

/** One row of word ids for each segment, in order, and the habits that a TextCodec needs to give the same tokens. */
export function encodeCorpus(segments: PackedStrings, options: TextOptions): { side: Side; habits: TextHabits } {
  const vocabulary = new Vocabulary();
  const rows = new RowsBuilder();
  const habits = options.tokenized
    ? encodeTokenized(segments, vocabulary, rows)
    : encodeWritten(segments, options.language, vocabulary, rows);
  return {
    side: { sentences: rows.build(), words: vocabulary.pack(), vocabularySize: vocabulary.size },
    habits: { language: options.language, tokenized: options.tokenized, ...habits },
  };
}

type Learnt = Omit<TextHabits, keyof TextOptions>;

function encodeTokenized(segments: PackedStrings, vocabulary: Vocabulary, rows: RowsBuilder): Learnt {
  for (const text of eachString(segments)) {
    for (const token of scanTokenized(text).tokens) rows.push(vocabulary.add(token.form));
    rows.endRow();
  }
  return { spellings: packStrings([]), maskCounts: {}, ...new TypographyLearner().habits() };
}

/** Typography is learnt from about this many segments, spread evenly. */
const SAMPLE_SIZE = 15_000;
const END_OF_ROW = -1;

/** Text is scanned once, into spellings; when their usual case is known, a table turns them into word ids. */
function encodeWritten(segments: PackedStrings, tag: string, vocabulary: Vocabulary, rows: RowsBuilder): Learnt {
  const language = languageOf(tag);
  const written = new Vocabulary();
  /** For each token, twice the id of its spelling, plus one if its case was forced. */
  const codes = new IntList();
  const typography = new TypographyLearner();
  const stride = Math.ceil(stringCount(segments) / SAMPLE_SIZE);
  let row = 0;
  for (const text of eachString(segments)) {
    const { tokens } = scan(text, language);
    const first = codes.length;
    for (const token of tokens) codes.push(2 * written.add(token.spelling));
    for (const index of forcedCapitals(tokens)) codes.items[first + index]++;
    codes.push(END_OF_ROW);
    if (row++ % stride === 0) typography.add(text, tokens);
  }

  const counts = new Int32Array(written.size);
  for (const code of codes.view()) if (code % 2 === 0) counts[code / 2]++;
  const spellings = learnSpellings(Array.from(counts, (_, id) => written.word(id)), counts, language);
  const truecaser = new Truecaser(spellings, language);
  const ids = new Int32Array(2 * written.size);
  for (const code of codes.view()) {
    if (code === END_OF_ROW) rows.endRow();
    else rows.push((ids[code] ||= vocabulary.add(truecaser.form(written.word(code >> 1), code % 2 === 1))));
  }
  const maskCounts = Object.fromEntries(Object.values(MASKS).map((mask) => [mask, counts[written.id(mask)]]));
  return { spellings, maskCounts, ...typography.habits() };
}

class TypographyLearner {
  private readonly spacing = new SpacingLearner();
  private readonly quotes: QuoteHabits = {};
  private capitalStarts = 0;
  private smallStarts = 0;
  private segments = 0;
  private finalStops = 0;
  /** Curly apostrophes less straight ones. */
  private curlyLead = 0;

  add(text: string, tokens: ScannedToken[]): void {
    this.spacing.add(tokens);
    countQuotes(tokens.map((token) => token.spelling), this.quotes);
    this.segments++;
    if (/^[.!?。！？]$/.test(tokens.at(-1)?.spelling ?? '')) this.finalStops++;
    const first = tokens.find((token) => isWordLike(token.spelling));
    const shape = first && !first.protected ? shapeOf(first.spelling) : 'caseless';
    if (shape === 'capitalized') this.capitalStarts++;
    else if (shape === 'lower') this.smallStarts++;
    for (const mark of text.match(/['’](?<=\p{L}.)(?=\p{L})/gu) ?? []) this.curlyLead += mark === '’' ? 1 : -1;
  }

  habits(): Omit<Learnt, 'spellings' | 'maskCounts'> {
    return {
      spacing: this.spacing.habits(),
      quotes: this.quotes,
      capitalStarts: this.capitalStarts / Math.max(1, this.capitalStarts + this.smallStarts),
      finalStops: this.finalStops / Math.max(1, this.segments),
      apostrophe: this.curlyLead > 0 ? '’' : "'",
    };
  }
}
