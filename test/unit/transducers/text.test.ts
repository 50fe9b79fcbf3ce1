import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/engine/core/errors';
import { Random } from '../../../src/engine/core/random';
import { FstBuilder } from '../../../src/engine/transducers/fst';
import { SymbolTable } from '../../../src/engine/transducers/symbols';
import { fstLines, type FstTextOptions, parseFst } from '../../../src/engine/transducers/text';
import { mutatedText } from './mutated-text';

describe('OpenFst text', () => {
  const symbols = SymbolTable.of(['sí', 'yes']);
  const options = { inputSymbols: symbols, outputSymbols: symbols };

  it('reads a file with a byte order mark, CRLF, blank lines and sparse state numbers', () => {
    const fst = parseFst('\ufeff70 2000000000  sí yes 0.1\r\n\r\n2000000000 5 <eps> yes\r\n5 -2.5e-1\r\n9 inf', 'a.txt', options);
    expect([...fstLines(fst, options)].join('')).toBe('0\t1\tsí\tyes\t0.1\n1\t2\t<eps>\tyes\n2\t-0.25\n3\tInfinity\n');
  });

  it('writes the start state first, and weights that read back exactly', () => {
    const builder = new FstBuilder();
    builder.setFinal(0);
    builder.addArc(1, 0, 3, 4, 1 / 3);
    const text = [...fstLines(builder.build(1))].join('');
    expect(text).toBe('1\t0\t3\t4\t0.33333334\n0\n');
    expect(parseFst(text, 'a.txt').weights[0]).toBe(Math.fround(1 / 3));
  });

  it('can collect the symbols of an acceptor as it reads', () => {
    const inputSymbols = SymbolTable.of();
    const fst = parseFst('0 1 uno 2\n1 2 <eps>\n2', 'a.txt', { inputSymbols, acceptor: true, addSymbols: true });
    expect([...fst.outputs]).toEqual([1, 0]);
    expect(inputSymbols.toText()).toBe('<eps>\t0\nuno\t1\n');
    expect([...fstLines(fst, { inputSymbols, acceptor: true })][0]).toBe('0\t1\tuno\t2\n');
  });

  it.each([
    ['0 1 sí', 'found 3 fields'],
    ['0 1 sí yes 1 2', 'found 6 fields'],
    ['0 -1 sí yes', 'the state is "-1"'],
    ['0 1 no yes', '"no" is not in the symbol table'],
    ['0 1 sí yes 1,5', 'the weight is "1,5"'],
    ['0 -Infinity', 'the weight is "-Infinity"'],
  ])('names the line of "%s"', (line, reason) => {
    expect(() => parseFst(`0\n\n${line}`, 'a.txt', options)).toThrow(`a.txt:3: ${reason}`);
  });

  it('says when symbols lack a table, or a table lacks a label', () => {
    expect(() => parseFst('0 1 sí yes', 'a.txt')).toThrow('there is no symbol table');
    expect(() => [...fstLines(parseFst('0 1 7 7', 'a.txt'), options)]).toThrow('label 7 is not in the symbol table');
  });
});

describe('a symbol table', () => {
  it('keeps the labels of its file and adds after the highest', () => {
    const table = SymbolTable.parse('- 0\nb\t7\na 3\n', 'a.syms');
    expect([table.name(0), table.label('a'), table.add('b'), table.add('c')]).toEqual(['-', 3, 7, 8]);
  });

  it('refuses what OpenFst could not read back', () => {
    expect(() => SymbolTable.parse('a 1\na 2', 'a.syms')).toThrow('a.syms:2: "a" already has the label 1');
    expect(() => SymbolTable.parse('a b 1', 'a.syms')).toThrow('a.syms:1: found 3 fields');
    expect(() => SymbolTable.of(['two words'])).toThrow('without white space');
  });
});

describe('damaged text', () => {
  const symbols = SymbolTable.of(['sí', 'yes']);
  const rewriteFst = (options: FstTextOptions) => (text: string) => {
    const fst = parseFst(text, 'a.txt', options);
    expect(fst.targets.every((target) => target >= 0 && target < fst.finals.length)).toBe(true);
    expect([...fst.weights, ...fst.finals].every((weight) => weight > -Infinity)).toBe(true);
    return [...fstLines(fst, options)].join('');
  };
  const rewriteSymbols = (text: string) => SymbolTable.parse(text, 'a.txt').toText();
  /** Reading renumbers the states, so only the other fields must come back. */
  const withoutStates = (text: string) => text.split('\n').map((line) => line.replace(/^\d+(\t\d+(?=\t))?/, '')).sort();

  it.each([
    ['transducer', '3 1 sí yes 0.5\n1 1 <eps> yes\n1 20 sí <eps> -1e-2\n20 1.25\n', rewriteFst({ inputSymbols: symbols, outputSymbols: symbols })],
    ['acceptor', '0\t1\t7\t2.5\r\n1\t0\t0\r\n1\r\n2\tInfinity\r\n', rewriteFst({ acceptor: true })],
    ['symbol table', '<eps> 0\nsí\t1\nyes 12\n', rewriteSymbols],
  ])('of a %s is refused with its line, or survives writing and reading', (_, text, rewrite) => {
    const random = new Random(3);
    let accepted = 0;
    for (let round = 0; round < 500; round++) {
      const damaged = mutatedText(text, random);
      let written;
      try {
        written = rewrite(damaged);
      } catch (error) {
        expect(error instanceof InputError && error.place?.line !== undefined, `${damaged}\n${error}`).toBe(true);
        continue;
      }
      accepted++;
      expect(withoutStates(rewrite(written)), damaged).toEqual(withoutStates(written));
    }
    expect(accepted).toBeGreaterThan(25);
  });
});
