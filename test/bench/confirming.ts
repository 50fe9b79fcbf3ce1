import { cpSync, mkdtempSync } from 'node:fs';
import path from 'node:path';
import { Translator } from '../../src/project/translation/translator';
import { timed } from './report';
import { setLines, setModel, type SetName } from './sets';

export interface Pair {
  source: string;
  target: string;
}

/** Translates and confirms each pair in turn. A time includes saving the pair and readying the decoder. */
export async function workThrough(translator: Translator, pairs: Pair[]) {
  const [outputs, times]: [string[], number[]] = [[], []];
  for (const pair of pairs) {
    outputs.push(translator.translate(pair.source).text);
    times.push((await timed(() => translator.confirmed.confirm([pair]).then(() => translator.decoder())))[1]);
  }
  return { outputs, times };
}

export async function ownTranslator(set: SetName, scratch: string) {
  const folder = mkdtempSync(path.join(scratch, 'loop-'));
  cpSync(await setModel(set, scratch), folder, { recursive: true });
  return Translator.open(folder);
}

export function pairsOf(set: SetName, part: string): Pair[] {
  const targets = setLines(set, `${part}.de`);
  return setLines(set, `${part}.en`).map((source, line) => ({ source, target: targets[line] }));
}
