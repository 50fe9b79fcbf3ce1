import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { weightsInput } from '../../src/protocol/page-schemas';
import { actOnWeights, getWeights, tryWeights, type SystemWeights, type Weights, type WeightsAction, type WeightsInput } from '../../src/protocol/weights';
import { Fold, LinkButton } from '../ranking/controls';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';
import { mount, useHost } from '../shared/mount';
import { Loaded, WithModel } from '../shared/states';
import { useRequest } from '../shared/use-request';
import { DevBleu } from './dev-bleu';
import { Presets, sameWeights } from './presets';
import { Slider } from './slider';
import { Tuner } from './tuner';
import '../ranking/ranking.css';
import './weights.css';

const act = (action: WeightsAction) => (): void => void request(actOnWeights, { action });

function WeightsOf({ pair }: { pair: string }): VNode {
  const answer = useRequest(getWeights, { pair });
  return <Loaded answer={answer}>{(saved) => <Editor key={saved.system} pair={pair} saved={saved} loading={answer.loading} />}</Loaded>;
}

function Editor({ pair, saved, loading }: { pair: string; saved: SystemWeights; loading: boolean }): VNode {
  const { system, features, inUse, tuned } = saved;
  const { trial, tuning } = useHost<WeightsInput>().input ?? {};
  /** What the user has set and the extension has not yet sent back. */
  const [held, setHeld] = useState<Weights>();
  const last = useRef(inUse);
  // Applying ends the trial a moment before the new weights in use arrive, and the sliders must not jump back meanwhile.
  const weights = (last.current = held ?? trial ?? (loading ? last.current : inUse));
  const isTuning = tuning?.state === 'running';

  const change = (next: Weights, dragging = false): void => {
    setHeld(next);
    const sent = request(tryWeights, { weights: dragging || !sameWeights(next, inUse) ? next : undefined, dragging });
    if (!dragging) void sent.finally(() => setHeld((now) => (now === next ? undefined : now)));
  };

  return (
    <>
      <header class="stack">
        <DevBleu pair={pair} system={system} inUse={inUse} trial={isTuning ? undefined : trial} shown={weights} />
        <div class="toolbar">
          <vscode-button disabled={!trial || isTuning} title="Translate with these weights from now on" onClick={act('apply')}>Apply</vscode-button>
          <vscode-button
            appearance="secondary"
            disabled={isTuning || (!trial && sameWeights(inUse, tuned))}
            title={trial ? 'Go back to the weights in use' : 'Go back to the weights from training'}
            onClick={act('revert')}
          >
            Revert
          </vscode-button>
          <span class="grow" />
          <IconButton icon="diff" label="Compare Before and After" disabled={!trial} onClick={act('compare')} />
          <IconButton icon="save" label="Save as Preset…" onClick={act('savePreset')} />
        </div>
      </header>
      <Presets saved={saved} weights={weights} disabled={isTuning} load={change} />
      <Fold name="tuner" title="Tuner" open={false}><Tuner run={tuning} cancel={act('cancelTuning')} /></Fold>
      <div class="toolbar">
        <h2 class="grow">Features of {system}</h2>
        <span><LinkButton onClick={act('chooseSystem')}>Choose system…</LinkButton></span>
      </div>
      {features.map((feature) => (
        <Slider
          key={feature.name}
          feature={feature}
          value={weights[feature.name] ?? 0}
          inUse={inUse[feature.name]}
          settled={trial?.[feature.name] ?? 0}
          disabled={isTuning}
          onChange={(value, dragging) => change({ ...weights, [feature.name]: value }, dragging)}
        />
      ))}
    </>
  );
}

mount(weightsInput, () => <WithModel>{({ id, model }) => <WeightsOf key={`${id} ${model?.systems[0]} ${model?.trainedAt}`} pair={id} />}</WithModel>);
