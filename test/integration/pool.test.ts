import { describe, expect, it } from 'vitest';
import { eachString, packStrings } from '../../src/engine/corpus/strings';
import { encodeTask } from '../../src/project/training/encode-task';
import { renewThreads, withThreads } from '../../src/project/workers/pool';

describe('a pool of threads', () => {
  it('answers every task when its threads are renewed, at work or idle', () => withThreads(2, async (executor) => {
    const encode = (words: string[]) => Promise.all(words.map(async (word) => {
      const { side } = await executor.run(encodeTask, { segments: packStrings([word]), options: { language: 'en', tokenized: true } });
      return [...eachString(side.words)].join();
    }));
    const running = encode(['a']);
    await renewThreads(executor);
    expect(await running).toEqual(['a']);
    await renewThreads(executor);
    expect(await encode(['b', 'c', 'd'])).toEqual(['b', 'c', 'd']);
  }, { ready: 2 }));
});
