// Where two files of unequal length stop corresponding, judged without knowing either language.
import { isBlank } from './reading';

/** Tips the sum upwards where neither pairing fits, as after several lost lines. */
const BIAS = 0.1;
const CLUE_COST = 0.4;

/**
 * The line, from 1, where two files part, or undefined if they differ only by blank lines at the end. Up to that line
 * the shapes agree better as they stand than with the longer file shifted by one line, or by the whole difference.
 */
export function findDrift(sourceShapes: readonly number[], targetShapes: readonly number[]): number | undefined {
  const [short, long] = [sourceShapes, targetShapes].sort((a, b) => a.length - b.length);
  if (long.every((shape, i) => i < short.length || shape === 0)) return undefined;
  const meanSize = (shapes: readonly number[]): number =>
    shapes.reduce((sum, shape) => sum + sizeOf(shape), 0) / shapes.length;
  const ratio = meanSize(long) / meanSize(short);
  const mismatch = (a: number, b: number): number =>
    Math.min(1, Math.abs(Math.log(sizeOf(b) / sizeOf(a) / ratio))) + ((a ^ b) & CLUES ? CLUE_COST : 0);
  let [sum, least, line] = [0, 0, 1];
  for (let i = 0; i < short.length; i++) {
    const straight = mismatch(short[i], long[i]);
    const shifted = Math.min(mismatch(short[i], long[i + 1]), mismatch(short[i], long[i + long.length - short.length]));
    sum += straight - shifted + BIAS * (straight + shifted);
    if (sum <= least) [least, line] = [sum, i + 2];
  }
  return line;
}

const CLUES = 0b11;
const sizeOf = (shape: number): number => (shape >> 2) + 1;

/** A line's length times four, plus 1 for a question and 2 for a digit, which translations keep. 0 for a blank line. */
export function lineShape(line: string): number {
  return isBlank(line) ? 0 : line.length * 4 + (/[?？؟]/.test(line) ? 1 : 0) + (/\d/.test(line) ? 2 : 0);
}
