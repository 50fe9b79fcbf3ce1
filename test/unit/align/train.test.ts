import { describe, expect, it } from 'vitest';
import { ALIGNERS, trainAligner } from '../../../src/engine/align/train';
import { ignoreProgress, inlineExecutor } from '../../../src/engine/core/tasks';
import { formatLinks } from '../../../src/engine/corpus/links';
import { eachRow } from '../../../src/engine/corpus/rows';
import { bitextOf } from '../../support/bitext';

describe.each(ALIGNERS)('the %s aligner', (aligner) => {
  const linksOf = async (source: string[], target: string[]) => {
    const { links } = await trainAligner(bitextOf(source, target), { aligner }, inlineExecutor, ignoreProgress);
    return [...eachRow(links)].map(formatLinks);
  };

  it('aligns four lines word for word, and gives pairs with an empty side no links', async () => {
    const source = ['red hat', 'red shoe', '', 'old hat', 'old shoe', 'hat'];
    const target = ['roter Deckel', 'roter Stiefel', 'leer', 'alter Deckel', 'alter Stiefel', ''];
    expect(await linksOf(source, target)).toEqual(['0-0 1-1', '0-0 1-1', '', '0-0 1-1', '0-0 1-1', '']);
  });

  it('accepts an empty corpus', async () => {
    expect(await linksOf([], [])).toEqual([]);
  });
});
