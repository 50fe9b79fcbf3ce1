import type { Executor, Task } from '../../engine/core/tasks';
import type { ModelData } from '../store/model-data';
import type { Translation } from './translation';
import { type OpenOptions, type TranslateOptions, Translator } from './translator';

export interface BatchOptions extends TranslateOptions {
  /** Translations for each text; 1 by default. */
  readonly count?: number;
  /** Leaves out phrases and links, which cost more to pass between threads than to find. */
  readonly bare?: boolean;
}

interface Batch {
  readonly model: { readonly id: number; readonly folder: string; readonly data: ModelData; readonly opening: OpenOptions };
  readonly texts: readonly string[];
  readonly options: BatchOptions;
}

const BATCH_SIZE = 25;

const ids = new WeakMap<Translator, number>();
let nextId = 0;

/** Yields each text's translations in order, working ahead on the executor's threads. */
export async function* translateAll(
  translator: Translator,
  texts: readonly string[],
  options: BatchOptions,
  executor: Executor,
): AsyncGenerator<Translation[]> {
  if (executor.threads === 1 || texts.length <= 2 * BATCH_SIZE) {
    for (const text of texts) yield translator.nbest(text, options.count ?? 1, options);
    return;
  }
  const id = ids.get(translator) ?? nextId++;
  ids.set(translator, id);
  const model = { id, folder: translator.folder, data: translator.data, opening: translator.opening };
  const running: Promise<Translation[][]>[] = [];
  for (let next = 0; next < texts.length || running.length > 0; ) {
    for (; next < texts.length && running.length < 4 * executor.threads; next += BATCH_SIZE) {
      const batch = executor.run(batchTask, { model, texts: texts.slice(next, next + BATCH_SIZE), options });
      // It is awaited in its turn; until then a failure must not count as unhandled.
      batch.catch(() => undefined);
      running.push(batch);
    }
    yield* (await running.shift()) ?? [];
  }
}

/** A thread keeps its translator from batch to batch. */
let kept: { id: number; translator: Translator } | undefined;

export const batchTask: Task<Batch, Translation[][]> = {
  name: 'translate',
  async run({ model, texts, options }) {
    if (kept?.id !== model.id) kept = { id: model.id, translator: await Translator.over(model.folder, model.data, new Date(), model.opening) };
    const { translator } = kept;
    const lists = texts.map((text) => translator.nbest(text, options.count ?? 1, options));
    return options.bare ? lists.map((list) => list.map((translation) => ({ ...translation, phrases: [], words: [] }))) : lists;
  },
};
