import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { inject } from 'vitest';

/** The ids of the language servers of the shared editor, which alone run from its scratch folder. */
export function serverProcesses(): number[] {
  const lines = execFileSync('ps', ['-eww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
  const extensions = path.join(inject('editor').scratch, 'extensions');
  return lines.filter((line) => line.includes(extensions) && line.includes('dist/server.js')).map((line) => parseInt(line));
}
