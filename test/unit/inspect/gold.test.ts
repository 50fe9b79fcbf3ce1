import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { link } from '../../../src/engine/corpus/links';
import { Gold } from '../../../src/project/inspect/gold';
import { COMMANDS, modelOf } from '../../support/loop-model';

async function score(text: string, firstLine = 1, found?: Int32Array) {
  const translator = await modelOf(COMMANDS, { options: { extras: [] } });
  const file = path.join(translator.folder, 'links.gold');
  writeFileSync(file, text);
  const gold = await Gold.read(translator, { file, corpus: path.join(translator.folder, 'corpus.txt'), firstLine });
  return gold.score((id) => found ?? translator.corpus.linked(id).links);
}

// The corpus begins with "Open the file." and "Open the new file.", which align word for word.
describe('a gold file', () => {
  it('may count the words between spaces, or tokens', async () => {
    expect((await score('\ufeff0-0 1-1 2-2\r\n0-0 1-1 2-2 3-3\r\n')).errorRate).toBe(0);
    expect((await score('0-0 1-1 2-2 3-3\n')).errorRate).toBe(0);
  });

  it('does not take the link of a full stop for that of the word before it', async () => {
    expect(await score('0-0 2-2\n', 1, Int32Array.of(link(0, 0), link(3, 3)))).toMatchObject({ precision: 1, recall: 0.5 });
  });

  it('gives the error rate of Och and Ney', async () => {
    // Of 4 links found, 2 are sure and 3 possible, and 3 are sure in all: 1 - (2 + 3) / (4 + 3).
    expect((await score('0-0 1-1 2?2 3-2\n', 2)).errorRate).toBeCloseTo(2 / 7);
  });

  it.each([
    ['0-0\nzero\n', 1, /gold:2: this is not a list of links/],
    ['0-0 9-1\n', 1, /gold:1: a link points past the end of the pair at line 1/],
    ['0-0\n0-0\n', COMMANDS.length, /gold:2: corpus.txt has no pair for this line/],
    ['\n', 1, /it has no links/],
  ])('refuses %j', (text, firstLine, message) => expect(score(text, firstLine)).rejects.toThrow(message));
});
