import { setImmediate } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { inlineExecutor } from '../../src/engine/core/tasks';
import { eachString, packStrings } from '../../src/engine/corpus/strings';
import { encodeTask } from '../../src/project/training/encode-task';
import { oneAtATime, renewThreads, withThreads } from '../../src/project/workers/pool';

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

  it('can be made to start a task only when the one before has ended, even in failure', async () => {
    const events: string[] = [];
    const executor = oneAtATime({
      threads: 2,
      async run(task, input) {
        events.push(`start ${task.name}`);
        await setImmediate();
        events.push(`end ${task.name}`);
        return inlineExecutor.run(task, input);
      },
    });
    const results = await Promise.allSettled(['{', '1'].map((name) => executor.run({ name, run: (text: string): unknown => JSON.parse(text) }, name)));
    expect(results).toMatchObject([{ status: 'rejected' }, { value: 1 }]);
    expect(events).toEqual(['start {', 'end {', 'start 1', 'end 1']);
  });
});
