import { setImmediate } from 'node:timers/promises';
import { shared } from '../../engine/core/memory';
import type { Executor, Task } from '../../engine/core/tasks';
import { borrow, lend, type LentModel } from './lending';
import type { Translation } from './translation';
import type { TranslateOptions, Translator } from './translator';

export interface BatchOptions extends TranslateOptions {
  /** Translations for each text; 1 by default. */
  readonly count?: number;
  /** Leaves out phrases and links, which cost more to pass between threads than to find. */
  readonly bare?: boolean;
}

/** Every thread gets the whole batch, and takes the next text whenever it is free. */
interface Batch {
  readonly texts: readonly string[];
  readonly options: BatchOptions;
  /** One counter, on shared memory: how many texts have been taken. */
  readonly taken: Int32Array;
}

/** By index in the batch. */
type Results = Map<number, Translation[]>;

/** Fewer are translated before another thread could start. */
const FEWEST_SHARED = 50;
const TEXTS_PER_THREAD = 250;

/** Yields each text's translations in order. This thread counts as one of the executor's, and works too. */
export async function* translateAll(
  translator: Translator,
  texts: readonly string[],
  options: BatchOptions,
  executor: Executor,
): AsyncGenerator<Translation[]> {
  if (executor.threads === 1 || texts.length < FEWEST_SHARED) {
    for (const text of texts) yield translator.nbest(text, options.count ?? 1, options);
    return;
  }
  const size = executor.threads * Math.ceil(TEXTS_PER_THREAD / Math.sqrt(options.count ?? 1));
  for (let first = 0; first < texts.length; first += size) {
    const batch = { texts: texts.slice(first, first + size), options, taken: shared(Int32Array, 1) };
    const others = Array.from({ length: executor.threads - 1 }, () => executor.run(batchTask, { model: lend(translator), ...batch }));
    // The tasks must be on their way before this thread stops answering.
    const shares = await Promise.all([...others, setImmediate().then(() => takeShare(translator, batch))]);
    const results = new Map(shares.flatMap((share) => [...share]));
    for (let index = 0; index < results.size; index++) yield results.get(index) as Translation[];
  }
}

export const batchTask: Task<Batch & { model: LentModel }, Results> = {
  name: 'translate',
  lasting: 'model',
  run: async ({ model, ...batch }) => takeShare(await borrow(model), batch),
};

function takeShare(translator: Translator, { texts, options, taken }: Batch): Results {
  const results: Results = new Map();
  for (let index = Atomics.add(taken, 0, 1); index < texts.length; index = Atomics.add(taken, 0, 1)) {
    const list = translator.nbest(texts[index], options.count ?? 1, options);
    results.set(index, options.bare ? list.map((translation) => ({ ...translation, phrases: [], words: [] })) : list);
  }
  return results;
}
