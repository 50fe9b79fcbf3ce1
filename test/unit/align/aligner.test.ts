import { describe, expect, it } from 'vitest';
import { formatLinks, parseLinks } from '../../../src/engine/corpus/links';
import { rowAt } from '../../../src/engine/corpus/rows';
import { UNKNOWN } from '../../../src/engine/corpus/vocabulary';
import { toyPairs, trained } from './toy-language';

const MEMORY = [
  { source: 'clean the filter today', target: 'nettoyez le tamis ici' },
  { source: 'check the pump today', target: 'vérifiez le moteur ici' },
  { source: 'clean the pump', target: 'nettoyez le moteur' },
  { source: 'check the filter', target: 'vérifiez le tamis' },
];

describe.each(['agreement', 'hmm', 'ibm4'] as const)('a trained %s aligner', (name) => {
  it('links a new term to the new word among known ones', async () => {
    const { aligner, encode } = await trained(MEMORY, name);
    const { links } = aligner.align(...encode({ source: 'check the gasket today', target: 'vérifiez le joint ici' }));
    expect(formatLinks(links)).toBe('0-0 1-1 2-2 3-3');
  });

  it('follows a learned pair, and is exactly as before once it is forgotten', async () => {
    const { aligner, encode } = await trained(toyPairs(60), name);
    const taught = encode({ source: 'brass washer', target: 'rondelle laiton' });
    const before = aligner.align(...taught);
    aligner.learn(...taught, parseLinks('0-1 1-0')!);
    expect(formatLinks(aligner.align(...taught).links)).toBe('0-1 1-0');
    aligner.forget(...taught, parseLinks('0-1 1-0')!);
    expect(formatLinks(before.links)).toBe('0-0 1-1');
    expect(aligner.align(...taught)).toEqual(before);
  });

  it('accepts UNKNOWN and empty sides', async () => {
    const { aligner, encode } = await trained(MEMORY, name);
    const [source, target] = encode(MEMORY[0]);
    expect(formatLinks(aligner.align(source.with(2, UNKNOWN), target.with(2, UNKNOWN)).links)).toBe('0-0 1-1 2-2 3-3');
    expect(aligner.align(source, new Int32Array(0))).toEqual({ links: new Int32Array(0), posteriors: new Float32Array(0) });
  });
});

describe('the default aligner', () => {
  it('links names across alphabets and cognates, against the word order', async () => {
    const { aligner, encode } = await trained([]);
    const { links } = aligner.align(...encode({ source: 'Philip photographs Tokyo', target: 'Токио фотографирует Филипп' }));
    expect(formatLinks(links)).toBe('0-2 1-1 2-0');
  });

  it('carries what it learned to other forms of a word', async () => {
    const { aligner, encode } = await trained(toyPairs(60));
    aligner.learn(...encode({ source: 'copper washer', target: 'rondelle cuivrée' }), parseLinks('0-1 1-0')!);
    expect(formatLinks(aligner.align(...encode({ source: 'coppery washers', target: 'rondelles cuivrées' })).links)).toBe('0-1 1-0');
  });

  it('links most words of a first sentence, with nothing to go by but their order', async () => {
    const { aligner, encode } = await trained([]);
    const { links } = aligner.align(...encode({ source: 'we will not ship it this week', target: 'no lo vamos a mandar hoy mismo' }));
    expect(links.length).toBeGreaterThanOrEqual(5);
  });

  it('scores misaligned corpus pairs below one half and the others above', async () => {
    const others = toyPairs(150, 5);
    const pairs = toyPairs(150).map((pair, k) => (k % 15 === 0 ? { ...pair, target: others[k].target } : pair));
    const { aligner, encode, links } = await trained(pairs);
    const doubtful = [...pairs.keys()].filter((k) => aligner.quality(...encode(pairs[k]), rowAt(links, k)) < 0.5);
    expect(doubtful).toEqual([...pairs.keys()].filter((k) => k % 15 === 0));
  });
});
