import { grown, shared } from '../../core/memory';
import { hashPair, PairIndex } from '../../core/pair-index';
import { linkSource, linkTarget } from '../../corpus/links';
import { LEVELS, type Spelled } from './word-forms';

/** The weight of one certain link. Weights are integers, so sums are exact in any order and can be undone. */
export const CERTAIN = 64;

/**
 * Counts are filed under two integers: (source key, target key) for the weight of their links, and a key with
 * one of these tags for how often it occurs and for the weight of all its links.
 */
export const TAGS = { source: { occurs: -1, linked: -2 }, target: { occurs: -3, linked: -4 } } as const;

export interface Totals {
  source: number;
  target: number;
  linked: number;
}

export interface PackedCounts {
  /** Open addressing. A slot is a fingerprint of the two integers (0 when free), then their count. */
  readonly slots: Int32Array;
  /** Running words on each side, and the weight of all links. */
  readonly totals: Totals;
}

export const NO_COUNTS: PackedCounts = { slots: shared(Int32Array, 2), totals: { source: 0, target: 0, linked: 0 } };

/** Sums filed under two integers. */
export class Tally {
  readonly index = new PairIndex();
  sums = new Int32Array(64);

  add(first: number, second: number, amount: number): void {
    const id = this.index.add(first, second);
    if (id === this.sums.length) this.sums = grown(this.sums, id + 1);
    this.sums[id] += amount;
  }

  get(first: number, second: number): number {
    const id = this.index.find(first, second);
    return id < 0 ? 0 : this.sums[id];
  }
}

/** How often words and stems occur and are linked: a packed table, and the changes made since it was packed. */
export class LinkCounts {
  readonly totals: Totals;
  readonly changes = new Tally();
  private readonly slots: Int32Array;

  constructor(packed: PackedCounts) {
    this.slots = packed.slots;
    this.totals = { ...packed.totals };
  }

  /** Never negative, even when more was forgotten than learned. */
  get(first: number, second: number): number {
    const packed = this.slots[slotOf(this.slots, first, second) + 1];
    return this.changes.index.size === 0 ? packed : Math.max(0, packed + this.changes.get(first, second));
  }

  /** Counts an aligned pair `times` more; -1 undoes it exactly. */
  addPair(source: Spelled, target: Spelled, links: Int32Array, times: number): void {
    const { changes, totals } = this;
    for (let level = 0; level < LEVELS; level++) {
      for (const word of source.words) changes.add(source.forms.keys[LEVELS * word + level], TAGS.source.occurs, times);
      for (const word of target.words) changes.add(target.forms.keys[LEVELS * word + level], TAGS.target.occurs, times);
      for (const packed of links) {
        const sourceKey = source.forms.keys[LEVELS * source.words[linkSource(packed)] + level];
        const targetKey = target.forms.keys[LEVELS * target.words[linkTarget(packed)] + level];
        changes.add(sourceKey, targetKey, times * CERTAIN);
        changes.add(sourceKey, TAGS.source.linked, times * CERTAIN);
        changes.add(targetKey, TAGS.target.linked, times * CERTAIN);
      }
    }
    totals.source += times * source.words.length;
    totals.target += times * target.words.length;
    totals.linked += times * CERTAIN * links.length;
  }
}

/** `load` is the share of slots in use: lower is faster, higher is smaller. */
export function packCounts({ index, sums }: Tally, totals: Totals, load: number): PackedCounts {
  const slots = shared(Int32Array, 2 * (Math.ceil(index.size / load) + 1));
  for (let id = 0; id < index.size; id++) {
    const slot = slotOf(slots, index.first(id), index.second(id));
    slots[slot] = fingerprint(index.first(id), index.second(id));
    slots[slot + 1] += sums[id];
  }
  return { slots, totals };
}

function fingerprint(first: number, second: number): number {
  return (Math.imul(first, 0x2c1b3c6d) + second) | 0 || 1;
}

function slotOf(slots: Int32Array, first: number, second: number): number {
  const wanted = fingerprint(first, second);
  let slot = (((hashPair(first, second) >>> 1) * 2 ** -32 * slots.length) | 0) << 1;
  while (slots[slot] !== 0 && slots[slot] !== wanted) slot = slot + 2 === slots.length ? 0 : slot + 2;
  return slot;
}
