/** Tells a line break that only wraps a sentence from one that separates two things. */
import { shapeOf } from './letter-case';
import { MASKS } from './masks';
import { hasLineBreak, isLayout, isWordLike, type ScannedToken } from './token';
import type { UsualSpelling } from './truecasing';
import { isUnspaced } from './unspaced';

interface Line {
  /** The index of its first token. */
  first: number;
  tokens: ScannedToken[];
  width: number;
}

const ENDS_SENTENCE = /[.!?:…。！？：؟।]$/;
const BULLET = /^(?:[-*+•◦▪‣–—>|]|#+)$/;
/** Narrower lines are taken for wrapped prose only on other evidence. */
const PROSE_WIDTH = 40;
/** A line counts as full when the next word would take it past this share of the longest line. */
const FULL = 0.8;

/** The indices of the tokens that start a line but go on with the sentence of the line before. */
export function wrappedLineStarts(tokens: ScannedToken[], usual?: UsualSpelling): Set<number> {
  const wrapped = new Set<number>();
  for (const run of runsOf(linesOf(tokens))) {
    const widest = run.reduce((most, line) => Math.max(most, line.width), 0);
    const finished = endsSentence(run[run.length - 1]);
    let opening = run[0];
    for (let i = 1; i < run.length; i++) {
      if (continues(opening, run[i - 1], run[i], { widest, finished, usual })) wrapped.add(run[i].first);
      else opening = run[i];
    }
  }
  return wrapped;
}

function linesOf(tokens: ScannedToken[]): Line[] {
  const lines: Line[] = [];
  tokens.forEach((token, index) => {
    if (index === 0 || hasLineBreak(token.gap)) lines.push({ first: index, tokens: [], width: 0 });
    const line = lines[lines.length - 1];
    line.width += (line.tokens.length > 0 ? token.gap.length : 0) + widthOf(token);
    line.tokens.push(token);
  });
  return lines;
}

function widthOf({ start, end, spelling }: ScannedToken): number {
  return (end - start) * (isUnspaced(spelling) ? 2 : 1);
}

/** Groups the lines that nothing visible separates: no final punctuation, blank line, list marker or new row. */
function runsOf(lines: Line[]): Line[][] {
  const runs: Line[][] = [];
  lines.forEach((line, index) => {
    if (index === 0 || endsSentence(lines[index - 1]) || startsBlock(line)) runs.push([]);
    runs[runs.length - 1].push(line);
  });
  return runs;
}

function endsSentence({ tokens }: Line): boolean {
  const last = tokens.findLast(({ spelling }) => !/^["'”“’»«)\]」』）]$/.test(spelling));
  return last !== undefined && !isWordLike(last.spelling) && ENDS_SENTENCE.test(last.spelling);
}

function startsBlock({ tokens }: Line): boolean {
  const [first, second] = tokens;
  if (first.afterBarrier || !/^[ \t]*(?:\r\n|\n|\r)[ \t]*$/.test(first.gap)) return true;
  if (BULLET.test(first.form) || first.form === MASKS.option) return true;
  const counts = first.form === MASKS.one || first.form === MASKS.number || first.form.length === 1;
  if (counts && second?.gap === '' && /^[.)]$/.test(second.form) && tokens.length > 2) return true;
  // A label with its value, or a row of columns. Two spaces after a full stop are neither.
  if (second?.form === ':' && tokens.length > 2) return true;
  return tokens.some((token, i) => i > 0 && isLayout(token.gap) && !/^[.!?]$/.test(tokens[i - 1].form));
}

interface Evidence {
  widest: number;
  /** The run of lines ends with final punctuation. */
  finished: boolean;
  usual?: UsualSpelling;
}

/** `opening` is the line on which the sentence began. */
function continues(opening: Line, line: Line, next: Line, { widest, finished, usual }: Evidence): boolean {
  const word = next.tokens[0];
  const shape = word.protected ? 'caseless' : shapeOf(word.spelling);
  const full = line.width + 1 + widthOf(word) > FULL * widest;
  const wide = full && line.width >= PROSE_WIDTH;
  const afterComma = /^[,،、，]$/.test(line.tokens[line.tokens.length - 1].form);
  if (line.tokens.length === 1) return false;
  if (shape === 'lower') {
    const first = opening.tokens.find((token) => isWordLike(token.spelling));
    const openedWithCapital = first !== undefined && shapeOf(first.spelling) === 'capitalized';
    const hangs = /[ \t]{4}$/.test(word.gap) && !/[ \t]{4}$/.test(opening.tokens[0].gap);
    if (afterComma || (hangs && line.width >= PROSE_WIDTH)) return true;
    return finished ? openedWithCapital || full : wide && openedWithCapital;
  }
  const prefixed = word.protected && next.tokens[1]?.gap === '' && shapeOf(next.tokens[1].spelling) === 'capitalized';
  if (!finished || !full || prefixed || !next.tokens.some((token) => isWordLike(token.form))) return false;
  const known = shape === 'capitalized' ? usual?.(word.spelling) : undefined;
  // A capital on a word that usually has none starts something new; on a name or a German noun it says nothing.
  return known === undefined ? wide || afterComma : known === word.spelling;
}
