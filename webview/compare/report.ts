import { METRICS, type Comparison, type ComparedSystem, type Metric } from '../../src/protocol/systems';
import { signed } from '../ranking/text';
import { counted } from '../shared/numbers';

/** SSER cells, one for each system, if any output is rated. */
export type Subjective = string[] | undefined;

export const SIGNIFICANCE = 0.05;

export function metricLabel(metric: Metric, { references }: Comparison): string {
  return { bleu: 'BLEU', chrf: 'chrF', ter: 'TER', wer: references.length > 1 ? 'mWER' : 'WER' }[metric];
}

/** 1 where more is better, and -1 for an error rate. */
export function directionOf(metric: Metric): number {
  return metric === 'bleu' || metric === 'chrf' ? 1 : -1;
}

export function describeSettings({ testSet, sources, references, tokenizer, lowercase }: Comparison): string {
  const sizes = [counted(sources.length, 'sentence'), counted(references.length, 'reference')];
  return [testSet, ...sizes, `tokeniser ${tokenizer}`, lowercase ? 'lower case' : 'mixed case'].join(' · ');
}

export function describeP(p: number): string {
  return p < 0.001 ? 'p < 0.001' : `p = ${p.toFixed(3)}`;
}

export function markdownReport(comparison: Comparison, subjective: Subjective): string {
  const [header, ...rows] = scoreRows(comparison, subjective).map((cells) => `| ${cells.map(escapeMarkdown).join(' | ')} |`);
  const rule = `|${'---|'.repeat(1 + METRICS.length + (subjective ? 1 : 0))}`;
  return [header, rule, ...rows, '', ...captions(comparison).map(escapeMarkdown), ''].join('\n');
}

/** The scores, and below them every sentence with its references and outputs. */
export function tableReport(comparison: Comparison, subjective: Subjective): string {
  const { sources, references, systems } = comparison;
  const rows = [
    ...scoreRows(comparison, subjective),
    ...captions(comparison).map((caption) => [caption]),
    [],
    ['Source', ...references.map((_, index) => `Reference ${index + 1}`), ...systems.map(({ label }) => label)],
    ...sources.map((source, line) => [source, ...references.map((lines) => lines[line]), ...systems.map(({ outputs }) => outputs[line])]),
  ];
  return rows.map((cells) => `${cells.map(escapeCell).join('\t')}\n`).join('');
}

function captions(comparison: Comparison): string[] {
  return [`${describeSettings(comparison)} · 95% intervals · differences from the first row by a paired bootstrap`, ...comparison.notes];
}

function scoreRows(comparison: Comparison, subjective: Subjective): string[][] {
  const cell = ({ value, low, high, difference }: ComparedSystem['scores'][Metric]): string =>
    `${value.toFixed(2)} (${low.toFixed(2)}–${high.toFixed(2)})${difference ? `, ${signed(difference.value)}, ${describeP(difference.p)}` : ''}`;
  return [
    ['System', ...METRICS.map((metric) => metricLabel(metric, comparison)), ...(subjective ? ['SSER'] : [])],
    ...comparison.systems.map(({ label, scores }, index) =>
      [label, ...METRICS.map((metric) => cell(scores[metric])), ...(subjective ? [subjective[index]] : [])]),
  ];
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<|&]/g, '\\$&');
}

/** A spreadsheet would run a cell that starts like a formula; the apostrophe makes it text. */
function escapeCell(text: string): string {
  const inert = /^\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /["\t\r\n,;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
