import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Page, PhraseRow, PhraseSort } from '../../src/protocol/phrases';
import { rowAfterKey } from '../shared/list-keys';
import { Icon } from '../shared/states';
import { usePagedRows } from './use-paged-rows';
import type { Pages } from './use-pages';

const ROW_HEIGHT = 22;

const COLUMNS: { by: PhraseSort; label: string; meaning: string }[] = [
  { by: 'source', label: 'Source', meaning: 'The source phrase' },
  { by: 'target', label: 'Target', meaning: 'The target phrase' },
  { by: 'count', label: 'Count', meaning: 'How often the corpus yields the pair' },
  { by: 'direct', label: 'p(t|s)', meaning: 'How often the source phrase was translated this way' },
  { by: 'inverse', label: 'p(s|t)', meaning: 'How often the target phrase came from this source phrase' },
  { by: 'directLexical', label: 'lex(t|s)', meaning: 'How well the source words explain each target word' },
  { by: 'inverseLexical', label: 'lex(s|t)', meaning: 'How well the target words explain each source word' },
];

const RULES = [
  { rule: 'pin', key: 'p', icon: 'pin', set: 'Pin: always use it (P)', unset: 'Unpin (P)', state: 'pinned' },
  { rule: 'ban', key: 'b', icon: 'circle-slash', set: 'Ban: never use it (B)', unset: 'Lift the ban (B)', state: 'banned' },
] as const;

export interface Sort {
  by: PhraseSort;
  descending: boolean;
}

interface Props {
  pages: Pages<Page<PhraseRow>>;
  sort: Sort | undefined;
  /** The row whose examples are shown. */
  open: PhraseRow | undefined;
  onSort(sort: Sort | undefined): void;
  onOpen(row: PhraseRow): void;
  onRule(row: PhraseRow, rule: 'pin' | 'ban'): void;
}

/** One stop for the Tab key after its headers: the arrow keys move, Enter shows examples, P pins and B bans. */
export function Table({ pages, sort, open, onSort, onOpen, onRule }: Props): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = usePagedRows(scroller, pages, ROW_HEIGHT);
  const total = pages.value?.total ?? 0;
  const [wanted, setCurrent] = useState(0);
  const current = Math.min(wanted, total - 1);
  useLayoutEffect(() => {
    setCurrent(0);
    scroller.current?.scrollTo({ top: 0 });
  }, [pages.shown]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const element = scroller.current;
    if (!element || event.target !== element) return;
    const [next, row] = [rowAfterKey(event, current, total), pages.rowAt(current)];
    const rule = RULES.find(({ key }) => key === event.key.toLowerCase() && !event.ctrlKey && !event.metaKey && !event.altKey)?.rule;
    if (next !== undefined) {
      setCurrent(next);
      // The header takes the room of one row.
      element.scrollTop = Math.min(next * ROW_HEIGHT, Math.max(element.scrollTop, (next + 2) * ROW_HEIGHT - element.clientHeight));
    } else if (row && event.key === 'Enter') onOpen(row);
    else if (row && rule) onRule(row, rule);
  };
  const drawn = rows.getVirtualItems();
  return (
    <div
      ref={scroller} class="table" role="grid" tabIndex={0} aria-rowcount={total + 1} aria-busy={pages.loading} onKeyDown={onKeyDown}
      aria-label="Phrase pairs. Enter shows examples, P pins and B bans."
      aria-activedescendant={drawn.some(({ index }) => index === current) ? `row-${current}` : undefined}
    >
      <div class="row header" role="row" aria-rowindex={1}>
        {COLUMNS.map((column) => <Header column={column} sort={sort} onSort={onSort} />)}
        <div role="columnheader"><span class="visually-hidden">Rule</span></div>
      </div>
      <div class="body" role="rowgroup" style={{ height: `${rows.getTotalSize()}px` }}>
        {drawn.map(({ index, start }) => {
          const row = pages.rowAt(index);
          return (
            <div
              key={index} id={`row-${index}`} role="row" aria-rowindex={index + 2} style={{ top: `${start}px` }}
              class={`row ${row?.rule ?? ''} ${index === current ? 'current' : ''}`}
              aria-selected={row !== undefined && row.source === open?.source && row.target === open.target}
              onClick={() => {
                setCurrent(index);
                if (row) onOpen(row);
              }}
            >
              {row ? <Cells row={row} onRule={onRule} /> : <div role="gridcell" class="muted">…</div>}
            </div>
          );
        })}
      </div>
    </div>
  );
}

/** A click sorts the way that is most wanted, a second the other way, and a third not at all. */
function Header({ column: { by, label, meaning }, sort, onSort }: { column: (typeof COLUMNS)[number] } & Pick<Props, 'sort' | 'onSort'>): VNode {
  const isScore = by !== 'source' && by !== 'target';
  const own = sort?.by === by ? sort : undefined;
  const next = !own ? { by, descending: isScore } : own.descending === isScore ? { by, descending: !isScore } : undefined;
  return (
    <div role="columnheader" class={isScore ? 'number' : undefined} aria-sort={own && (own.descending ? 'descending' : 'ascending')}>
      <button type="button" title={`${meaning}. Click to sort.`} onClick={() => onSort(next)}>
        {label}{own && <Icon name={own.descending ? 'arrow-small-down' : 'arrow-small-up'} />}
      </button>
    </div>
  );
}

function Cells({ row, onRule }: { row: PhraseRow } & Pick<Props, 'onRule'>): VNode {
  return (
    <>
      {[row.source, row.target].map((text) => <div role="gridcell" class="phrase" dir="auto" title={text}>{text}</div>)}
      <div role="gridcell" class="number">{row.count.toLocaleString('en')}</div>
      {[row.direct, row.inverse, row.directLexical, row.inverseLexical].map((score) => (
        <div role="gridcell" class="number" title={score.toPrecision(4)}>{score === 0 || score >= 0.001 ? score.toFixed(3) : score.toExponential(0)}</div>
      ))}
      <div role="gridcell" class="rules">
        {RULES.map(({ rule, icon, set, unset, state }) => (
          <button
            type="button" tabIndex={-1} aria-label={state} aria-pressed={row.rule === rule} title={row.rule === rule ? unset : set}
            onClick={(event) => {
              event.stopPropagation();
              onRule(row, rule);
            }}
          ><Icon name={row.rule === 'pin' && rule === 'pin' ? 'pinned' : icon} /></button>
        ))}
      </div>
    </>
  );
}
