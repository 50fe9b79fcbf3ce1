import { type Command, InvalidArgumentError } from 'commander';
import type { ReadOptions } from '../../project/corpora/read';

export type ReadingFlags = Pick<ReadOptions, 'encoding' | 'columns'>;

/** The flags that settle what a file leaves ambiguous. */
export function withReadingOptions(command: Command): Command {
  return command
    .option('--encoding <name>', 'the encoding of files without a byte-order mark, such as windows-1250 (default: detected)')
    .option('--columns <source,target>', 'the columns of tables, counted from 1 (default: found by the header)', parseColumns);
}

function parseColumns(text: string): [number, number] {
  const [, source, target] = /^([1-9]\d{0,3}),([1-9]\d{0,3})$/.exec(text) ?? [];
  if (source === target) throw new InvalidArgumentError('Give two different column numbers, such as 2,3.');
  return [Number(source), Number(target)];
}
