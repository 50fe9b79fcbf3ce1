import type { Random } from '../core/random';
import { add, and, assemble, type Code, F32, greater, I32, type Kernel, load, maximum, multiply, splat, store, sum, sumLanes, zeros } from './assembler';

declare const WebAssembly: {
  Memory: new (size: { initial: number }) => { buffer: ArrayBuffer; grow(pages: number): number };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: unknown };
};

/** The floats in every vector. It is fixed, so that the kernels have no loop. */
export const WIDTH = 64;
/** A vector is known by its address, so this is the step from one to the next. */
export const ROW = 4 * WIDTH;
const PAGE = 1 << 16;

/** Arithmetic on whole vectors. Products are element by element; the first argument takes the result. */
export interface Kernels {
  clear(to: number): void;
  copy(to: number, from: number): void;
  add(to: number, from: number): void;
  /** to += scale * from */
  addScaled(to: number, from: number, scale: number): void;
  /** to += scale * first * second */
  addProduct(to: number, first: number, second: number, scale: number): void;
  /** to = max(to, 0) */
  rectify(to: number): void;
  /** Zeroes `to` wherever `activation` is not positive. */
  keepActive(to: number, activation: number): void;
  dot(first: number, second: number): number;
  /** max(a + b + c + d, 0) · weights */
  rectifiedDot(a: number, b: number, c: number, d: number, weights: number): number;
}

const OFFSETS = Array.from({ length: WIDTH / 4 }, (_, index) => 16 * index);

const writing = (parameters: number[], value: (at: number) => Code): Kernel =>
  ({ parameters, body: OFFSETS.flatMap((at) => store(0, at, value(at))) });
const summing = (parameters: number[], value: (at: number) => Code): Kernel =>
  ({ parameters, result: F32, body: sumLanes(sum(OFFSETS.map(value)), parameters.length) });

let compiled: object | undefined;

function compile(): object {
  return (compiled ??= new WebAssembly.Module(assemble({
    clear: writing([I32], () => zeros),
    copy: writing([I32, I32], (at) => load(1, at)),
    add: writing([I32, I32], (at) => add(load(0, at), load(1, at))),
    addScaled: writing([I32, I32, F32], (at) => add(load(0, at), multiply(load(1, at), splat(2)))),
    addProduct: writing([I32, I32, I32, F32], (at) => add(load(0, at), multiply(multiply(load(1, at), load(2, at)), splat(3)))),
    rectify: writing([I32], (at) => maximum(load(0, at), zeros)),
    keepActive: writing([I32, I32], (at) => and(load(0, at), greater(load(1, at), zeros))),
    dot: summing([I32, I32], (at) => multiply(load(0, at), load(1, at))),
    rectifiedDot: summing([I32, I32, I32, I32, I32], (at) => multiply(maximum(sum([0, 1, 2, 3].map((i) => load(i, at))), zeros), load(4, at))),
  } satisfies Record<keyof Kernels, Kernel>)));
}

/** Vectors in WebAssembly memory, with SIMD kernels over them. Plain SIMD rounds alike on every machine. */
export class Vectors {
  readonly kernels: Kernels;
  /** The address after the last vector. */
  end = 0;
  private readonly tables: { address: number; count: number }[] = [];
  private readonly memory = new WebAssembly.Memory({ initial: 1 });

  constructor() {
    this.kernels = new WebAssembly.Instance(compile(), { env: { memory: this.memory } }).exports as Kernels;
  }

  /** The address of `count` new vectors of zeros. */
  allocate(count: number): number {
    const address = this.end;
    this.tables.push({ address, count });
    this.end += count * ROW;
    const missing = this.end - this.memory.buffer.byteLength;
    if (missing > 0) this.memory.grow(Math.ceil(missing / PAGE));
    return address;
  }

  /** Fills `count` vectors with numbers drawn evenly from within `spread` of `centre`. */
  randomize(address: number, count: number, random: Random, spread: number, centre = 0): void {
    const floats = this.floats(address, count);
    for (let at = 0; at < floats.length; at++) floats[at] = centre + spread * (2 * random.next() - 1);
  }

  /** Fills the memory from its start. */
  restore(floats: Float32Array): void {
    this.floats(0, floats.length / WIDTH).set(floats);
  }

  /** Copies the tables of a network of the same kind. Where ours is longer, the rest repeat its first vector. */
  inherit(smaller: Vectors): void {
    smaller.tables.forEach((theirs, index) => {
      const { address, count } = this.tables[index];
      this.floats(address, count).set(smaller.floats(theirs.address, theirs.count));
      for (let row = theirs.count; row < count; row++) this.kernels.copy(address + row * ROW, address);
    });
  }

  /** A view that lasts until the next `allocate`. */
  floats(address: number, count: number): Float32Array {
    return new Float32Array(this.memory.buffer, address, count * WIDTH);
  }
}
