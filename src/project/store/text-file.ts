import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { replaceFile } from './atomic';

const PIECE_LENGTH = 1 << 22;

/** Replaces a file with the text that `fill` writes, a piece at a time. A name that ends in .gz is compressed. */
export function replaceTextFile(file: string, fill: (output: TextOutput) => Promise<void>): Promise<void> {
  return replaceFile(file, async (handle) => {
    const output = new TextOutput(async (text) => handle.appendFile(file.endsWith('.gz') ? await promisify(gzip)(text, { level: 3 }) : text));
    await fill(output);
    await output.flush();
  });
}

export class TextOutput {
  private piece = '';

  constructor(private readonly save: (text: string) => Promise<void>) {}

  /** True when it is time to flush. */
  write(text: string): boolean {
    return (this.piece += text).length >= PIECE_LENGTH;
  }

  async flush(): Promise<void> {
    const { piece } = this;
    this.piece = '';
    await this.save(piece);
  }
}

export function replaceWithLines(file: string, lines: Iterable<string>, signal?: AbortSignal): Promise<void> {
  return replaceTextFile(file, async (output) => {
    for (const line of lines) {
      if (!output.write(line)) continue;
      await output.flush();
      signal?.throwIfAborted();
    }
  });
}
