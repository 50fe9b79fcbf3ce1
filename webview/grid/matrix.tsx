import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { AlignmentView, GoldView, WordBox, WordLink } from '../../src/protocol/alignment';
import type { Side } from '../../src/protocol/units';
import { percent } from '../shared/numbers';
import type { Shading } from './choices';
import { hasLink, wordsOf } from './words';

/** In pixels. A long pair gets smaller cells, so that more of it is in view. */
const [CELL, SMALL_CELL] = [24, 17];
const LONG_PAIR = 24;
const PAGE = 10;
/** Of a certain link. A darker cell would hide its marks. */
const DEEPEST_SHADE = 0.55;

interface Drawn {
  view: AlignmentView;
  shading: Shading;
  gold: GoldView['links'];
}

interface Props extends Drawn {
  /** The phrase pair that the list below points at. */
  marked: WordBox | undefined;
  onToggle(link: WordLink): void;
}

/** Source words are rows, and target words columns. It is one picture with a cursor, since 6,400 elements would be slow. */
export function Matrix({ view, shading, gold, marked, onToggle }: Props): VNode {
  const [rows, columns] = [view.words.source.length, view.words.target.length];
  const cell = Math.max(rows, columns) > LONG_PAIR ? SMALL_CELL : CELL;
  const scroller = useRef<HTMLDivElement>(null);
  const [wanted, setCursor] = useState<WordLink>([0, 0]);
  const [pointer, setPointer] = useState<WordLink>();
  const within = ([row, column]: WordLink): WordLink => [Math.max(0, Math.min(rows - 1, row)), Math.max(0, Math.min(columns - 1, column))];
  const cursor = within(wanted);
  const [row, column] = pointer ? within(pointer) : cursor;
  const picture = useMemo(() => <Picture view={view} shading={shading} gold={gold} />, [view, shading, gold]);

  const cellUnder = ({ currentTarget, clientX, clientY }: MouseEvent): WordLink => {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return within([Math.floor((clientY - top) / cell), Math.floor((clientX - left) / cell)]);
  };
  const reveal = (box: WordBox): void => {
    const element = scroller.current;
    const corner = element?.firstElementChild;
    if (!element || !corner) return;
    const nearest = (now: number, start: number, end: number, room: number): number => Math.min(start * cell, Math.max(now, end * cell - room));
    element.scrollTop = nearest(element.scrollTop, box.sourceStart, box.sourceEnd, element.clientHeight - corner.clientHeight);
    element.scrollLeft = nearest(element.scrollLeft, box.targetStart, box.targetEnd, element.clientWidth - corner.clientWidth);
  };
  useEffect(() => marked && reveal(marked), [marked]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const next = moved(cursor, event, rows, columns);
    if (next) {
      setCursor(within(next));
      setPointer(undefined);
      reveal(boxOf(within(next)));
    } else if (event.key === ' ' || event.key === 'Enter') onToggle(cursor);
    else return;
    event.preventDefault();
  };

  const headers = (side: Side, current: number): VNode => (
    <div class={`words ${side}-words`} aria-hidden="true">
      {view.words[side].map((_, at) => (
        <div key={at} class={at === current ? 'current' : undefined} title={wordsOf(view, side, at)}><bdi>{wordsOf(view, side, at)}</bdi></div>
      ))}
    </div>
  );
  return (
    <>
      <div
        ref={scroller} class="matrix" style={{ '--cell': `${cell}px` }} tabIndex={0} role="application" onKeyDown={onKeyDown}
        aria-label={`Alignment grid of ${rows} source by ${columns} target words. The arrow keys move, and Space adds or removes a link.`}
      >
        <div class="corner" />
        {headers('target', column)}
        {headers('source', row)}
        <svg
          width={columns * cell} height={rows * cell} viewBox={`0 0 ${columns} ${rows}`} aria-hidden="true"
          onMouseMove={(event) => cellUnder(event).join() !== pointer?.join() && setPointer(cellUnder(event))}
          onMouseLeave={() => setPointer(undefined)}
          onClick={(event) => {
            setCursor(cellUnder(event));
            onToggle(cellUnder(event));
          }}
        >
          <rect class="guide" y={row} width={columns} height={1} />
          <rect class="guide" x={column} width={1} height={rows} />
          {picture}
          {marked && <rect class="marked" {...rectOf(marked)} />}
          <rect class="cursor" {...rectOf(boxOf(cursor))} />
        </svg>
      </div>
      <div class={`cell-status ${view.second || shading === 'segments' ? 'long' : ''}`} role="status">
        <bdi>{wordsOf(view, 'source', row)}</bdi> – <bdi>{wordsOf(view, 'target', column)}</bdi>
        <span class="muted">: {describeCell({ view, shading, gold }, [row, column])}</span>
      </div>
    </>
  );
}

