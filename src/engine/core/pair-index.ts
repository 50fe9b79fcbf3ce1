import { grown } from './memory';

export function hashPair(first: number, second: number): number {
  const mixed = Math.imul(first ^ Math.imul(second, 0x9e3779b1), 0x85ebca6b);
  return mixed ^ (mixed >>> 15);
}

/** Numbers pairs of integers 0, 1, 2… in order of arrival, with no object for each and no limit like Map's. */
export class PairIndex {
  size = 0;
  /** The two halves of each pair, side by side in order of id. */
  private pairs = new Int32Array(32);
  /** Open addressing; a slot holds id + 1, or 0 when free. */
  private slots = new Int32Array(32);

  /** The pair's id, or -1. */
  find(first: number, second: number): number {
    return this.slots[this.slotOf(first, second)] - 1;
  }

  /** The pair's id, which is the former `size` when the pair is new. */
  add(first: number, second: number): number {
    const slot = this.slotOf(first, second);
    if (this.slots[slot] !== 0) return this.slots[slot] - 1;
    const id = this.size++;
    if (2 * this.size > this.pairs.length) this.pairs = grown(this.pairs, 2 * this.size);
    this.pairs[2 * id] = first;
    this.pairs[2 * id + 1] = second;
    this.slots[slot] = id + 1;
    if (2 * this.size > this.slots.length) this.rehash();
    return id;
  }

  first(id: number): number {
    return this.pairs[2 * id];
  }

  second(id: number): number {
    return this.pairs[2 * id + 1];
  }

  clear(): void {
    if (this.slots.length > 64 * (this.size + 16)) this.slots = new Int32Array(this.slots.length >> 2);
    else this.slots.fill(0);
    this.size = 0;
  }

  private slotOf(first: number, second: number): number {
    const { slots, pairs } = this;
    const mask = slots.length - 1;
    for (let slot = hashPair(first, second) & mask; ; slot = (slot + 1) & mask) {
      const id = slots[slot] - 1;
      if (id < 0 || (pairs[2 * id] === first && pairs[2 * id + 1] === second)) return slot;
    }
  }

  private rehash(): void {
    this.slots = new Int32Array(2 * this.slots.length);
    for (let id = 0; id < this.size; id++) this.slots[this.slotOf(this.first(id), this.second(id))] = id + 1;
  }
}
