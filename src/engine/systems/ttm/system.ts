import { withSecondPass } from '../../rescoring/second-pass';
import type { System } from '../system';
import { TtmDecoder } from './decoder';

/** The first pass needs nothing beyond the core. */
const firstPass: System<object> = {
  description: 'A cascade of transducers with local reordering, and a second pass over its lattices',
  tasks: [],
  train: async () => ({}),
  open: (_, resources) => new TtmDecoder(resources),
};

export const ttmSystem = withSecondPass(firstPass, ['5gram', 'segmentation']);
