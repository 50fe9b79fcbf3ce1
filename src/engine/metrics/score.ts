import { InputError } from '../core/errors';
import { Vocabulary } from '../corpus/vocabulary';
import { corpusScore, percentileInterval, pValue, resampledScores, type Interval, type SentenceStatistics } from './bootstrap';
import { METRIC_NAMES, METRICS, type Metric, type MetricName } from './metrics';
import { SCORE_TOKENIZERS, type ScoreTokenizer } from './tokenizers';

export interface ScoreOptions {
  /** 13a by default. */
  readonly tokenizer?: ScoreTokenizer;
  readonly lowercase?: boolean;
  /** Adds bootstrap confidence intervals. */
  readonly confidence?: boolean;
  readonly resamples?: number;
}

export type PerMetric<T> = Readonly<Record<MetricName, T>>;

/** Scores in percent, with the settings that they were taken under. With several references, `wer` is mWER. */
export interface Scores extends PerMetric<number> {
  readonly tokenizer: ScoreTokenizer;
  readonly lowercase: boolean;
  readonly sentences: number;
  readonly references: number;
  readonly intervals?: PerMetric<Interval>;
}

export interface ComparedScores extends Scores {
  readonly differences: PerMetric<Difference>;
}

/** A system's score less the baseline's, with the interval and two-sided p-value of a paired bootstrap. */
export interface Difference extends Interval {
  readonly value: number;
  readonly p: number;
}

/** One line for each sentence. */
type Lines = readonly string[];

export const DEFAULT_RESAMPLES = 1000;

/** `references` holds one or more whole translations of the test set, each with a line for every output. */
export function scoreCorpus(outputs: Lines, references: readonly Lines[], options: ScoreOptions = {}): Scores {
  return evaluate(outputs, references, options).scores;
}

/** Scores a baseline and other systems, all with intervals, and tests each system against the baseline. */
export function compareSystems(
  baseline: Lines,
  systems: readonly Lines[],
  references: readonly Lines[],
  options: Omit<ScoreOptions, 'confidence'> = {},
): { baseline: Scores; systems: ComparedScores[] } {
  const withIntervals = { ...options, confidence: true };
  const [base, ...rivals] = [baseline, ...systems].map((lines) => evaluate(lines, references, withIntervals));
  const compare = ({ scores, resampled }: Evaluation): ComparedScores => ({
    ...scores,
    differences: perMetric((name) => {
      const value = scores[name] - base.scores[name];
      const differences = resampled[name].map((score, sample) => score - base.resampled[name][sample]);
      return { value, ...percentileInterval(differences), p: pValue(value, differences) };
    }),
  });
  return { baseline: base.scores, systems: rivals.map(compare) };
}

/** For each line, the fewest word edits that turn the output into one of its references. */
export function wordEdits(outputs: Lines, references: readonly Lines[], { tokenizer = '13a', lowercase = false }: ScoreOptions = {}): number[] {
  const { rows, width } = sentenceStatistics(METRICS.wer, casedTexts(outputs, references, lowercase), tokenizer);
  return outputs.map((_, line) => rows[line * width]);
}

interface Evaluation {
  readonly scores: Scores;
  readonly resampled: PerMetric<Float64Array>;
}

function evaluate(outputs: Lines, references: readonly Lines[], options: ScoreOptions): Evaluation {
  const { tokenizer = '13a', lowercase = false, confidence = false, resamples = DEFAULT_RESAMPLES } = options;
  checkInput(outputs, references, tokenizer, resamples);
  const texts = casedTexts(outputs, references, lowercase);
  const statistics = perMetric((name) => sentenceStatistics(METRICS[name], texts, tokenizer));
  const resampled = perMetric((name) => resampledScores(statistics[name], confidence ? resamples : 0));
  const scores: Scores = {
    ...perMetric((name) => corpusScore(statistics[name])),
    tokenizer,
    lowercase,
    sentences: outputs.length,
    references: references.length,
    ...(confidence && { intervals: perMetric((name) => percentileInterval(resampled[name])) }),
  };
  return { scores, resampled };
}

function casedTexts(outputs: Lines, references: readonly Lines[], lowercase: boolean): Lines[] {
  return [outputs, ...references].map((lines) => (lowercase ? lines.map((line) => line.toLowerCase()) : lines));
}

function checkInput(outputs: Lines, references: readonly Lines[], tokenizer: ScoreTokenizer, resamples: number): void {
  if (!SCORE_TOKENIZERS.includes(tokenizer)) throw new InputError(`there is no tokenizer "${tokenizer}"; choose one of ${SCORE_TOKENIZERS.join(', ')}`);
  if (references.length === 0) throw new InputError('there is nothing to score against; give at least one reference');
  if (!Number.isInteger(resamples) || resamples < 1) {
    throw new InputError(`resamples is ${resamples}; give a whole number from 1`);
  }
  references.forEach(({ length }, index) => {
    if (length === outputs.length) return;
    throw new InputError(
      `the output has ${outputs.length} lines but reference ${index + 1} has ${length}; check for a missing or split line`,
    );
  });
}

/** `texts` is the output, then the references. */
function sentenceStatistics(metric: Metric, texts: Lines[], tokenizer: ScoreTokenizer): SentenceStatistics {
  const { width, score } = metric;
  const rows = new Float64Array(texts[0].length * width);
  for (let line = 0; line < texts[0].length; line++) {
    const units = new Vocabulary();
    const encode = (text: string): Int32Array => new Int32Array(metric.split(text, tokenizer).map((unit) => units.add(unit)));
    const [output, ...references] = texts.map((lines) => encode(lines[line]));
    rows.set(metric.statistics(output, references), line * width);
  }
  return { width, rows, score };
}

function perMetric<T>(value: (name: MetricName) => T): PerMetric<T> {
  return Object.fromEntries(METRIC_NAMES.map((name) => [name, value(name)])) as PerMetric<T>;
}
