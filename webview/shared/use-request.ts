import { useEffect, useState } from 'preact/hooks';
import { failureOf, type Failure } from '../../src/protocol/failure';
import type { Request } from '../../src/protocol/messages';
import { request } from './channel';
import { useHost } from './mount';

export interface Answer<Result> {
  /** While a newer answer loads this is still the last one, so that the page does not flicker. */
  value?: Result;
  failure?: Failure;
  loading: boolean;
  retry(): void;
}

/**
 * Keeps a request answered: it asks again when the parameters change, a model changes or the server restarts, and
 * cancels what that supersedes. Undefined parameters ask nothing.
 */
export function useRequest<Params, Result, Progress>(
  wanted: Request<Params, Result, Progress>,
  params: NoInfer<Params> | undefined,
): Answer<Result> {
  const { revision } = useHost();
  const [retries, setRetries] = useState(0);
  const [settled, setSettled] = useState<{ key?: string; value?: Result; failure?: Failure }>({});
  const key = JSON.stringify([wanted.method, params, revision, retries]);

  useEffect(() => {
    const controller = new AbortController();
    const settle = (outcome: { value?: Result; failure?: Failure }): void => {
      if (!controller.signal.aborted) setSettled({ key, ...outcome });
    };
    if (params === undefined) settle({});
    else request(wanted, params, controller).then((value) => settle({ value }), (error) => settle({ failure: failureOf(error) }));
    return () => controller.abort();
  }, [key]);

  const retry = (): void => setRetries((count) => count + 1);
  if (params === undefined) return { loading: false, retry };
  const loading = settled.key !== key;
  return { value: settled.value, failure: loading ? undefined : settled.failure, loading, retry };
}
