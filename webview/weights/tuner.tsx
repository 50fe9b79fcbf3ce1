import type { VNode } from 'preact';
import { startTuning, TUNERS, type Tuner as Method, type TuningRun } from '../../src/protocol/weights';
import { ProgressBar } from '../ranking/controls';
import { Choice } from '../shared/choice';
import { request } from '../shared/channel';
import { useKeptState } from '../shared/kept-state';
import { counted } from '../shared/numbers';
import { Plot } from './plot';

const NAMES: Record<Method, string> = { mira: 'Batch MIRA', mert: 'MERT', simplex: 'Downhill simplex', grid: 'Grid search' };

/** Runs a tuner from the weights that the sliders show. Its result becomes the trial. */
export function Tuner({ run, cancel }: { run: TuningRun | undefined; cancel(): void }): VNode {
  const [method, setMethod] = useKeptState<Method>('method', TUNERS[0]);
  const isRunning = run?.state === 'running';
  const options = TUNERS.map((value) => ({ value, label: NAMES[value] }));
  return (
    <>
      <div class="tuner-start">
        <Choice label="Method" value={method} options={options} disabled={isRunning} onChange={(value) => setMethod(value as Method)} />
        <vscode-button appearance="secondary" onClick={isRunning ? cancel : () => void request(startTuning, { method })}>
          {isRunning ? 'Cancel' : 'Tune'}
        </vscode-button>
      </div>
      {isRunning && <ProgressBar label="Tuning" fraction={run.fraction} />}
      {run && run.points.length > 0 && <Plot points={run.points} />}
      <p class={`small tuner-status ${run?.state === 'failed' ? 'error' : 'muted'}`} role="status">{describe(run)}</p>
    </>
  );
}

function describe(run: TuningRun | undefined): string {
  if (!run) return 'Searches for weights with a higher dev BLEU. Nothing changes until you apply them.';
  const { method, state, points, message } = run;
  const [first, last] = [points[0], points.at(-1)];
  if (state === 'failed') return `${NAMES[method]} failed: ${message}`;
  if (state === 'cancelled') return `${NAMES[method]} was cancelled. The weights are as they were.`;
  if (!last) return 'Decoding the tuning set…';
  if (state === 'running') return `Round ${last.round + 1}. The best BLEU so far is ${last.bestBleu.toFixed(1)}.`;
  if (last.bestBleu <= first.bleu) return `${NAMES[method]} found nothing better than BLEU ${first.bleu.toFixed(1)}.`;
  return `${NAMES[method]} raised BLEU from ${first.bleu.toFixed(1)} to ${last.bestBleu.toFixed(1)} in ${counted(last.round, 'round')}.`;
}
