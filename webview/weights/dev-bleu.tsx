import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { decodeDevSet, estimateDevBleu, type Weights } from '../../src/protocol/weights';
import { LinkButton } from '../ranking/controls';
import { signed } from '../ranking/text';
import { request } from '../shared/channel';
import { counted } from '../shared/numbers';
import { Icon } from '../shared/states';
import { useRequest } from '../shared/use-request';
import { sameWeights } from './presets';

/** Arrow keys on a slider let it go many times a second, and each decoding starts threads. */
const SETTLE_MILLISECONDS = 400;

interface DevBleuProps {
  pair: string;
  system: string;
  inUse: Weights;
  /** To decode the tuning set with. */
  trial: Weights | undefined;
  /** What the sliders show. */
  shown: Weights;
}

/** BLEU on the tuning set before and after. "After" is re-ranked from kept lists until it has been decoded. */
export function DevBleu({ pair, system, inUse, trial, shown }: DevBleuProps): VNode {
  const before = useRequest(decodeDevSet, { pair, system, weights: inUse });
  const isReady = before.value !== undefined;
  const isChanged = !sameWeights(shown, inUse);
  const settled = useSettled(trial);
  const after = useRequest(decodeDevSet, isReady && settled ? { pair, system, weights: settled } : undefined);
  const estimate = useEstimate(pair, system, isReady && isChanged ? shown : undefined);

  if (before.failure) return <p class="small muted">No dev BLEU: {before.failure.message} <LinkButton onClick={before.retry}>Try again</LinkButton></p>;
  const exact = settled && sameWeights(settled, shown) && !after.loading ? after.value?.bleu : undefined;
  const value = isChanged ? (exact ?? estimate) : undefined;
  const method = `On ${counted(before.value?.sentences ?? 0, 'tuning sentence')}, over the model's own tokens. ≈ marks an estimate from kept n-best lists.`;
  return (
    <p class="dev-bleu" role="status" title={isReady ? method : undefined}>
      <span class="muted">Dev BLEU </span>
      {before.value ? <b>{before.value.bleu.toFixed(1)}</b> : <span class="muted">decoding…</span>}
      {before.value && value !== undefined && (
        <> → <b>{exact === undefined && '≈'}{value.toFixed(1)}</b> <span class="muted">({signed(value - before.value.bleu, 1)})</span></>
      )}
      {(!isReady || after.loading) && <Icon name="loading" class="codicon-modifier-spin" />}
    </p>
  );
}

function useSettled(weights: Weights | undefined): Weights | undefined {
  const [settled, setSettled] = useState(weights);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(weights), SETTLE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [JSON.stringify(weights)]);
  return weights && settled;
}

/** Asks one question at a time and then the latest. Cancelling each for the next would show nothing during a drag. */
function useEstimate(pair: string, system: string, weights: Weights | undefined): number | undefined {
  const [estimate, setEstimate] = useState<number>();
  const queue = useRef<{ next?: Weights; busy?: boolean }>({}).current;
  const drain = async (): Promise<void> => {
    queue.busy = true;
    for (let next; (next = queue.next);) {
      queue.next = undefined;
      setEstimate((await request(estimateDevBleu, { pair, system, weights: next }).catch(() => null)) ?? undefined);
    }
    queue.busy = false;
  };
  useEffect(() => {
    queue.next = weights;
    if (!weights) setEstimate(undefined);
    else if (!queue.busy) void drain();
  }, [JSON.stringify(weights)]);
  return estimate;
}
