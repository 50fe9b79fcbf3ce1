import type { WordLattice } from '../../engine/speech/word-lattice';
import type { SymbolTable } from '../../engine/transducers/symbols';
import { parseFstLattices } from './openfst';
import { parsePlf } from './plf';
import { parseSlf } from './slf';

export const LATTICE_FORMATS = ['plf', 'slf', 'fst'] as const;
export type LatticeFormat = (typeof LATTICE_FORMATS)[number];

export interface LatticeReading {
  /** By default it is told from the first line that is not blank or a comment. */
  readonly format?: LatticeFormat;
  /** For OpenFst text whose labels are numbers. */
  readonly symbols?: SymbolTable;
}

const PARSERS: Record<LatticeFormat, typeof parseFstLattices> = { plf: parsePlf, slf: parseSlf, fst: parseFstLattices };

/** A file's lattices, one for each utterance. */
export function parseLattices(
  lines: readonly string[], file: string, { format = formatOf(lines), symbols }: LatticeReading = {},
): WordLattice[] {
  return PARSERS[format](lines, file, symbols);
}

function formatOf(lines: readonly string[]): LatticeFormat {
  const first = lines.find((line) => !/^\s*(?:#|$)/.test(line)) ?? '(';
  if (/^\s*\(/.test(first)) return 'plf';
  return /^\s*\w+=/.test(first) ? 'slf' : 'fst';
}
