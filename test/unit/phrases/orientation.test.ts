import { describe, expect, it } from 'vitest';
import { parseLinks } from '../../../src/engine/corpus/links';
import { packRows } from '../../../src/engine/corpus/rows';
import { alignCorpus } from '../../../src/engine/phrases/aligned-corpus';
import { orientationAfter, orientationBefore } from '../../../src/engine/phrases/orientation';
import { bitextOf } from '../../support/bitext';

/** Each linked word's orientation before and after, in target order, as letters: Monotone, Swap, Discontinuous. */
function turns(source: string, target: string, links: string, hierarchical: boolean) {
  const corpus = { ...alignCorpus(bitextOf([source], [target]), packRows([parseLinks(links)!]), 7), hierarchical };
  return links.split(' ').map((pair) => {
    const [at, targetAt] = pair.split('-').map((position) => Number(position) + 1);
    return 'MSD'[orientationBefore(corpus, at, at + 1, targetAt)] + 'MSD'[orientationAfter(corpus, at, at + 1, targetAt + 1)];
  }).join(' ');
}

describe('orientation', () => {
  it('by word sees a jump wherever a block of two words has moved', () => {
    expect(turns('a b c d', 'B C A D', '1-0 2-1 0-2 3-3', false)).toBe('DM MD DD DM');
  });

  it('hierarchically sees a swap with the block, and what follows as in order', () => {
    expect(turns('a b c d', 'B C A D', '1-0 2-1 0-2 3-3', true)).toBe('DM MS SM MM');
  });

  it('hierarchically passes over unlinked words on both sides', () => {
    expect(turns('a x b', 'A Y B', '0-0 2-2', false)).toBe('MD DM');
    expect(turns('a x b', 'A Y B', '0-0 2-2', true)).toBe('MM MM');
  });
});
