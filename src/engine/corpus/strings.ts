import { grown, IntList, sharedCopy } from '../core/memory';

/** String `i` is the UTF-8 in `bytes` from `starts[i]` up to `starts[i + 1]`. */
export interface PackedStrings {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
}

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function stringCount(strings: PackedStrings): number {
  return strings.starts.length - 1;
}

export function stringAt({ bytes, starts }: PackedStrings, index: number): string {
  return decoder.decode(bytes.slice(starts[index], starts[index + 1]));
}

/** About so many bytes are decoded at a time, since a call to the decoder costs more than a word's letters do. */
const BLOCK_BYTES = 1 << 12;

export function* eachString({ bytes, starts }: PackedStrings): Generator<string> {
  for (let first = 0, end = 1; end < starts.length; first = end++) {
    while (end + 1 < starts.length && starts[end] - starts[first] < BLOCK_BYTES) end++;
    const text = decoder.decode(bytes.slice(starts[first], starts[end]));
    for (let index = first, offset = 0; index < end; index++) yield text.slice(offset, (offset += codeUnits(bytes, starts[index], starts[index + 1])));
  }
}

/** The length in UTF-16 of some UTF-8: one for each byte that opens a character, and two if it opens one of four bytes. */
function codeUnits(bytes: Uint8Array, start: number, end: number): number {
  let units = 0;
  for (let at = start; at < end; at++) if ((bytes[at] & 0xc0) !== 0x80) units += bytes[at] >= 0xf0 ? 2 : 1;
  return units;
}

/** A view of the first `count`. */
export function firstStrings({ bytes, starts }: PackedStrings, count: number): PackedStrings {
  return { bytes: bytes.subarray(0, starts[count]), starts: starts.subarray(0, count + 1) };
}

export function packStrings(strings: Iterable<string>): PackedStrings {
  const builder = new StringsBuilder();
  for (const text of strings) builder.add(text);
  return builder.build();
}

export class StringsBuilder {
  private bytes = new Uint8Array(1024);
  private readonly starts = new IntList();
  byteLength = 0;

  constructor() {
    this.starts.push(0);
  }

  add(text: string): void {
    const mostNeeded = this.byteLength + 3 * text.length;
    if (mostNeeded > this.bytes.length) this.bytes = grown(this.bytes, mostNeeded);
    this.byteLength += encoder.encodeInto(text, this.bytes.subarray(this.byteLength)).written;
    this.starts.push(this.byteLength);
  }

  build(): PackedStrings {
    return { bytes: sharedCopy(Uint8Array, this.bytes.subarray(0, this.byteLength)), starts: this.starts.toShared() };
  }
}
