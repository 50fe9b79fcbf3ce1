import { describe, expect, it } from 'vitest';
import { FIRST_WORD } from '../../../src/engine/corpus/vocabulary';
import { Relatives, sortSpellings } from '../../../src/engine/phrases/relatives';
import { bitextOf } from '../../support/bitext';

const FREQUENCIES = { Arbeit: 9, Zeit: 7, Zeitung: 3, Garten: 5, kleine: 2, kleiner: 8, kleinlich: 4, Stau: 1, Becken: 1, Staub: 6, Ecken: 6, gone: 0 };
const words = Object.keys(FREQUENCIES);
const relatives = new Relatives(sortSpellings(bitextOf(words, words)), (word) => Object.values(FREQUENCIES)[word - FIRST_WORD]);
const spell = (ids: number[] = []) => ids.map((id) => words[id - FIRST_WORD]);

describe('the relatives of a new word', () => {
  it('are those with another short ending, nearest first', () => {
    expect(spell(relatives.inflections('kleinen'))).toEqual(['kleine', 'kleiner']);
  });

  it('exclude words with a short stem in common, and words that no longer occur', () => {
    expect(relatives.inflections('garn')).toEqual([]);
    expect(relatives.inflections('goner')).toEqual([]);
  });

  it('are the parts of a compound, across a joining letter', () => {
    expect(spell(relatives.parts('arbeitszeit'))).toEqual(['Arbeit', 'Zeit']);
    expect(relatives.parts('gartenzwerg')).toBeUndefined();
  });

  it('are the commoner parts where a compound splits two ways', () => {
    expect(spell(relatives.parts('staubecken'))).toEqual(['Staub', 'Ecken']);
  });
});
