import path from 'node:path';
import * as z from 'zod';
import { type Rating, ratingKey, type TranslatedSentence } from '../../engine/metrics/sser';
import { Journal } from './journal';

const ratingSchema = z.object({ source: z.string(), target: z.string(), quality: z.number().min(0).max(1) });

/** The user's verdicts on translations. They belong to no system or model, so they outlast both. */
export class Ratings {
  readonly journal: Journal<Rating>;

  constructor(workFolder: string) {
    this.journal = new Journal<Rating>(path.join(workFolder, 'ratings.jsonl'), ratingSchema, ratingKey);
  }

  get all(): Rating[] {
    return [...this.journal.entries.values()].map(({ entry }) => entry);
  }

  qualityOf(sentence: TranslatedSentence): number | undefined {
    return this.journal.entries.get(ratingKey(sentence))?.entry.quality;
  }

  /** Undefined takes the rating back. */
  async set({ source, target }: TranslatedSentence, quality: number | undefined): Promise<void> {
    await (quality === undefined ? this.journal.remove({ source, target, quality: 0 }) : this.journal.put([{ source, target, quality }]));
  }
}
