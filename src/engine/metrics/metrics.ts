import { BLEU_WIDTH, BleuReferences, bleuScore } from './bleu';
import { CHRF_WIDTH, chrfScore, chrfStatistics } from './chrf';
import { terStatistics } from './ter';
import { tokenize, type ScoreTokenizer } from './tokenizers';
import { ERROR_RATE_WIDTH, errorRate, werStatistics } from './wer';

export const METRIC_NAMES = ['bleu', 'chrf', 'ter', 'wer'] as const;
export type MetricName = (typeof METRIC_NAMES)[number];

export interface Metric {
  /** How many numbers `statistics` gives. They add up over sentences. */
  readonly width: number;
  /** The units that it compares. */
  split(text: string, tokenizer: ScoreTokenizer): string[];
  statistics(output: Int32Array, references: Int32Array[]): ArrayLike<number>;
  score(sum: Float64Array): number;
}

/** As in sacreBLEU, chrF and TER ignore the chosen tokeniser, and TER ignores case. */
export const METRICS: Record<MetricName, Metric> = {
  bleu: {
    width: BLEU_WIDTH,
    split: tokenize,
    statistics: (output, references) => new BleuReferences(references).statistics(output),
    score: bleuScore,
  },
  chrf: { width: CHRF_WIDTH, split: (text) => tokenize(text, 'char'), statistics: chrfStatistics, score: chrfScore },
  ter: {
    width: ERROR_RATE_WIDTH,
    split: (text) => tokenize(text.toLowerCase(), 'none'),
    statistics: terStatistics,
    score: errorRate,
  },
  wer: { width: ERROR_RATE_WIDTH, split: tokenize, statistics: werStatistics, score: errorRate },
};
