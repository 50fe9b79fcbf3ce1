/** Tables live on SharedArrayBuffer, so that posting one to a worker copies nothing. */

export type NumberArray = Uint8Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

export interface ArrayKind<T extends NumberArray> {
  new (buffer: SharedArrayBuffer, byteOffset?: number, length?: number): T;
  readonly BYTES_PER_ELEMENT: number;
}

export function shared<T extends NumberArray>(kind: ArrayKind<T>, length: number): T {
  return new kind(new SharedArrayBuffer(length * kind.BYTES_PER_ELEMENT));
}

export function sharedCopy<T extends NumberArray>(kind: ArrayKind<T>, values: ArrayLike<number>): T {
  const copy = shared(kind, values.length);
  copy.set(values);
  return copy;
}

/** A copy of `array` with room for at least `length` items. It doubles, so repeated growth costs linear time. */
export function grown<T extends NumberArray>(array: T, length: number): T {
  const larger = new (array.constructor as new (length: number) => T)(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** A growing list of 32-bit integers. `items` is replaced on growth and is valid up to `length`. */
export class IntList {
  items = new Int32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = grown(this.items, this.length + 1);
    this.items[this.length++] = value;
  }

  view(): Int32Array {
    return this.items.subarray(0, this.length);
  }

  toShared(): Int32Array {
    return sharedCopy(Int32Array, this.view());
  }
}

/** As IntList, for single-precision numbers. */
export class FloatList {
  items = new Float32Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.items.length) this.items = grown(this.items, this.length + 1);
    this.items[this.length++] = value;
  }

  toShared(): Float32Array {
    return sharedCopy(Float32Array, this.items.subarray(0, this.length));
  }
}
