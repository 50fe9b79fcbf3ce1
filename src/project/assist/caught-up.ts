import { stat } from 'node:fs/promises';
import path from 'node:path';
import { stringAt } from '../../engine/corpus/strings';
import { withoutCodes } from '../../formats/xml/inline';
import { readCorpora } from '../corpora/read';
import type { ModelData } from '../store/model-data';
import { describeRequest, hashFile } from '../training/inputs';
import type { TrainRequest } from '../training/train';
import type { Translator } from '../translation/translator';

/** Nobody translates a larger file in the editor, and reading it after each save would be felt. */
const MOST_BYTES = 10_000_000;

/** How a corpus on disk differs from what training read of it, as pairs of `wordsOf`. */
interface Difference {
  readonly hashes: string;
  readonly added: string[];
  readonly removed: string[];
}

const differences = new WeakMap<Translator, Map<string, Difference>>();

/**
 * Whether retraining would teach a stale model nothing: every pair that its corpora have gained is confirmed, and so
 * is a new translation for every pair that they have lost. Drafts, comments and layout do not count.
 * Of the model's data only the JSON values are used; it is opened only if they leave the answer in doubt.
 */
export async function hasCaughtUp(request: TrainRequest, { inputs }: ModelData, open: () => Promise<Translator>): Promise<boolean> {
  if (inputs.request !== describeRequest(request)) return false;
  const changedFiles: string[] = [];
  for (const { file: stored, hash } of inputs.files) {
    const file = path.resolve(request.model, stored);
    if (hash === (await hashFile(file))) continue;
    if ((await stat(file)).size > MOST_BYTES) return false;
    changedFiles.push(file);
  }
  const translator = await open();
  const { info, confirmed } = translator;
  const changed = new Set(changedFiles.map((file) => info.corpora.find((corpus) => file === corpus.file || file === corpus.targetFile)));
  const learned = confirmed.all.map(({ source, target }) => wordsOf(source, target));
  const [pairs, sources] = [new Set(learned), new Set(learned.map(sourceOf))];
  for (const corpus of changed) {
    const found = corpus && (await differenceOf(translator, [corpus.file, corpus.targetFile ?? corpus.file], request));
    if (!found?.added.every((pair) => pairs.has(pair)) || !found.removed.every((pair) => sources.has(sourceOf(pair)))) return false;
  }
  return true;
}

async function differenceOf(translator: Translator, files: string[], request: TrainRequest): Promise<Difference> {
  const hashes = (await Promise.all(files.map(hashFile))).join();
  const known = differences.get(translator) ?? new Map<string, Difference>();
  differences.set(translator, known);
  const last = known.get(files[0]);
  if (last?.hashes === hashes) return last;

  const { origins, source, target, summary } = translator.data;
  const origin = origins.files.findIndex((file) => path.resolve(translator.folder, file) === files[0]);
  const [trained, present] = [new Set<string>(), new Set<string>()];
  for (let id = 0; id < summary.pairs; id++) {
    if (origins.places[4 * id] === origin) trained.add(wordsOf(stringAt(source.segments, id), stringAt(target.segments, id)));
  }
  const { encoding, columns } = request.options ?? {};
  await readCorpora(files, request, (pair) => present.add(wordsOf(pair.source, pair.target)), { encoding, columns });
  const added = [...present].filter((pair) => !trained.has(pair));
  const difference = { hashes, added, removed: [...trained].filter((pair) => !present.has(pair)) };
  known.set(files[0], difference);
  return difference;
}

/** A confirmed pair has the inline codes of its file, which a corpus is read without. */
function wordsOf(source: string, target: string): string {
  return [source, target].map((text) => withoutCodes(text).replace(/\s+/g, '')).join('\n');
}

const sourceOf = (pair: string): string => pair.slice(0, pair.indexOf('\n'));
