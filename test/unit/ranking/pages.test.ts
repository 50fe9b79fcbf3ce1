import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { wordEdits } from '../../../src/engine/metrics/score';
import type { ComparedSystem, Comparison } from '../../../src/protocol/systems';
import { markdownReport, tableReport } from '../../../webview/compare/report';
import { selectionsOf } from '../../../webview/compare/selection';
import { layOut } from '../../../webview/lattice/layout';
import { rank } from '../../../webview/nbest/rank';
import { differences } from '../../../webview/ranking/differences';

describe('re-ranking', () => {
  const features = ['a', 'b'].map((name) => ({ name, description: '' }));
  const candidates = [[1, 0], [0, 1], [1, 1]].map((values, index) => ({ text: `c${index}`, values, phrases: [] }));

  it('orders by the weighted sum, and keeps the earlier of equal scores first', () => {
    expect(rank({ features, candidates }, { a: -1, b: 2 }).map(({ candidate, score }) => [candidate.text, score])).toEqual([['c1', 2], ['c2', 1], ['c0', -1]]);
    expect(rank({ features, candidates }, { a: 1 }).map(({ candidate }) => candidate.text)).toEqual(['c0', 'c2', 'c1']);
  });

  it('leads with an exact match whatever its score', () => {
    const exact = { text: 'memory', values: [-9, -9], phrases: [], match: 100 };
    expect(rank({ features, candidates: [...candidates, exact] }, { a: 1, b: 1 })[0].candidate).toBe(exact);
  });
});

it.each([
  ['the red house', 'the red house', 'the red house'],
  ['the big old house.', 'the red house', 'the [big old] house[.]'],
  ['the house', 'the red house', 'the[] house'],
  ['house', 'the house', '[]house'],
  ['私は猫が好き', '私は犬が好き', '私は[猫]が好き'],
])('marks how "%s" differs from "%s"', (text, base, expected) => {
  const marked = differences(text, base).reduceRight((rest, { start, end }) => `${rest.slice(0, start)}[${rest.slice(start, end)}]${rest.slice(end)}`, text);
  expect(marked).toBe(expected);
});

it('lays out any lattice so that no two labels overlap', () => {
  const random = new Random(1);
  for (let trial = 0; trial < 50; trial++) {
    const nodeCount = 2 + random.below(10);
    const arcs = Array.from({ length: nodeCount - 1 }, (_, node) => node + 1)
      .flatMap((to) => Array.from({ length: 1 + random.below(4) }, () => ({ from: random.below(to), to })));
    const widths = arcs.map(() => 20 + random.below(100));
    const { x, arcLanes } = layOut(nodeCount, arcs, widths, [...arcs.keys()]);
    arcs.forEach(({ from, to }, arc) => {
      expect(x[to] - x[from]).toBeGreaterThan(widths[arc]);
      const overlapping = arcs.filter((other, index) => arcLanes[index] === arcLanes[arc] && x[other.from] < x[to] && x[from] < x[other.to]);
      expect(overlapping).toHaveLength(1);
    });
  }
});

describe('a comparison', () => {
  const references = [['a b c', 'd e f', 'g h i', '=SUM(A1)']];
  const system = (label: string, outputs: string[]): ComparedSystem => {
    const estimate = { value: 50, low: 40, high: 60 };
    return { label, system: 'phrase', outputs, edits: wordEdits(outputs, references), scores: { bleu: estimate, chrf: estimate, ter: estimate, wer: estimate } };
  };
  const comparison: Comparison = {
    pair: 'pair', testSet: 'test.en', tokenizer: '13a', lowercase: false, notes: [], references, sources: ['one', 'two', 'three', 'say "four"\tnow'],
    systems: [system('old', ['a b x', 'x x f', 'g h i', '=SUM(A1)']), system('[new](x)|', ['a b c', 'd e f', 'g i', '=SUM(A1)'])],
  };

  it('lists where the systems differ and where each wins, the widest margin first', () => {
    expect(selectionsOf(comparison)).toEqual([
      { label: 'The systems differ', lines: [0, 1, 2] },
      { label: '[new](x)| beats old', lines: [1, 0] },
      { label: 'old beats [new](x)|', lines: [2] },
      { label: 'All', lines: [0, 1, 2, 3] },
    ]);
  });

  it('is exported with its tokeniser, and with no text that Markdown or a spreadsheet would act on', () => {
    expect(markdownReport(comparison, undefined)).toContain('| \\[new\\](x)\\| | 50.00 (40.00–60.00) |');
    expect(markdownReport(comparison, undefined)).toContain('tokeniser 13a');
    expect(tableReport(comparison, undefined)).toContain(`"say ""four""\tnow"\t'=SUM(A1)\t'=SUM(A1)\t'=SUM(A1)\n`);
  });
});
