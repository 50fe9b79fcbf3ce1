import { MAX_LENGTH } from '../grid';

/** Tables over absolute positions hold a block of n(n + 1) entries for each sentence length n. */
export function blockStart(length: number): number {
  return (length * length * length - length) / 3;
}

export const POSITION_ENTRIES = blockStart(MAX_LENGTH + 1);

/** A function of a table's entries, from one of a sentence length and an offset into that length's block. */
export function byLength(value: (length: number, offset: number) => number): (entry: number) => number {
  let length = 1;
  return (entry) => {
    // Entries mostly come in order, so the search starts from the last block.
    while (entry < blockStart(length)) length--;
    while (entry >= blockStart(length + 1)) length++;
    return value(length, entry - blockStart(length));
  };
}

/**
 * The position on the diagonal opposite `position`. Conditioning on it, and not on the position and both lengths,
 * ties the distributions of pairs of like shape, which a small corpus could never estimate apart.
 */
export function opposite(position: number, length: number, otherLength: number): number {
  return Math.floor(((position + 0.5) * otherLength) / length);
}

const DECAY = 0.7;
const POWERS = Float64Array.from({ length: MAX_LENGTH + 1 }, (_, distance) => DECAY ** distance);

/** A distribution over `length` positions that falls away from `centre`. */
export function nearness(position: number, centre: number, length: number): number {
  const sum = (1 + DECAY - POWERS[centre + 1] - POWERS[length - centre]) / (1 - DECAY);
  return (0.8 * POWERS[Math.abs(position - centre)]) / sum + 0.2 / length;
}