function Picture({ view, shading, gold }: Drawn): VNode {
  const [rows, columns] = [view.words.source.length, view.words.target.length];
  const shades = shading === 'segments' ? view.segments ?? [] : (shading === 'second' && view.second ? view.second : view).posteriors
    .flatMap((probability, at) => (probability > 0 ? [{ ...boxOf([Math.floor(at / columns), at % columns]), probability }] : []));
  const rules = [
    ...Array.from({ length: rows + 1 }, (_, row) => `M0 ${row}H${columns}`),
    ...Array.from({ length: columns + 1 }, (_, column) => `M${column} 0V${rows}`),
  ];
  const circles = (name: string, links: WordLink[], radius: number): VNode[] =>
    links.map(([row, column]) => <circle class={name} data-link={`${row}-${column}`} cx={column + 0.5} cy={row + 0.5} r={radius} />);
  return (
    <>
      {shades.map((shade) => (
        <rect
          class={shading === 'segments' ? 'shade segment' : 'shade'} {...rectOf(shade)}
          fill-opacity={DEEPEST_SHADE * shade.probability} stroke-opacity={shade.probability}
        />
      ))}
      <path class="rules" d={rules.join('')} />
      {shading !== 'segments' && view.boxes.map((box) => <rect class="box" {...rectOf(box)} />)}
      {gold?.possible.map(([row, column]) => (
        <path class={hasLink(gold.sure, [row, column]) ? 'gold' : 'gold possible'} d={`M${column} ${row}h0.45l-0.45 0.45z`} />
      ))}
      {circles('link', view.links, 0.18)}
      {circles('second', view.second?.links ?? [], 0.34)}
    </>
  );
}

function describeCell({ view, shading, gold }: Drawn, cell: WordLink): string {
  const [row, column] = cell;
  const parts = [view, ...(view.second ? [view.second] : [])].map(({ aligner, links, posteriors }) => {
    const posterior = percent(posteriors[row * view.words.target.length + column]);
    return `${hasLink(links, cell) ? 'linked' : 'not linked'}${view.second ? ` by ${aligner}` : ''}, posterior ${posterior}`;
  });
  if (shading === 'segments') {
    const around = (view.segments ?? []).filter((box) => box.sourceStart <= row && row < box.sourceEnd && box.targetStart <= column && column < box.targetEnd);
    parts.push(`in the same segment ${percent(around.reduce((sum, { probability }) => sum + probability, 0))}`);
  }
  if (gold && hasLink(gold.possible, cell)) parts.push(hasLink(gold.sure, cell) ? 'gold' : 'possible in gold');
  return parts.join(' · ');
}

function moved([row, column]: WordLink, { key, ctrlKey, metaKey, altKey }: KeyboardEvent, rows: number, columns: number): WordLink | undefined {
  const far = ctrlKey || metaKey;
  const moves: Record<string, WordLink | undefined> = {
    ArrowUp: [row - 1, column],
    ArrowDown: [row + 1, column],
    ArrowLeft: [row, column - 1],
    ArrowRight: [row, column + 1],
    PageUp: [row - PAGE, column],
    PageDown: [row + PAGE, column],
    Home: [far ? 0 : row, 0],
    End: [far ? rows : row, columns],
  };
  // The editor has its own uses for the other combinations.
  return altKey || (far && key !== 'Home' && key !== 'End') ? undefined : moves[key];
}

const boxOf = ([row, column]: WordLink): WordBox => ({ sourceStart: row, sourceEnd: row + 1, targetStart: column, targetEnd: column + 1 });

const rectOf = ({ sourceStart, sourceEnd, targetStart, targetEnd }: WordBox): Record<'x' | 'y' | 'width' | 'height', number> =>
  ({ x: targetStart, y: sourceStart, width: targetEnd - targetStart, height: sourceEnd - sourceStart });
