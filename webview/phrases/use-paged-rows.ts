import type { Virtualizer } from '@tanstack/virtual-core';
import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Page } from '../../src/protocol/phrases';
import { useVirtualRows } from '../shared/use-virtual-rows';
import type { Pages } from './use-pages';

/** Virtual rows that fetch the pages in view. */
export function usePagedRows(scroller: RefObject<HTMLElement | null>, pages: Pages<Page<unknown>>, rowHeight: number): Virtualizer<HTMLElement, HTMLElement> {
  const rows = useVirtualRows(scroller, pages.value?.total ?? 0, rowHeight);
  const drawn = rows.getVirtualItems();
  const [first, last] = [drawn[0]?.index ?? 0, drawn.at(-1)?.index ?? 0];
  useEffect(() => pages.need(first, last), [first, last]);
  return rows;
}
