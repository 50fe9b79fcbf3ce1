import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { PairStatus } from '../../src/protocol/pairs';
import { getConcordance, type ConcordanceRow, type Page } from '../../src/protocol/phrases';
import type { Side } from '../../src/protocol/units';
import { IconButton } from '../shared/icon-button';
import { showPanel } from '../shared/links';
import { counted } from '../shared/numbers';
import { PlaceLink } from '../shared/place-link';
import { Empty, Loaded } from '../shared/states';
import { SearchField } from './search-field';
import { usePagedRows } from './use-paged-rows';
import { usePages, type Pages } from './use-pages';

const USUAL_HEIGHT = 68;

export interface TextQuery {
  text: string;
  side?: Side;
}

export function ConcordanceTab({ pair, query, onChange }: { pair: PairStatus; query: TextQuery; onChange(query: TextQuery): void }): VNode {
  const sides = [['either', 'Either'], ['source', `Source (${pair.source})`], ['target', `Target (${pair.target})`]];
  const setSide = (value: string): void => {
    const side = value === 'either' ? undefined : (value as Side);
    if (side !== query.side) onChange({ ...query, side });
  };
  return (
    <>
      <div class="toolbar fields" role="search">
        <SearchField label="Words to find" value={query.text} onInput={(text) => onChange({ ...query, text })} />
        <vscode-dropdown aria-label="Language" value={query.side ?? 'either'} onChange={(event) => setSide(event.currentTarget.value)}>
          {sides.map(([value, label]) => <vscode-option value={value} selected={value === (query.side ?? 'either')}>{label}</vscode-option>)}
        </vscode-dropdown>
      </div>
      {query.text.trim()
        ? <Examples pair={pair.id} of={query} otherwise="The corpus does not have these words in this order. Try fewer, or the other language." />
        : <Empty>Type some words, or select them in the editor and run Search Concordance.</Empty>}
    </>
  );
}

/** The corpus pairs that hold a phrase pair or a text, with the aligned words marked. */
export function Examples({ pair, of, otherwise }: { pair: string; of: TextQuery | Record<Side, string[]>; otherwise: string }): VNode {
  const pages = usePages(getConcordance, { pair, of });
  return (
    <Loaded answer={pages}>{({ total }) => (total === 0 ? <Empty>{otherwise}</Empty> : (
      <>
        <div class="muted" role="status">{counted(total, 'example')}</div>
        <ExampleList key={pages.shown} pages={pages} />
      </>
    ))}</Loaded>
  );
}

function ExampleList({ pages }: { pages: Pages<Page<ConcordanceRow>> }): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = usePagedRows(scroller, pages, USUAL_HEIGHT);
  return (
    <div ref={scroller} class="examples" role="group" tabIndex={0} aria-label="Corpus examples" aria-busy={pages.loading}>
      <div role="list" style={{ height: `${rows.getTotalSize()}px` }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const row = pages.rowAt(index);
          return row && (
            <div
              key={index} ref={rows.measureElement} data-index={index} class="example" style={{ top: `${start}px` }}
              role="listitem" aria-posinset={index + 1} aria-setsize={pages.value?.total}
            >
              <Example row={row} />
            </div>
          );
        })}
      </div>
    </div>
  );
}

function Example({ row: { source, target } }: { row: ConcordanceRow }): VNode {
  return (
    <>
      <Marked {...source} />
      <Marked {...target} />
      <div class="places">
        <PlaceLink place={source.place} />
        {target.place.uri !== source.place.uri && <PlaceLink place={target.place} />}
        <IconButton icon="table" label="Show Alignment" onClick={() => showPanel('showAlignment', { source: source.text, target: target.text })} />
      </div>
    </>
  );
}

function Marked({ text, marks }: ConcordanceRow[Side]): VNode {
  return (
    <div class="text" dir="auto">
      {marks.map(({ start, end }, at) => <>{text.slice(marks[at - 1]?.end ?? 0, start)}<mark>{text.slice(start, end)}</mark></>)}
      {text.slice(marks.at(-1)?.end ?? 0)}
    </div>
  );
}
