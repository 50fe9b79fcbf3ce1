import { InputError, type Place } from '../core/errors';
import { EPSILON } from './fst';

/** Names for labels, as in OpenFst's symbol files. */
export class SymbolTable {
  private readonly labels = new Map<string, number>();
  private readonly names = new Map<number, string>();
  private nextLabel = EPSILON + 1;

  /** Epsilon, then `names` with the labels 1, 2… */
  static of(names: Iterable<string> = []): SymbolTable {
    const table = new SymbolTable();
    table.define('<eps>', EPSILON);
    for (const name of names) table.add(name);
    return table;
  }

  /** Reads lines of a name and its label. */
  static parse(text: string, file: string): SymbolTable {
    const table = new SymbolTable();
    forEachRecord(text, file, (fields, place) => {
      if (fields.length !== 2) throw new InputError(`found ${fields.length} fields; write a symbol and its number`, place);
      const [name, label] = [fields[0], parseNumber(fields[1], 'the label', place)];
      const earlier = table.label(name) ?? label;
      if (earlier !== label) throw new InputError(`"${name}" already has the label ${earlier}; remove one of its lines`, place);
      table.define(name, label);
    });
    return table;
  }

  /** The name's label, which is a fresh one if the name is new. */
  add(name: string): number {
    return this.label(name) ?? this.define(name, this.nextLabel);
  }

  label(name: string): number | undefined {
    return this.labels.get(name);
  }

  name(label: number): string | undefined {
    return this.names.get(label);
  }

  toText(): string {
    return [...this.labels].map(([name, label]) => `${name}\t${label}\n`).join('');
  }

  private define(name: string, label: number): number {
    if (!/^[^ \t\r\n]+$/.test(name)) {
      throw new InputError(`OpenFst cannot hold the symbol ${JSON.stringify(name)}; give it a name without white space`);
    }
    this.labels.set(name, label);
    if (!this.names.has(label)) this.names.set(label, name);
    this.nextLabel = Math.max(this.nextLabel, label + 1);
    return label;
  }
}

/** Splits each line that is not blank at spaces and tabs. */
export function forEachRecord(text: string, file: string, onRecord: (fields: string[], place: Place) => void): void {
  text.replace(/^\ufeff/, '').split(/\r\n?|\n/).forEach((line, index) => {
    const fields = line.match(/[^ \t]+/g);
    if (fields) onRecord(fields, { file, line: index + 1 });
  });
}

export function parseNumber(field: string, role: string, place: Place): number {
  if (/^\d+$/.test(field) && Number(field) < 2 ** 31) return Number(field);
  throw new InputError(`${role} is "${field}"; write a whole number from 0 to ${2 ** 31 - 1}`, place);
}
