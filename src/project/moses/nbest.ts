import { escapeWord } from '../../formats/moses/fields';
import { PIPES } from '../../formats/pipes';
import type { ModelData } from '../store/model-data';
import type { Translation } from '../translation/translation';

/** A line of an n-best list in Moses's format. `index` counts input lines from 0. */
export function nbestLine(model: ModelData, index: number, { text, features, score }: Pick<Translation, 'text' | 'features' | 'score'>): string {
  const short = (value: number): number => Number(value.toPrecision(6));
  const values = nbestFeatures(model, features).map(([name, numbers]) => `${name}= ${numbers.map(short).join(' ')}`);
  return [index, text.replaceAll(PIPES, escapeWord(PIPES)), values.join(' '), short(score)].join(` ${PIPES} `);
}

/** Feature values as an n-best list shows them. An imported model keeps the names, order and signs that Moses gave it. */
export function nbestFeatures({ imported }: ModelData, features: Readonly<Record<string, number>>): [name: string, values: number[]][] {
  const groups = imported?.features ?? [];
  const grouped = new Set(groups.flatMap(({ values }) => values.flat()));
  const shown = groups.filter(({ hidden }) => !hidden).map(({ name, values, scale }): [string, number[]] =>
    [name, values.map((parts) => parts.reduce((sum, part) => sum + scale * (features[part] ?? 0), 0))]);
  const others = Object.entries(features).filter(([name]) => !grouped.has(name));
  return [...shown, ...others.map(([name, value]): [string, number[]] => [name, [value]])];
}
