// Another aligner, trained on a model's corpus only to be compared with the model's own.
import path from 'node:path';
import { crc32 } from 'node:zlib';
import { Aligner } from '../../engine/align/aligner';
import { type AlignerData, type AlignerName, type AlignOptions, trainAligner } from '../../engine/align/train';
import type { Progress } from '../../engine/core/tasks';
import type { Bitext, Side } from '../../engine/corpus/bitext';
import { packRows, type Rows } from '../../engine/corpus/rows';
import { stringCount } from '../../engine/corpus/strings';
import { FIRST_WORD } from '../../engine/corpus/vocabulary';
import { pairCount, sentenceAt } from '../../engine/phrases/aligned-corpus';
import { readContainer, writeContainer } from '../store/container';
import type { ModelData } from '../store/model-data';
import type { Translator } from '../translation/translator';
import { withThreads } from '../workers/pool';
import { type Job, runInBackground } from '../workers/thread';

export interface SecondAligner {
  readonly name: AlignerName;
  readonly aligner: Aligner;
  /** A row for each trained pair. */
  readonly links: Rows;
}

interface Trained {
  readonly links: Rows;
  readonly model: AlignerData;
}

interface Stored extends Trained {
  /** Tells whether a retrained model still has the corpus that this was trained on. */
  readonly basis: string;
}

export const secondAlignerJob: Job<{ bitext: Bitext; options: AlignOptions; threads?: number }, Trained, number> = {
  name: 'second-aligner',
  run: ({ bitext, options, threads }, emit) => withThreads(threads, (executor) => trainAligner(bitext, options, executor, emit)),
};

const opened = new WeakMap<Translator, SecondAligner>();

/** Undefined until it has been trained on this corpus. A damaged file counts as none. */
export async function openSecondAligner(translator: Translator, name: AlignerName): Promise<SecondAligner | undefined> {
  if (opened.get(translator)?.name === name) return opened.get(translator);
  const stored = await readContainer(secondAlignerFile(translator, name), true).then(({ tree }) => tree as Stored, () => undefined);
  if (stored?.basis !== basisOf(translator.data)) return undefined;
  const { source, target } = translator.corpus;
  opened.set(translator, { name, links: stored.links, aligner: new Aligner(stored.model, source.vocabulary, target.vocabulary) });
  return opened.get(translator);
}

/** Trains it on worker threads and keeps it beside the model, unless it is there already. */
export async function prepareSecondAligner(
  translator: Translator,
  name: AlignerName,
  { threads, progress, signal }: { threads?: number; progress?: Progress; signal?: AbortSignal } = {},
): Promise<void> {
  if (await openSecondAligner(translator, name)) return;
  const { data } = translator;
  const { corpus } = data.core.phrases;
  const sideOf = (side: 'source' | 'target'): Side => ({
    sentences: packRows(Array.from({ length: pairCount(corpus) }, (_, pair) => sentenceAt(corpus[side], pair))),
    words: data[side].words,
    vocabularySize: FIRST_WORD + stringCount(data[side].words),
  });
  const options = { aligner: name, symmetrization: data.settings.symmetrization };
  const input = { bitext: { source: sideOf('source'), target: sideOf('target') }, options, threads };
  const trained = await runInBackground(secondAlignerJob, input, progress, signal);
  await writeContainer(secondAlignerFile(translator, name), { ...trained, basis: basisOf(data) } satisfies Stored, signal);
}

/** In a folder of their own, so that a new one is not taken for a new model. */
export function secondAlignerFile({ folder }: Translator, name: AlignerName): string {
  return path.join(folder, 'aligners', `${name}.bin`);
}

function basisOf({ core: { phrases: { corpus } }, source, target, settings }: ModelData): string {
  const arrays = [corpus.source.tokens, corpus.target.tokens, source.words.bytes, target.words.bytes];
  return [settings.symmetrization, ...arrays.map((array) => crc32(new Uint8Array(array.buffer, array.byteOffset, array.byteLength)))].join();
}
