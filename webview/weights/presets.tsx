import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { deletePreset, type SystemWeights, type Weights } from '../../src/protocol/weights';
import { Choice } from '../shared/choice';
import { request } from '../shared/channel';
import { IconButton } from '../shared/icon-button';

export function sameWeights(a: Weights, b: Weights): boolean {
  return Object.keys(a).every((name) => a[name] === b[name]);
}

interface PresetsProps {
  saved: SystemWeights;
  weights: Weights;
  disabled: boolean;
  load(weights: Weights): void;
}

/** Names the weights that the sliders show, and loads others. */
export function Presets({ saved: { tuned, presets }, weights, disabled, load }: PresetsProps): VNode {
  const [picked, setPicked] = useState<string>();
  const known = [
    { value: 'tuned', label: 'From training', weights: tuned, name: undefined },
    ...presets.map((preset) => ({ value: `preset:${preset.name}`, label: preset.name, ...preset })),
  ];
  // Two presets may hold the same weights.
  const fitting = known.filter((each) => sameWeights(each.weights, weights));
  const current = fitting.find(({ value }) => value === picked) ?? fitting.at(-1);
  const name = current?.name;
  const options = [...known.map(({ value, label }) => ({ value, label })), ...(current ? [] : [{ value: 'custom', label: 'Custom' }])];
  const choose = (value: string): void => {
    setPicked(value);
    load(known.find((each) => each.value === value)?.weights ?? weights);
  };
  return (
    <div class="presets">
      <Choice label="Preset" value={current?.value ?? 'custom'} options={options} disabled={disabled} onChange={choose} />
      {name !== undefined && <IconButton icon="trash" label="Delete Preset" onClick={() => void request(deletePreset, { name })} />}
    </div>
  );
}
