import type { TrainOptions } from '../options';
import type { ModelData } from '../store/model-data';

/** The model whose default is the first of the wanted systems that it has. */
export function withDefaultSystem(data: ModelData, wanted: readonly string[] = []): ModelData {
  const [chosen] = wanted.flatMap((name) => data.systems.filter((system) => system.name === name));
  return chosen ? { ...data, systems: [chosen, ...data.systems.filter((system) => system !== chosen)] } : data;
}

/** The options with their systems in the model's order, if they are the same systems: a new order needs no training. */
export function inTrainedOrder(options: TrainOptions | undefined, { systems }: ModelData): TrainOptions | undefined {
  const [wanted, trained] = [options?.systems ?? [], systems.map(({ name }) => name)];
  const isReordering = wanted.length === trained.length && trained.every((name) => wanted.includes(name));
  return isReordering ? { ...options, systems: trained } : options;
}
