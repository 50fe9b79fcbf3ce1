import { type PackedStrings, stringCount } from './strings';

const encoder = new TextEncoder();

/** Finds a string among packed ones by its bytes. */
export class StringIndex {
  /** Open addressing; a slot holds a string's index + 1, or 0 when free. */
  private readonly slots: Int32Array;
  private wanted = new Uint8Array(256);

  constructor(readonly strings: PackedStrings) {
    const { bytes, starts } = strings;
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * stringCount(strings) + 2)));
    for (let index = 0; index < stringCount(strings); index++) this.slots[this.slotOf(bytes, starts[index], starts[index + 1])] ||= index + 1;
  }

  /** The first index that holds `text`, or -1. */
  find(text: string): number {
    if (3 * text.length > this.wanted.length) this.wanted = new Uint8Array(3 * text.length);
    return this.slots[this.slotOf(this.wanted, 0, encoder.encodeInto(text, this.wanted).written)] - 1;
  }

  private slotOf(wanted: Uint8Array, start: number, end: number): number {
    const { slots, strings: { bytes, starts } } = this;
    const mask = slots.length - 1;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ wanted[at], 0x9e3779b1) + 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const index = slots[slot] - 1;
      if (index < 0) return slot;
      if (starts[index + 1] - starts[index] !== end - start) continue;
      let at = start;
      while (at < end && wanted[at] === bytes[starts[index] + at - start]) at++;
      if (at === end) return slot;
    }
  }
}
