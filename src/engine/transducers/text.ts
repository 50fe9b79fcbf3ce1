import { InputError, type Place } from '../core/errors';
import { PairIndex } from '../core/pair-index';
import { FstBuilder, NONE, type Fst } from './fst';
import { stateCount } from './graph';
import { forEachRecord, parseNumber, type SymbolTable } from './symbols';

/** A side with no symbol table has its labels as numbers. */
export interface FstTextOptions {
  readonly inputSymbols?: SymbolTable;
  readonly outputSymbols?: SymbolTable;
  /** Each arc has one label, which is both input and output. */
  readonly acceptor?: boolean;
}

export interface FstReadOptions extends FstTextOptions {
  /** Adds unknown symbols to the tables and does not refuse them. */
  readonly addSymbols?: boolean;
}

/**
 * Reads OpenFst's text format. As in fstcompile, states are numbered in order of appearance and the first is the
 * start. An arc's tag is its line number.
 */
export function parseFst(text: string, file: string, options: FstReadOptions = {}): Fst {
  const builder = new FstBuilder();
  const states = new PairIndex();
  const arcFields = options.acceptor ? 3 : 4;
  forEachRecord(text, file, (fields, place) => {
    const state = (field: string): number => states.add(parseNumber(field, 'the state', place), 0);
    if (fields.length <= 2) return builder.setFinal(state(fields[0]), parseWeight(fields[1], place));
    if (fields.length < arcFields || fields.length > arcFields + 1) {
      const arc = options.acceptor ? 'from to label [weight]' : 'from to input output [weight]';
      const remedy = `write "${arc}" for an arc or "state [weight]" for a final state`;
      throw new InputError(`found ${fields.length} fields; ${remedy}`, place);
    }
    const input = parseLabel(fields[2], options.inputSymbols, options, place);
    const output = options.acceptor ? input : parseLabel(fields[3], options.outputSymbols, options, place);
    builder.addArc(state(fields[0]), state(fields[1]), input, output, parseWeight(fields[arcFields], place), place.line);
  });
  return builder.build();
}

/** The lines of OpenFst's text format, each with its line break. The start state comes first. */
export function* fstLines(fst: Fst, { inputSymbols, outputSymbols, acceptor }: FstTextOptions = {}): Generator<string> {
  const { starts, inputs, outputs, targets, weights, finals } = fst;
  function* linesOf(state: number): Generator<string> {
    for (let arc = starts[state]; arc < starts[state + 1]; arc++) {
      const output = acceptor ? '' : `\t${labelText(outputs[arc], outputSymbols)}`;
      yield `${state}\t${targets[arc]}\t${labelText(inputs[arc], inputSymbols)}${output}${weightField(weights[arc])}\n`;
    }
    // A state with no arcs needs a line in order to exist.
    if (finals[state] < Infinity || starts[state] === starts[state + 1]) yield `${state}${weightField(finals[state])}\n`;
  }
  if (fst.start === NONE) return;
  yield* linesOf(fst.start);
  for (let state = 0; state < stateCount(fst); state++) if (state !== fst.start) yield* linesOf(state);
}

function parseLabel(field: string, symbols: SymbolTable | undefined, { addSymbols }: FstReadOptions, place: Place): number {
  if (!symbols) return parseNumber(field, 'there is no symbol table and the label', place);
  const label = addSymbols ? symbols.add(field) : symbols.label(field);
  if (label === undefined) {
    throw new InputError(`"${field}" is not in the symbol table; add it there, or correct it`, place);
  }
  return label;
}

function parseWeight(field: string | undefined, place: Place): number {
  const weight = Math.fround(Number(field?.replace(/^\+?inf(inity)?$/i, 'Infinity') ?? 0));
  if (weight > -Infinity) return weight;
  throw new InputError(`the weight is "${field}"; write a number such as 1.5, or Infinity`, place);
}

function labelText(label: number, symbols: SymbolTable | undefined): string {
  const text = symbols ? symbols.name(label) : String(label);
  if (text === undefined) {
    throw new InputError(`the label ${label} is not in the symbol table; use the table of this transducer`);
  }
  return text;
}

/** Nothing for 0; else the fewest digits that read back as the same single-precision number. */
function weightField(weight: number): string {
  if (weight === 0) return '';
  let digits = 6;
  while (digits < 9 && Math.fround(Number(weight.toPrecision(digits))) !== weight) digits++;
  return `\t${Number(weight.toPrecision(digits))}`;
}
