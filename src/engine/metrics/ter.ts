import { EditBand, type EditAlignment } from './edit-band';

/** The limits of sacreBLEU's TER. The budget of moves tried also bounds the work on a very long line. */
const LONGEST_BLOCK = 10;
const FARTHEST_MATCH = 50;
const MOVE_BUDGET = 1000;

/** TER's statistics (Snover et al. 2006): the fewest edits to any reference, and the references' mean length. */
export function terStatistics(output: Int32Array, references: readonly Int32Array[]): number[] {
  const edits = Math.min(...references.map((reference) => countEdits(output.slice(), reference)));
  return [edits, references.reduce((sum, { length }) => sum + length, 0) / references.length];
}

/** Takes the block of `length` words at `start` to position `to`, counted before it leaves. */
interface Move {
  readonly start: number;
  readonly length: number;
  readonly to: number;
}

/** Greedily makes the move that saves most, at one edit each, and adds the edit distance that is left. */
function countEdits(output: Int32Array, reference: Int32Array): number {
  if (output.length === 0 || reference.length === 0) return output.length + reference.length;
  const band = new EditBand(output, reference);
  for (let made = 0, budget = MOVE_BUDGET; ; made++) {
    const moves = plausibleMoves(output, reference, band.alignment(), budget);
    budget -= moves.length;
    if (budget <= 0) return made + band.distance;
    let best: Move | undefined;
    let bestDistance = band.distance;
    for (const move of moves.sort((a, b) => b.length - a.length || a.start - b.start || a.to - b.to)) {
      const distance = band.distanceWith(...changedStretch(output, move));
      if (distance < bestDistance) [best, bestDistance] = [move, distance];
    }
    if (!best) return made + band.distance;
    band.replace(...changedStretch(output, best));
  }
}

/** Moves of a block with an error in it to where the reference has the same words, also with an error. */
function plausibleMoves(output: Int32Array, reference: Int32Array, alignment: EditAlignment, enough: number): Move[] {
  const { outputWrong, referenceWrong, outputEnd } = alignment;
  const moves: Move[] = [];
  for (let start = 0; start < output.length && moves.length < enough; start++) {
    const lastMatch = Math.min(reference.length - 1, start + FARTHEST_MATCH);
    for (let match = Math.max(0, start - FARTHEST_MATCH); match <= lastMatch; match++) {
      const longest = Math.min(LONGEST_BLOCK, output.length - start, reference.length - match);
      let blockWrong = 0;
      let matchWrong = 0;
      for (let length = 1; length <= longest && output[start + length - 1] === reference[match + length - 1]; length++) {
        blockWrong |= outputWrong[start + length - 1];
        matchWrong |= referenceWrong[match + length - 1];
        const alreadyThere = outputEnd[match + 1] > start && outputEnd[match + 1] <= start + length;
        if (!blockWrong || !matchWrong || alreadyThere) continue;
        for (const to of new Set(outputEnd.subarray(match, match + length + 1))) moves.push({ start, length, to });
      }
    }
  }
  return moves;
}

/** Where the words that a move changes begin, and what they become. A `to` within the block counts after it has left. */
function changedStretch(output: Int32Array, { start, length, to }: Move): [number, Int32Array] {
  const end = start + length;
  if (to < start) return [to, rotated(output.subarray(to, end), start - to)];
  return [start, rotated(output.subarray(start, to > end ? to : to + length), length)];
}

function rotated(words: Int32Array, by: number): Int32Array {
  return words.map((_, i) => words[(i + by) % words.length]);
}
