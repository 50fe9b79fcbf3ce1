export interface TranslatedSentence {
  readonly source: string;
  readonly target: string;
}

export interface Rating extends TranslatedSentence {
  /** From 0 (useless) to 1 (right), whatever scale it was given on. */
  readonly quality: number;
}

export interface SubjectiveErrorRate {
  /** In percent, over the rated outputs alone; undefined when none is rated. */
  readonly sser: number | undefined;
  readonly rated: number;
  /** The rated share of the outputs, in percent. */
  readonly coverage: number;
}

/** SSER: the mean shortfall in quality. A rating holds for one wording of one source, and a later one replaces it. */
export function subjectiveErrorRate(outputs: readonly TranslatedSentence[], ratings: readonly Rating[]): SubjectiveErrorRate {
  const invalid = ratings.find(({ quality }) => !(quality >= 0 && quality <= 1));
  if (invalid) throw new RangeError(`The quality of "${invalid.target}" is ${invalid.quality}, not between 0 and 1.`);
  const qualities = new Map(ratings.map((rating) => [ratingKey(rating), rating.quality]));
  const found = outputs.flatMap((output) => qualities.get(ratingKey(output)) ?? []);
  if (found.length === 0) return { sser: undefined, rated: 0, coverage: 0 };
  const errors = found.reduce((sum, quality) => sum + (1 - quality), 0);
  return { sser: (100 * errors) / found.length, rated: found.length, coverage: (100 * found.length) / outputs.length };
}

/** Equal for two that differ only in white space or Unicode form. */
export function ratingKey({ source, target }: TranslatedSentence): string {
  return [source, target].map((text) => text.normalize('NFC').trim().replace(/\s+/g, ' ')).join('\n');
}
