import type { VNode } from 'preact';
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { AlignmentView, WordBox } from '../../src/protocol/alignment';
import { rowAfterKey } from '../shared/list-keys';
import { showPanel } from '../shared/links';
import { percent } from '../shared/numbers';
import { useVirtualRows } from '../shared/use-virtual-rows';
import { wordsOf } from './words';

const ROW_HEIGHT = 22;

type Entry = WordBox & { probability?: number };

/** The phrase pairs that the links yield, or the phrase HMM's segments. Each opens in the phrase table. */
export function PairList({ view, segments, onMark }: { view: AlignmentView; segments: boolean; onMark(box: WordBox | undefined): void }): VNode {
  const entries = useMemo<Entry[]>(() => (segments ? view.segments?.toSorted((a, b) => b.probability - a.probability) ?? [] : view.pairs), [view, segments]);
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualRows(scroller, entries.length, ROW_HEIGHT);
  const [wanted, setCurrent] = useState(0);
  const current = Math.min(wanted, entries.length - 1);
  useEffect(() => onMark(undefined), [entries]);

  const textsOf = (box: WordBox): { source: string; target: string } =>
    ({ source: wordsOf(view, 'source', box.sourceStart, box.sourceEnd), target: wordsOf(view, 'target', box.targetStart, box.targetEnd) });
  const onKeyDown = (event: KeyboardEvent): void => {
    const next = rowAfterKey(event, current, entries.length);
    if (next !== undefined) {
      setCurrent(next);
      onMark(entries[next]);
      rows.scrollToIndex(next);
    } else if (event.key === 'Enter' && entries[current]) showPanel('showPhrases', textsOf(entries[current]));
  };
  const drawn = rows.getVirtualItems();
  return (
    <section class="pairs">
      <h2 id="pairs-title">{segments ? 'Segments' : 'Phrase pairs'} <span class="muted">{entries.length.toLocaleString('en')}</span></h2>
      {entries.length === 0 && <p class="muted">{segments ? 'The phrase HMM cannot segment this pair.' : 'These links yield none. Click a cell to add a link.'}</p>}
      <div
        ref={scroller} class="rows" role="listbox" tabIndex={0} aria-labelledby="pairs-title" hidden={entries.length === 0}
        aria-activedescendant={drawn.some(({ index }) => index === current) ? `pair-${current}` : undefined}
        onKeyDown={onKeyDown} onFocus={() => onMark(entries[current])} onBlur={() => onMark(undefined)} onMouseLeave={() => onMark(undefined)}
      >
        <div style={{ height: `${rows.getTotalSize()}px` }}>
          {drawn.map(({ index, start }) => {
            const [entry, texts] = [entries[index], textsOf(entries[index])];
            return (
              <div
                key={index} id={`pair-${index}`} class="row" role="option" style={{ top: `${start}px` }} title="Show in the Phrase Table"
                aria-selected={index === current} aria-posinset={index + 1} aria-setsize={entries.length}
                onMouseEnter={() => onMark(entry)} onClick={() => showPanel('showPhrases', texts)}
              >
                <span dir="auto">{texts.source}</span>
                <span dir="auto">{texts.target}</span>
                {entry.probability !== undefined && <span class="number">{percent(entry.probability)}</span>}
              </div>
            );
          })}
        </div>
      </div>
    </section>
  );
}
