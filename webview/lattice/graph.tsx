import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { LatticeView } from '../../src/protocol/lattice';
import { BEND, layOut, type Layout } from './layout';

const LANE = 30;
const MARGIN = 8;
/** A label's padding, border and percentage, as in lattice.css. */
const LABEL_EXTRA = 46;
const RIGHT_TO_LEFT = /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Thaana}\p{sc=Syriac}]/u;

export function posteriorLabel(share: number): string {
  return share < 0.005 ? '<1%' : `${Math.round(100 * share)}%`;
}

/** The arcs as buttons over their curves. The best path through the selected arc is lit. */
export function Graph({ lattice, selected, select }: { lattice: LatticeView; selected: number; select(arc: number): void }): VNode {
  const { arcs, paths, source } = lattice;
  const { widths, layout } = useMemo(() => arrange(lattice), [lattice]);
  const { x, nodeLanes, arcLanes, laneCount } = layout;
  const lit = new Set(paths[arcs[selected].path].arcs);
  const [width, height] = [x[x.length - 1] + 2 * MARGIN, laneCount * LANE];
  const y = (lane: number): number => (lane + 0.5) * LANE;
  const isMirrored = RIGHT_TO_LEFT.test(paths[0].text);

  const curveOf = (arc: number): string => {
    const { from, to } = arcs[arc];
    const bend = (x0: number, y0: number, y1: number): string => `C${x0 + BEND / 2},${y0} ${x0 + BEND / 2},${y1} ${x0 + BEND},${y1}`;
    const [start, end, level] = [x[from] + MARGIN, x[to] + MARGIN - BEND, y(arcLanes[arc])];
    return `M${start},${y(nodeLanes[from])}${bend(start, y(nodeLanes[from]), level)}H${end}${bend(end, level, y(nodeLanes[to]))}`;
  };

  const move = (event: KeyboardEvent): void => {
    const key = isMirrored ? ({ ArrowLeft: 'ArrowRight', ArrowRight: 'ArrowLeft' }[event.key] ?? event.key) : event.key;
    if (!key.startsWith('Arrow')) return;
    event.preventDefault();
    const next = neighbour(lattice, layout, selected, key) ?? selected;
    select(next);
    (event.currentTarget as HTMLElement).querySelectorAll('button')[next].focus();
  };

  return (
    <div class="graph" dir={isMirrored ? 'rtl' : 'ltr'} role="group" aria-label="Arcs. The arrow keys move between them." onKeyDown={move}>
      <div class="sheet" style={{ width: `${width}px`, height: `${height}px` }}>
        <svg width={width} height={height} aria-hidden="true">
          {[...arcs.keys()].sort((a, b) => Number(lit.has(a)) - Number(lit.has(b))).map((arc) => (
            <path d={curveOf(arc)} class={lit.has(arc) ? 'lit' : undefined} stroke-width={1 + 2 * arcs[arc].posterior} />
          ))}
          {x.map((at, node) => <circle cx={at + MARGIN} cy={y(nodeLanes[node])} r={3.5} />)}
        </svg>
        {arcs.map(({ from, target, posterior, source: span }, arc) => (
          <button
            type="button"
            class={lit.has(arc) ? 'plain arc lit' : 'plain arc'}
            style={{ insetInlineStart: `${x[from] + MARGIN + BEND}px`, top: `${y(arcLanes[arc])}px`, width: `${widths[arc]}px` }}
            title={source.slice(span.start, span.end)}
            tabIndex={arc === selected ? 0 : -1}
            aria-pressed={arc === selected}
            onClick={() => select(arc)}
          >
            <bdi>{target || 'ε'}</bdi> <span class="posterior muted" dir="ltr">{posteriorLabel(posterior)}</span>
          </button>
        ))}
      </div>
    </div>
  );
}

function arrange({ nodeCount, arcs, paths }: LatticeView): { widths: number[]; layout: Layout } {
  const ruler = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  ruler.font = `${fontSize} ${fontFamily}`;
  const widths = arcs.map(({ target }) => Math.ceil(ruler.measureText(target || 'ε').width) + LABEL_EXTRA);
  return { widths, layout: layOut(nodeCount, arcs, widths, [...new Set(paths.flatMap((path) => path.arcs))]) };
}

/** Left and right follow the arc's best path. Up and down go to the nearest arc of the next lane. */
function neighbour({ arcs, paths }: LatticeView, { x, arcLanes }: Layout, arc: number, key: string): number | undefined {
  const step = key === 'ArrowRight' || key === 'ArrowDown' ? 1 : -1;
  const path = paths[arcs[arc].path].arcs;
  if (key === 'ArrowRight' || key === 'ArrowLeft') return path[path.indexOf(arc) + step];
  const distance = (other: number): number => Math.abs(x[arcs[other].from] - x[arcs[arc].from]);
  return [...arcs.keys()].filter((other) => arcLanes[other] === arcLanes[arc] + step).sort((a, b) => distance(a) - distance(b))[0];
}
