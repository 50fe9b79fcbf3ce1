import { describe, expect, it } from 'vitest';
import { InputError } from '../../../src/engine/core/errors';
import { Random } from '../../../src/engine/core/random';
import { sourceLattices } from '../../../src/engine/speech/source-lattice';
import { shortestPaths } from '../../../src/engine/transducers/paths';
import { SymbolTable } from '../../../src/engine/transducers/symbols';
import { splitLines } from '../../../src/formats/io/lines';
import { type LatticeReading, parseLattices } from '../../../src/formats/lattices/parse';
import { mutatedText } from '../transducers/mutated-text';

/** For each lattice, its transcripts with their costs. */
const read = (text: string, reading?: LatticeReading) => parseLattices(splitLines(text), 'in', reading).map(({ fst, words }) =>
  shortestPaths(fst, 99).map(({ inputs, weight }) => `${inputs.map((label) => words[label]).join(' ')}/${Number(weight.toFixed(3))}`));

const SAME_LATTICE = {
  plf: "((('un', -1, 1),('año', -3.5, 2),),(('baño', -2, 1),),)",
  'plf with spaces, escapes and several scores': ` ( ( (u'un', -.5, -5e-1, 1), ("a\\xf1o", -3.5, 2) ), (('ba\\u00f1o', -2, 1)), (('*EPS*', 0, 1),) ) `,
  'slf with words on links': 'VERSION=1.0\n# a comment\nN=3 L=3\nJ=0 S=0 E=1 W=un a=-1\nJ=1 S=1 E=2 W=baño a=-1 l=-1\nJ=2 S=0 E=2 W="año" a=-3.5\n',
  'slf with words on nodes, long names, scales and octal bytes': [
    'UTTERANCE=u lmscale=10 wdpenalty=-5', 'NODES=5\tLINKS=5', 'I=4 W=!NULL', 'I=3 W=un', 'I=2 WORD=ba\\303\\261o', 'I=1 W=a\\361o', 'I=0 W=!NULL',
    'J=0 START=4 END=3 acoustic=-5', 'J=1 S=3 E=2 a=-5 language=-1', 'J=2 S=4 E=1 l=-3', 'J=3 S=2 E=0', 'J=4 S=1 E=0',
  ].join('\r\n'),
  'fst acceptor': '7 3 un 1\n3 5 baño 1\n7 5 año 2.5\n5 1\n',
  'fst transducer': '0\t1\t4\tun\t1\n1\t2\t9\t<eps>\n2\t3\t5\tbaño\t2\n0\t3\t6\taño\t3.5\n3\n',
  'fst from Kaldi': 'call-1 \n0 1 un 0.25,0.75,3_3_4\n1 2 baño 1,1,\n0 2 año 3,0.5,8\n2 0,0,\n\n',
};

describe('reading lattices', () => {
  it.each(Object.entries(SAME_LATTICE))('tells and reads %s', (_, text) => {
    expect(read(text)).toEqual([['un baño/3', 'año/3.5']]);
  });

  it('takes PLF scores between 0 and 1 for probabilities', () => {
    expect(read("((('a', 1.0, 1),('b', 0.5, 1),('c', 0, 1),),)")).toEqual([['a/0', 'b/0.693']]);
  });

  it('takes a PLF logarithm rounded to just above zero for a logarithm', () => {
    expect(read("((('a', 0, 1),),(('b', 1.2e-07, 1),),)")).toEqual([['a b/0']]);
  });

  it('reads several lattices, some of them silent', () => {
    expect(read("()\n\n((('l\\'eau', 0, 1),),)")).toEqual([['/0'], ['/0'], ["l'eau/0"]]);
    expect(read("base=10\nN=2 L=1\nJ=0 S=0 E=1 W='em a=-1\nN=1 L=0\nI=0")).toEqual([["'em/2.303"], ['/0']]);
    expect(read('0 1 a a\n1\n\n\nquiet\n\n0\n')).toEqual([['a/0'], ['/0'], ['/0']]);
  });

  it('names numbered labels from a symbol table', () => {
    expect(read('0 1 2 2 1\n1 2 0 0\n2', { symbols: SymbolTable.of(['a', 'b']) })).toEqual([['b/1']]);
  });

  it.each([
    ["()\n((('a', 0, 1),)", /^in:2: expected "," or "\)" at column 16/],
    ["((('a', 0, 2),),)", /^in:1: .*distance 2; give one from 1 to 1/],
    ["((('a', high, 1),),)", /^in:1: the score of "a" is "high"/],
    ["((('a', 0, 1),),(),)", /^in:1: no path leads/],
    ['N=2 L=2\nJ=0 S=0 E=1 W=a', /^in:1: L=2, but the lattice has 1 links/],
    ['N=2 L=1\nJ=0 S=0 E=5 W=a', /^in:2: the link's E= names no node/],
    ['N=2 L=1\nJ=0 S=0 E=1 word', /^in:2: expected a field at column 13/],
    ['SUBLAT=digits\nN=1 L=0', /^in:1: sub-lattices are not read/],
    ['0 1 a\n1 0 b\n1', /^in:1: this lattice has a cycle/],
    ['0 1 a\n1 x b\n1', /^in:2: the state is "x"/],
    ['0 1 5 5\n1 2 6 6\n2', /^in:1: the labels are all numbers/],
  ])('refuses %j with its line and cause', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it.each(Object.entries(SAME_LATTICE))('gives an InputError or lattices that can be searched for damaged %s', (_, text) => {
    const random = new Random(5);
    for (let round = 0; round < 300; round++) {
      const damaged = mutatedText(text, random);
      try {
        const pieces = parseLattices(splitLines(damaged), 'in').flatMap((lattice) =>
          sourceLattices(lattice, (form) => (form ? [{ form, start: 0, end: form.length, protected: false }] : [])));
        expect(pieces.flatMap(({ arcs }) => arcs).every((arc) => arc.from < arc.to && Number.isFinite(arc.score))).toBe(true);
      } catch (error) {
        expect(error instanceof InputError && error.place?.line !== undefined, `${damaged}\n${error}`).toBe(true);
      }
    }
  });
});
