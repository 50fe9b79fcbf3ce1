import type { ModelData } from '../store/model-data';

/** Feature values as an n-best list shows them. An imported model keeps the names, order and signs that Moses gave it. */
export function nbestFeatures({ imported }: ModelData, features: Readonly<Record<string, number>>): [name: string, values: number[]][] {
  const groups = imported?.features ?? [];
  const grouped = new Set(groups.flatMap(({ values }) => values.flat()));
  const shown = groups.filter(({ hidden }) => !hidden).map(({ name, values, scale }): [string, number[]] =>
    [name, values.map((parts) => parts.reduce((sum, part) => sum + scale * (features[part] ?? 0), 0))]);
  const others = Object.entries(features).filter(([name]) => !grouped.has(name));
  return [...shown, ...others.map(([name, value]): [string, number[]] => [name, [value]])];
}
