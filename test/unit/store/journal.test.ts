import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import * as z from 'zod';
import { Journal } from '../../../src/project/work/journal';
import { folderWith } from '../../support/folder';

const schema = z.object({ key: z.string(), value: z.number() });

function open(file = path.join(folderWith(), 'work', 'notes.jsonl')) {
  const changes: string[] = [];
  const journal = new Journal(file, schema, ({ key }) => key, (before, after) => changes.push(`${before?.entry.value}>${after?.entry.value}`));
  return { file, journal, changes, state: () => Object.fromEntries([...journal.entries].map(([key, { entry }]) => [key, entry.value])) };
}

describe('a journal', () => {
  it('lets the last line with a key win, and takes keys back', async () => {
    const { file, journal, changes } = open();
    await journal.put([{ key: 'a', value: 1 }, { key: 'b\n"', value: 2 }]);
    await journal.put([{ key: 'a', value: 3 }]);
    await journal.remove({ key: 'b\n"', value: 2 });
    expect(changes).toEqual(['undefined>1', 'undefined>2', '1>3', '2>undefined']);
    const reopened = open(file);
    expect([await reopened.journal.refresh(), await reopened.journal.refresh()]).toEqual([true, false]);
    expect(reopened.state()).toEqual({ a: 3 });
  });

  it('loses nothing when two writers share the file', async () => {
    const first = open();
    const second = open(first.file);
    await Promise.all(Array.from({ length: 20 }, (_, value) => (value % 2 ? first : second).journal.put([{ key: `${value}`, value }])));
    await first.journal.refresh();
    expect(first.journal.entries.size).toBe(20);
  });

  it('writes on after a torn line, names it, and leaves it and newer lines in the file', async () => {
    const { file, journal, state } = open();
    await journal.put([{ key: 'a', value: 1 }]);
    appendFileSync(file, '{"version":2,"key":"n"}\n{"version":1,"key":"to');
    await journal.put([{ key: 'b', value: 2 }]);
    expect(state()).toEqual({ a: 1, b: 2 });
    expect(journal.warnings).toEqual([expect.stringMatching(/jsonl:2: .*newer/), expect.stringMatching(/jsonl:3: .*damaged/)]);
    expect(readFileSync(file, 'utf8')).toContain('"version":2');
  });

  it('passes over a line that was saved in a code page, rather than garble it', async () => {
    const { file, journal, state } = open();
    await journal.put([{ key: 'ö', value: 1 }]);
    appendFileSync(file, '{"version":1,"key":"ü","value":2}\n', 'latin1');
    await journal.refresh();
    expect([state(), journal.warnings]).toEqual([{ ö: 1 }, [expect.stringMatching(/jsonl:2: .*not UTF-8/)]]);
  });

  it('follows an edit by hand, saved with a byte-order mark and CRLF', async () => {
    const { file, journal, state } = open();
    await journal.put([{ key: 'a', value: 1 }, { key: 'b', value: 2 }]);
    writeFileSync(file, '\ufeff{"version":1,"key":"b","value":5}\r\n\r\n{"version":1,"key":"c","value":6}');
    await journal.refresh();
    expect([state(), journal.warnings]).toEqual([{ b: 5, c: 6 }, []]);
  });
});
