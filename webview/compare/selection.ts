import type { ComparedSystem, Comparison } from '../../src/protocol/systems';

/** Some of the test sentences, by line from 0. */
export interface Selection {
  label: string;
  lines: number[];
}

/** The ways to list a comparison's sentences. The first is shown at first. */
export function selectionsOf({ sources, systems }: Pick<Comparison, 'sources' | 'systems'>): Selection[] {
  const all = { label: 'All', lines: [...sources.keys()] };
  const [baseline, ...rivals] = systems;
  if (rivals.length === 0) return [all];
  const differing = all.lines.filter((line) => rivals.some(({ outputs }) => outputs[line] !== baseline.outputs[line]));
  /** Where `winner` needs fewer edits, the widest margin first. */
  const wins = (winner: ComparedSystem, loser: ComparedSystem): Selection => {
    const margin = (line: number): number => loser.edits[line] - winner.edits[line];
    return { label: `${winner.label} beats ${loser.label}`, lines: differing.filter((line) => margin(line) > 0).sort((a, b) => margin(b) - margin(a)) };
  };
  return [{ label: 'The systems differ', lines: differing }, ...rivals.flatMap((rival) => [wins(rival, baseline), wins(baseline, rival)]), all];
}
