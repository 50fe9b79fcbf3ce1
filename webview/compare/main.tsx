import type { VNode } from 'preact';
import { compareInput } from '../../src/protocol/page-schemas';
import { cancelComparison, listSystems, type CompareInput, type Comparison } from '../../src/protocol/systems';
import { Fold, ProgressBar } from '../ranking/controls';
import { request } from '../shared/channel';
import { keep, recall } from '../shared/kept-state';
import { mount, useHost } from '../shared/mount';
import { Failed, Loaded, WithModel } from '../shared/states';
import { useRequest } from '../shared/use-request';
import { Results } from './results';
import { Setup } from './setup';
import '../ranking/ranking.css';
import './compare.css';

function Compare({ pair }: { pair: string }): VNode {
  const { trial, trialComparedAt, running, failure, result: latest } = useHost<CompareInput>().input ?? {};
  const systems = useRequest(listSystems, { pair });
  // The extension forgets its result when the window reloads, and has none while it works on the next.
  if (latest && latest !== recall('result')) keep('result', latest);
  const result = latest ?? recall<Comparison>('result');
  return (
    <>
      <Fold name="setup" title="What to compare">
        <Loaded answer={systems}>
          {(list) => <Setup pair={pair} list={list} trial={trial} trialComparedAt={trialComparedAt} busy={running !== undefined} />}
        </Loaded>
      </Fold>
      {running && (
        <div class="running">
          <div class="stack grow">
            <p role="status">{running.stage}…</p>
            <ProgressBar label="Comparing" fraction={running.fraction} />
          </div>
          <vscode-button appearance="secondary" onClick={() => void request(cancelComparison, {})}>Cancel</vscode-button>
        </div>
      )}
      {failure && <Failed failure={failure} />}
      {!running && !failure && result?.pair === pair && <Results comparison={result} />}
    </>
  );
}

mount(compareInput, () => <WithModel>{({ id }) => <Compare key={id} pair={id} />}</WithModel>);
