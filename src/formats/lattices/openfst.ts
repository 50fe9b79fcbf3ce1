// Lattices in OpenFst's text format, as fstprint and Kaldi write them.
import { InputError, type Place } from '../../engine/core/errors';
import type { WordLattice } from '../../engine/speech/word-lattice';
import { parseNumber, type SymbolTable } from '../../engine/transducers/symbols';
import { isDecimal, parseDecimal, WordLatticeBuilder } from './builder';

interface Line {
  readonly fields: readonly string[];
  readonly place: Place;
}

/** Blank lines part lattices. `symbols` names labels that are written as numbers. */
export function parseFstLattices(lines: readonly string[], file: string, symbols?: SymbolTable): WordLattice[] {
  const blocks: Line[][] = [[]];
  lines.forEach((text, index) => {
    const fields = text.match(/\S+/g);
    if (fields) blocks[blocks.length - 1].push({ fields, place: { file, line: index + 1 } });
    else blocks.push([]);
  });
  const all = blocks.flat().filter(({ fields }) => fields.length > 2);
  const wordField = isAcceptor(all) ? 2 : 3;
  if (!symbols && all.length > 1 && all.every(({ fields }) => /^\d+$/.test(fields[wordField] ?? ''))) {
    throw new InputError('the labels are all numbers; name their symbol table, or print the lattice with its words', all[0].place);
  }
  return blocks.filter((block) => block.length > 0).map((block) => latticeOf(block, wordField, symbols));
}

/** Four fields are an acceptor's arc with a weight, or a transducer's without. */
function isAcceptor(arcs: readonly Line[]): boolean {
  if (arcs.some(({ fields }) => fields.length === 3)) return true;
  if (arcs.some(({ fields }) => fields.length > 4)) return false;
  return arcs.some(({ fields }) => isDecimal(fields[3].split(',')[0]) && fields[3] !== fields[2]);
}

/** A transducer's words are its output labels. */
function latticeOf(block: readonly Line[], wordField: number, symbols?: SymbolTable): WordLattice {
  const builder = new WordLatticeBuilder(block[0].place);
  // Kaldi puts the utterance's name on a line of its own.
  const isNamed = block[0].fields.length === 1 && (block.length > 1 || !/^\d+$/.test(block[0].fields[0]));
  const lines = block.slice(isNamed ? 1 : 0);
  if (lines.length === 0) builder.setFinal(0);
  const states = lines.map(({ fields, place }) => {
    const state = parseNumber(fields[0], 'the state', place);
    if (fields.length > wordField + 2) {
      const reason = `found ${fields.length} fields; write every arc as "from to word [weight]" or as "from to input word [weight]"`;
      throw new InputError(reason, place);
    }
    if (fields.length <= 2) builder.setFinal(state, -parseCost(fields[1], place));
    else {
      const word = wordOf(fields[wordField], symbols, place);
      builder.addArc(state, parseNumber(fields[1], 'the state', place), word, -parseCost(fields[wordField + 1], place));
    }
    return state;
  });
  return builder.build(states[0] ?? 0);
}

/** Kaldi's weight is a graph cost, an acoustic cost and perhaps an alignment, with commas. */
function parseCost(field: string | undefined, place: Place): number {
  return (field?.split(',', 2) ?? []).reduce((sum, part) => sum + parseDecimal(part, 'the weight', place), 0);
}

function wordOf(field: string, symbols: SymbolTable | undefined, place: Place): string {
  if (!symbols) return field;
  const label = parseNumber(field, 'a symbol table was named, but the label', place);
  const word = label === 0 ? '' : symbols.name(label);
  if (word === undefined) throw new InputError(`the label ${label} is not in the symbol table; name the recogniser's own table`, place);
  return word;
}
