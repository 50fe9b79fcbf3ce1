// Just enough of the WebAssembly binary format to write straight-line SIMD arithmetic over one imported memory.

/** The instructions that leave a value on the stack, or that store one. */
export type Code = number[];

export const I32 = 0x7f;
export const F32 = 0x7d;
const V128 = 0x7b;

export interface Kernel {
  readonly parameters: readonly number[];
  readonly result?: number;
  /** It may use one vector variable, numbered after the parameters. */
  readonly body: Code;
}

const simd = (opcode: number): Code => [0xfd, ...unsigned(opcode)];
const binary = (opcode: number) => (a: Code, b: Code): Code => [...a, ...b, ...simd(opcode)];

export const variable = (index: number): Code => [0x20, index];
export const assign = (index: number, value: Code): Code => [...value, 0x21, index];
/** Four floats at the address in a parameter, plus a constant number of bytes. */
export const load = (parameter: number, offset: number): Code => [...variable(parameter), ...simd(0x00), 4, ...unsigned(offset)];
export const store = (parameter: number, offset: number, value: Code): Code =>
  [...variable(parameter), ...value, ...simd(0x0b), 4, ...unsigned(offset)];
export const splat = (parameter: number): Code => [...variable(parameter), ...simd(0x13)];
export const zeros: Code = [...simd(0x0c), ...new Array<number>(16).fill(0)];
export const add = binary(0xe4);
export const multiply = binary(0xe6);
export const maximum = binary(0xeb);
export const greater = binary(0x44);
export const and = binary(0x4e);

/** Adds in a tree, so that the additions need not wait for each other. */
export function sum(terms: Code[]): Code {
  return terms.length === 1 ? terms[0] : add(sum(terms.slice(0, terms.length >> 1)), sum(terms.slice(terms.length >> 1)));
}

/** The sum of a vector's four floats. It overwrites the variable `spare`. */
export function sumLanes(value: Code, spare: number): Code {
  const lane = (index: number): Code => [...variable(spare), ...simd(0x1f), index];
  const ADD = 0x92;
  return [...assign(spare, value), ...lane(0), ...lane(1), ADD, ...lane(2), ...lane(3), ADD, ADD];
}

/** A module that imports `env.memory` and exports the kernels by name. */
export function assemble(kernels: Record<string, Kernel>): Uint8Array<ArrayBuffer> {
  const entries = Object.entries(kernels);
  const text = (name: string): Code => list([...name].map((letter) => [letter.charCodeAt(0)]));
  const types = (codes: readonly number[]): Code => list(codes.map((code) => [code]));
  return Uint8Array.from([
    ...[0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
    ...section(1, entries.map(([, { parameters, result }]) => [0x60, ...types(parameters), ...types(result ? [result] : [])])),
    ...section(2, [[...text('env'), ...text('memory'), 0x02, 0x00, 0]]),
    ...section(3, entries.map((_, index) => [index])),
    ...section(7, entries.map(([name], index) => [...text(name), 0x00, index])),
    ...section(10, entries.map(([, { body }]) => sized([...list([[1, V128]]), ...body, 0x0b]))),
  ]);
}

function section(id: number, items: Code[]): Code {
  return [id, ...sized(list(items))];
}

function list(items: Code[]): Code {
  return [...unsigned(items.length), ...items.flat()];
}

function sized(code: Code): Code {
  return [...unsigned(code.length), ...code];
}

/** LEB128. */
function unsigned(value: number): Code {
  return value < 0x80 ? [value] : [0x80 | (value & 0x7f), ...unsigned(value >>> 7)];
}
