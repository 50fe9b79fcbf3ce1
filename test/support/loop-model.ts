import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { planTraining, type TrainOptions } from '../../src/project/options';
import { saveModel } from '../../src/project/store/model-file';
import { trainingJob } from '../../src/project/training/pipeline';
import { type OpenOptions, Translator } from '../../src/project/translation/translator';
import { folderWith } from './folder';

export type Pair = [source: string, target: string];

const VERBS: Pair[] = [['Open', 'Öffne'], ['Close', 'Schließe'], ['Delete', 'Lösche'], ['Print', 'Drucke'], ['Copy', 'Kopiere']];
const NOUNS: Pair[] = [['file', 'Datei'], ['list', 'Liste'], ['page', 'Seite'], ['card', 'Karte'], ['table', 'Tabelle'], ['folder', 'Mappe']];
const ADJECTIVES: Pair[] = [['', ''], ['new ', 'neue '], ['old ', 'alte '], ['empty ', 'leere ']];

/** Model-written. No sentence has "now" with an adjective, so those are new to a model. */
export const COMMANDS: Pair[] = [
  ...VERBS.flatMap((verb) => NOUNS.flatMap((noun): Pair[] => [
    ...ADJECTIVES.map((adjective): Pair => [`${verb[0]} the ${adjective[0]}${noun[0]}.`, `${verb[1]} die ${adjective[1]}${noun[1]}.`]),
    [`${verb[0]} the ${noun[0]} now.`, `${verb[1]} die ${noun[1]} jetzt.`],
  ])),
  ...NOUNS.flatMap((noun): Pair[] => [
    [`The ${noun[0]} %s is missing.`, `Die ${noun[1]} %s fehlt.`],
    [`The ${noun[0]} has %d errors.`, `Die ${noun[1]} hat %d Fehler.`],
  ]),
];

export function writePairs(file: string, pairs: Pair[]) {
  writeFileSync(file, pairs.map(([source, target]) => `${source} ||| ${target}\n`).join(''));
  return file;
}

/** Trains an untuned English-German model on this thread, into `folder`, and opens it. */
export async function modelOf(pairs: Pair[], { folder = folderWith(), options, ...open }: OpenOptions & { folder?: string; options?: TrainOptions } = {}) {
  const corpora = pairs.length > 0 ? [writePairs(path.join(folder, 'corpus.txt'), pairs)] : [];
  const request = { source: 'en', target: 'de', corpora, model: folder, threads: 1, allowEmpty: true };
  await saveModel(folder, await trainingJob.run({ request, plan: planTraining({ tune: false, ...options }) }, () => undefined));
  return Translator.open(folder, open);
}
