import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import uPlot from 'uplot';
import type { TuningPoint } from '../../src/protocol/weights';
import 'uplot/dist/uPlot.min.css';

const HEIGHT = 110;

/** A canvas knows no CSS variables, so each colour is looked up whenever it is drawn. */
const themed = (name: string) => (): string => getComputedStyle(document.body).getPropertyValue(`--vscode-${name}`);

/** BLEU by round: each decoding as a dot, and the best so far as a line. */
export function Plot({ points }: { points: TuningPoint[] }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot>(undefined);

  useEffect(() => {
    const element = holder.current as HTMLDivElement;
    const made = (plot.current = new uPlot(optionsFor(element.clientWidth), [[], [], []], element));
    const sizes = new ResizeObserver(() => made.setSize({ width: element.clientWidth, height: HEIGHT }));
    const themes = new MutationObserver(() => made.redraw(false));
    sizes.observe(element);
    themes.observe(document.documentElement, { attributeFilter: ['style'] });
    return () => {
      sizes.disconnect();
      themes.disconnect();
      made.destroy();
    };
  }, []);
  useEffect(() => {
    plot.current?.setData([points.map(({ round }) => round), points.map(({ bestBleu }) => bestBleu), points.map(({ bleu }) => bleu)]);
  }, [JSON.stringify(points)]);

  return <div class="plot" ref={holder} role="img" aria-label={`BLEU by round: ${points.map(({ bleu }) => bleu.toFixed(1)).join(', ')}`} />;
}

function optionsFor(width: number): uPlot.Options {
  const axis = { stroke: themed('descriptionForeground'), font: `10px ${themed('font-family')()}`, ticks: { show: false }, gap: 4 };
  const line = themed('charts-blue');
  return {
    width,
    height: HEIGHT,
    padding: [8, 8, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: (_, _first, last) => [0, Math.max(last, 4)] },
      y: { range: (_, low, high) => [Math.floor(low - 0.2), Math.ceil(high + 0.2)] },
    },
    axes: [
      { ...axis, size: 20, incrs: [1, 2, 5], space: 20, grid: { show: false } },
      { ...axis, size: 30, space: 22, grid: { stroke: themed('editorIndentGuide-background1'), width: 1 } },
    ],
    series: [{}, { stroke: line, width: 2, points: { show: false } }, { stroke: line, paths: () => null, points: { show: true, size: 6, fill: line } }],
  };
}
