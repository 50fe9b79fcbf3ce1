import type { ComponentChildren, VNode } from 'preact';
import type { Failure } from '../../src/protocol/failure';
import type { PairStatus } from '../../src/protocol/pairs';
import { openPlace, startTraining } from '../../src/protocol/webview';
import { request } from './channel';
import { useHost } from './mount';
import type { Answer } from './use-request';

/** Shows its children for the active pair once that has a model. Until then, it says how to get one. */
export function WithModel({ children }: { children(pair: PairStatus): ComponentChildren }): VNode {
  const { pair } = useHost();
  if (pair?.model) return <>{children(pair)}</>;
  if (pair?.training) return <Loading>Training {pair.source} → {pair.target}…</Loading>;
  if (pair?.state === 'broken') {
    return <Failed failure={{ kind: 'bad-model', message: 'The model cannot be read.', pair: pair.id }} />;
  }
  return <Empty action={trainAction('Train', pair?.id)}>Train on this workspace's parallel text first.</Empty>;
}

/** Shows an answer's value through its children, or else that it is loading or has failed. */
export function Loaded<Result>(
  { answer, children }: { answer: Answer<Result>; children(value: Result): ComponentChildren },
): VNode {
  if (answer.failure) return <Failed failure={answer.failure} retry={answer.retry} />;
  if (answer.value !== undefined) return <>{children(answer.value)}</>;
  return answer.loading ? <Loading /> : <></>;
}

interface Action {
  label: string;
  run(): void;
}

/** Nothing to show: say what the user can do about it. */
export function Empty({ children, action }: { children: ComponentChildren; action?: Action }): VNode {
  return (
    <div class="state">
      <p>{children}</p>
      {action && <vscode-button onClick={action.run}>{action.label}</vscode-button>}
    </div>
  );
}

export function Loading({ children = 'Loading…' }: { children?: ComponentChildren }): VNode {
  return (
    <div class="state state-loading" role="status">
      <p><Icon name="loading" class="codicon-modifier-spin" />{children}</p>
    </div>
  );
}

export function Failed({ failure, retry }: { failure: Failure; retry?(): void }): VNode {
  const action = remedyFor(failure) ?? (retry && { label: 'Try Again', run: retry });
  return (
    <div class="state state-failed" role="alert">
      <p><Icon name="error" /><span dir="auto">{failure.message}</span></p>
      {action && <vscode-button onClick={action.run}>{action.label}</vscode-button>}
    </div>
  );
}

/** A codicon, as decoration: whatever it stands in must have a label of its own. */
export function Icon({ name, class: extra = '' }: { name: string; class?: string }): VNode {
  return <span class={`codicon codicon-${name} ${extra}`} aria-hidden="true" />;
}

function remedyFor({ kind, pair, place }: Failure): Action | undefined {
  if (kind === 'no-pair' || kind === 'no-model') return trainAction('Train', pair);
  if (kind === 'bad-model') return trainAction('Retrain', pair);
  return place && { label: 'Open File', run: () => void request(openPlace, place) };
}

function trainAction(label: string, pair: string | undefined): Action {
  return { label, run: () => void request(startTraining, { pair }) };
}
