import { useEffect, useRef, useState } from 'preact/hooks';
import { failureOf, type Failure } from '../../src/protocol/failure';
import type { Request } from '../../src/protocol/messages';
import type { Page } from '../../src/protocol/phrases';
import { request } from '../shared/channel';
import { useHost } from '../shared/mount';
import type { Answer } from '../shared/use-request';

const PAGE_SIZE = 100;

export interface Pages<Result extends Page<unknown>> extends Answer<Result> {
  /** Names the query that the rows answer. */
  shown: string | undefined;
  rowAt(index: number): Result['rows'][number] | undefined;
  /** Says which rows are in view, so that their pages are fetched. */
  need(first: number, last: number): void;
}

interface Fetched<Result> {
  query?: string;
  key?: string;
  pages: Map<number, Result>;
  failure?: Failure;
}

/** A long list, fetched a page at a time. Like `useRequest`, it keeps the old rows until the new ones come. `value` is any page. */
export function usePages<Params extends { offset: number; limit: number }, Result extends Page<unknown>>(
  wanted: Request<Params, Result>,
  params: NoInfer<Omit<Params, 'offset' | 'limit'>>,
): Pages<Result> {
  const { revision } = useHost();
  const [retries, setRetries] = useState(0);
  const [fetched, setFetched] = useState<Fetched<Result>>({ pages: new Map() });
  const [inView, setInView] = useState('0');
  const query = JSON.stringify(params);
  const key = JSON.stringify([query, revision, retries]);
  const latest = useRef(fetched);
  latest.current = fetched;
  // Another query starts at the top, while a changed model keeps the place.
  const numbers = fetched.query === query ? inView : '0';

  useEffect(() => {
    const controller = new AbortController();
    const missing = numbers.split(',').map(Number).filter((number) => latest.current.key !== key || !latest.current.pages.has(number));
    const load = async (number: number): Promise<[number, Result]> =>
      [number, await request(wanted, { ...params, offset: number * PAGE_SIZE, limit: PAGE_SIZE } as Params, controller)];
    if (missing.length > 0) {
      Promise.all(missing.map(load)).then(
        (pages) => setFetched((before) => ({ query, key, pages: new Map([...(before.key === key ? before.pages : []), ...pages]) })),
        (error) => controller.signal.aborted || setFetched({ query, key, pages: new Map(), failure: failureOf(error) }),
      );
    }
    return () => controller.abort();
  }, [key, numbers]);

  const loading = fetched.key !== key;
  return {
    value: fetched.pages.values().next().value,
    failure: loading ? undefined : fetched.failure,
    loading,
    shown: fetched.query,
    retry: () => setRetries((count) => count + 1),
    rowAt: (index) => fetched.pages.get(Math.floor(index / PAGE_SIZE))?.rows[index % PAGE_SIZE],
    need(first, last) {
      const [from, to] = [first, last].map((index) => Math.floor(index / PAGE_SIZE));
      setInView(Array.from({ length: to - from + 1 }, (_, at) => from + at).join());
    },
  };
}
