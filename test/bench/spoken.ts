// The speech set as it is scored: English in lower case, with no punctuation but apostrophes inside words.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { setLines } from './sets';

export function spoken(line: string) {
  return (line.toLowerCase().replace(/[´`’]/g, "'").match(/[\p{L}\p{N}]+('[\p{L}\p{N}]+)*/gu) ?? []).join(' ');
}

/** The four references of dev or test. */
export const spokenReferences = (part: string) => [0, 1, 2, 3].map((number) => setLines('speech', `${part}.ref${number}.en`).map(spoken));

export function writeLines(scratch: string, name: string, lines: string[]) {
  writeFileSync(path.join(scratch, name), `${lines.join('\n')}\n`);
  return path.join(scratch, name);
}

/** Writes a line-parallel corpus into `scratch`. That of dev has the first reference. */
export function spokenCorpus(scratch: string, part: 'train' | 'dev') {
  writeLines(scratch, `spoken-${part}.en`, part === 'train' ? setLines('speech', 'train.en').map(spoken) : spokenReferences(part)[0]);
  return [writeLines(scratch, `spoken-${part}.es`, setLines('speech', `${part}.es`))];
}
