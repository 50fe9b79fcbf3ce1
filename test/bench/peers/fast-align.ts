import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { outputOf } from '../process';

/** Writes fast_align's input, and gives a function that aligns it in both directions and returns the symmetrised links. */
export function fastAlign(buildFolder: string, sources: string[], targets: string[], scratch: string) {
  const [input, forward, backward] = ['input', 'forward', 'backward'].map((name) => path.join(scratch, `fast-align.${name}`));
  writeFileSync(input, sources.map((source, line) => `${source} ||| ${targets[line]}\n`).join(''));
  const flags = ['-i', input, '-d', '-o', '-v'];
  return () => {
    writeFileSync(forward, outputOf(path.join(buildFolder, 'fast_align'), flags));
    writeFileSync(backward, outputOf(path.join(buildFolder, 'fast_align'), [...flags, '-r']));
    return outputOf(path.join(buildFolder, 'atools'), ['-i', forward, '-j', backward, '-c', 'grow-diag-final-and']);
  };
}
