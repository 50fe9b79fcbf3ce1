import type { System } from '../system';
import { GiatiDecoder } from './decoder';
import { type GiatiData, giatiTask } from './model';

export const giatiSystem: System<GiatiData> = {
  description: 'An n-gram transducer over phrase pairs, in source order',
  tasks: [giatiTask],
  train: ({ core }, executor, progress) => executor.run(giatiTask, core.phrases.corpus, progress),
  open: (data, resources) => new GiatiDecoder(data, resources),
};
