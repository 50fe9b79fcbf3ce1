import { isUtf8 } from 'node:buffer';
import { mkdir, open, readFile } from 'node:fs/promises';
import path from 'node:path';
import type { ZodType } from 'zod';
import { describePlace } from '../../engine/core/errors';
import { explain } from '../../formats/io/input';
import { writeFailure } from '../store/atomic';

const VERSION = 1;

export interface Recorded<Entry> {
  readonly entry: Entry;
  /** Where it stands in the file, from 1. */
  readonly line: number;
}

/**
 * A file of the user's work: one JSON object a line, only ever appended to, so that several windows can share it,
 * a crash can tear at most the line being written, and version control can merge it. Each line carries the format
 * `version`. The last line with a key wins, and `"removed": true` takes the key back.
 */
export class Journal<Entry extends object> {
  readonly entries = new Map<string, Recorded<Entry>>();
  /** The lines that could not be used. They stay in the file. */
  warnings: string[] = [];
  /** The whole lines read so far, and their number. */
  private seen = '';
  private seenLines = 0;
  private queue: Promise<unknown> = Promise.resolve();

  /** `onChange` hears of each entry that comes, changes or goes, whoever wrote it. */
  constructor(
    readonly file: string,
    private readonly schema: ZodType<Entry>,
    private readonly keyOf: (entry: Entry) => string,
    private readonly onChange: (before: Recorded<Entry> | undefined, after: Recorded<Entry> | undefined) => void = () => undefined,
  ) {}

  /** Takes in what the file now holds, and tells whether any entry changed. */
  refresh(): Promise<boolean> {
    return this.inTurn(() => this.read());
  }

  /** Resolves once the entries are on the disk. */
  async put(entries: readonly Entry[]): Promise<void> {
    await this.append(entries.map((entry) => ({ version: VERSION, ...this.schema.parse(entry) })));
  }

  async remove(entry: Entry): Promise<void> {
    await this.append([{ version: VERSION, removed: true, ...this.schema.parse(entry) }]);
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private append(records: readonly object[]): Promise<boolean> {
    return this.inTurn(async () => {
      await appendDurably(this.file, records.map((record) => `${JSON.stringify(record)}\n`).join(''));
      return this.read();
    });
  }

  private async read(): Promise<boolean> {
    const text = textOf(await readFile(this.file).catch((error: NodeJS.ErrnoException) =>
      (error.code === 'ENOENT' ? Buffer.alloc(0) : Promise.reject(explain(error, this.file)))));
    const updates = new Map<string, Recorded<Entry> | undefined>();
    if (!text.startsWith(this.seen)) {
      for (const key of this.entries.keys()) updates.set(key, undefined);
      [this.seen, this.seenLines, this.warnings] = ['', 0, []];
    }
    const lines = text.slice(this.seen.length).split('\n');
    lines.forEach((content, index) => this.readLine(content.trim(), this.seenLines + index + 1, index < lines.length - 1, updates));
    this.seen = text.slice(0, text.lastIndexOf('\n') + 1);
    this.seenLines += lines.length - 1;
    return [...updates].map(([key, after]) => this.update(key, after)).includes(true);
  }

  /** A last line with no end may still be on its way from another process, so it gets no warning. */
  private readLine(content: string, line: number, ended: boolean, updates: Map<string, Recorded<Entry> | undefined>): void {
    if (content === '') return;
    const record = parseRecord(content);
    const parsed = record?.version === VERSION ? this.schema.safeParse(record) : undefined;
    if (parsed?.success) {
      const key = this.keyOf(parsed.data);
      updates.delete(key);
      updates.set(key, record?.removed === true ? undefined : { entry: parsed.data, line });
    } else if (ended) {
      this.warnings.push(`${describePlace({ file: this.file, line })}: this line was passed over because it ${faultOf(content, record?.version)}`);
    }
  }

  private update(key: string, after: Recorded<Entry> | undefined): boolean {
    const before = this.entries.get(key);
    if (JSON.stringify(before) === JSON.stringify(after)) return false;
    this.entries.delete(key);
    if (after) this.entries.set(key, after);
    this.onChange(before, after);
    return true;
  }
}

/** An editor may have saved the file in another encoding. NUL stands for the bytes that are not UTF-8, since JSON refuses it. */
function textOf(bytes: Buffer): string {
  return isUtf8(bytes) ? bytes.toString() : bytes.toString().replaceAll('\uFFFD', '\0');
}

function faultOf(content: string, version: unknown): string {
  if (content.includes('\0')) return 'is not UTF-8; save the file as UTF-8, or delete the line';
  return typeof version === 'number' && version > VERSION ? 'is from a newer Phrasewright; update Phrasewright to use it' : 'is damaged; mend or delete it';
}

function parseRecord(content: string): { version?: unknown; removed?: unknown } | undefined {
  try {
    return (JSON.parse(content) as object | null) ?? undefined;
  } catch {
    return undefined;
  }
}

async function appendDurably(file: string, lines: string): Promise<void> {
  try {
    await mkdir(path.dirname(file), { recursive: true });
    const handle = await open(file, 'a+');
    try {
      const { size } = await handle.stat();
      const torn = size > 0 && (await handle.read(Buffer.alloc(1), 0, 1, size - 1)).buffer[0] !== 0x0a;
      // One write, which the system appends whole, so that two processes cannot interleave their lines.
      const bytes = Buffer.from(torn ? `\n${lines}` : lines);
      for (let done = 0; done < bytes.length; ) done += (await handle.write(bytes, done)).bytesWritten;
      await handle.datasync();
    } finally {
      await handle.close();
    }
  } catch (error) {
    throw writeFailure(error, file);
  }
}
