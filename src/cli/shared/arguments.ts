import { type Command, InvalidArgumentError, Option } from 'commander';

/** The command was called wrongly, which is exit status 2. */
export class UsageError extends Error {}

export function wholeNumber(least: number, most = Infinity): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least}${most === Infinity ? ' up' : ` to ${most}`}.`);
  };
}

/** For an option that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

export function withLanguages(command: Command): Command {
  return command.option('--source <language>', 'the language to translate from, such as en').option('--target <language>', 'the language to translate into');
}

export function modelOption(): Option {
  return new Option('--model <folder>', "the model's folder (default: the pair's, from phrasewright.json)");
}

export function threadsOption(): Option {
  return new Option('--threads <count>', 'how many threads to use (default: one for each core, if the text repays it)').argParser(wholeNumber(1, 256));
}
