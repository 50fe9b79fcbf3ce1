import path from 'node:path';
import * as z from 'zod';
import type { Weights } from '../../engine/systems/weights';
import { Journal } from './journal';

/** With no `preset` name, these are the weights in use. */
const savedSchema = z.object({ system: z.string(), preset: z.string().min(1).optional(), weights: z.record(z.string(), z.number()) });

const keyOf = ({ system, preset }: { system: string; preset?: string }): string => JSON.stringify([system, preset ?? null]);

/** Weights that the user applied in place of a system's tuned ones, or saved under a name. */
export class SavedWeights {
  readonly journal: Journal<z.infer<typeof savedSchema>>;

  constructor(workFolder: string) {
    this.journal = new Journal(path.join(workFolder, 'weights.jsonl'), savedSchema, keyOf);
  }

  get(system: string, preset?: string): Weights | undefined {
    return this.journal.entries.get(keyOf({ system, preset }))?.entry.weights;
  }

  presets(system: string): string[] {
    return [...this.journal.entries.values()].flatMap(({ entry }) => (entry.system === system && entry.preset ? [entry.preset] : []));
  }

  /** Undefined removes the preset, or with no preset brings back the tuned weights. */
  async set(system: string, weights: Weights | undefined, preset?: string): Promise<void> {
    await (weights ? this.journal.put([{ system, preset, weights }]) : this.journal.remove({ system, preset, weights: {} }));
  }
}
