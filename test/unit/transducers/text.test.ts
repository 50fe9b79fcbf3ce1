import { describe, expect, it } from 'vitest';
import { FstBuilder } from '../../../src/engine/transducers/fst';
import { SymbolTable } from '../../../src/engine/transducers/symbols';
import { fstLines, parseFst } from '../../../src/engine/transducers/text';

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
