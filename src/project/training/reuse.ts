// Training is deterministic, so a part whose inputs have the same fingerprint as last time is taken from the last model.
import { InputError } from '../../engine/core/errors';
import type { Executor, Progress, Task } from '../../engine/core/tasks';
import type { Inputs, ModelData, Reusable, SystemData } from '../store/model-data';
import { loadModel, storedPath } from '../store/model-file';
import { WORKER_FILE } from '../workers/thread';
import { arraysOf, fingerprint } from './fingerprint';
import { areCurrent, hashFile, inputFiles } from './inputs';
import type { TrainRequest } from './train';

export class Reuse {
  private loaded: Promise<ModelData | undefined> | undefined;
  /** By fingerprint. That of a task under way is a promise. */
  private results = new Map<string, unknown>();

  static async open(request: TrainRequest): Promise<Reuse> {
    return new Reuse(request, await hashFile(WORKER_FILE), request.fresh ? undefined : await loadIfUsable(request.model, false));
  }

  /** `program` tells one build of Phrasewright from another. `outline` is the last model without its arrays. */
  private constructor(private readonly request: TrainRequest, private readonly program: string, private readonly outline: ModelData | undefined) {}

  key(...inputs: unknown[]): string {
    return fingerprint(this.program, inputs);
  }

  /** The last model, if nothing at all has changed. */
  async whole(): Promise<ModelData | undefined> {
    const { outline, request } = this;
    if (!outline || !(await areCurrent(outline.inputs, request))) return undefined;
    const key = this.wholeKey(outline.inputs, outline.systems);
    return this.take((model) => (key && model.reusable?.whole === key ? model : undefined));
  }

  alignment(key: string): Promise<ModelData | undefined> {
    return this.take((model) => (model.reusable?.alignment === key ? model : undefined));
  }

  /** Not one whose weights were tuned again after training. */
  async system(name: string, key: string): Promise<SystemData | undefined> {
    const found = await this.take(({ systems, reusable }) =>
      systems.find((system) => system.name === name && reusable?.systems[name] === systemKey(key, system)));
    return found && { name: found.name, data: found.data, weights: found.weights, bleu: found.bleu };
  }

  /** An executor that runs no task whose result the last model holds, or that has been started already. */
  around(executor: Executor): Executor {
    const run = async <Input, Output>(task: Task<Input, Output>, input: Input, progress?: Progress): Promise<Output> => {
      const key = this.key(task.name, input);
      const isStored = this.outline?.reusable?.results[key] !== undefined;
      const stored = isStored ? await this.take(({ reusable }) => reusable?.results[key]) : undefined;
      const result = stored ?? this.results.get(key) ?? executor.run(task, input, progress);
      this.results.set(key, result);
      this.results.set(key, await result);
      return result as Output;
    };
    return { threads: executor.threads, run };
  }

  /** Lets go of the results that are not part of `tree`. */
  keepWithin(tree: unknown): void {
    const held = arraysOf(tree);
    this.results = new Map([...this.results].filter(([, result]) => {
      const arrays = [...arraysOf(result)];
      return arrays.length > 0 && arrays.every((array) => held.has(array));
    }));
  }

  /** What the next training will look at. `systemKeys` go with the model's systems. */
  async record(model: ModelData, alignment: string, systemKeys: readonly string[]): Promise<Reusable> {
    this.results = new Map([...Object.entries((await this.loaded)?.reusable?.results ?? {}), ...this.results]);
    this.keepWithin(model);
    return {
      whole: this.wholeKey(model.inputs, model.systems),
      alignment,
      systems: Object.fromEntries(model.systems.map((system, index) => [system.name, systemKey(systemKeys[index], system)])),
      results: Object.fromEntries([...this.results].sort(([a], [b]) => (a < b ? -1 : 1))),
    };
  }

  /** The order of the files counts too. A pipe has no hash, so it may always have changed. */
  private wholeKey(inputs: Inputs, systems: readonly SystemData[]): string | undefined {
    const { request } = this;
    if (inputs.files.some(({ hash }) => hash === '')) return undefined;
    const files = inputFiles(request).map((file) => storedPath(request.model, file));
    return this.key(inputs, files, request.allowEmpty ?? false, systems.map(({ weights, latticeWeights, bleu }) => [weights, latticeWeights, bleu]));
  }

  /** The arrays are read only once something is worth taking. The file may have been replaced by then, so `pick` is asked again. */
  private async take<Part>(pick: (model: ModelData) => Part | undefined): Promise<Part | undefined> {
    if (!this.outline || pick(this.outline) === undefined) return undefined;
    const model = await (this.loaded ??= loadIfUsable(this.request.model, true));
    return model && pick(model);
  }
}

function systemKey(key: string, { weights, bleu }: SystemData): string {
  return fingerprint(key, weights, bleu);
}

/** Training is the cure for a damaged or unreadable model, so that must not stop it. */
async function loadIfUsable(folder: string, arrays: boolean): Promise<ModelData | undefined> {
  try {
    return (await loadModel(folder, arrays)).data;
  } catch (error) {
    if (error instanceof InputError || (error as NodeJS.ErrnoException).code !== undefined) return undefined;
    throw error;
  }
}
