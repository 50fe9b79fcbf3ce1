import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { Feature } from '../../src/protocol/weights';
import { LinkButton } from '../ranking/controls';
import { featureLabel, fixed } from '../ranking/text';

const LEAST_REACH = 0.5;
const STEPS_EACH_WAY = 100;
/** Far beyond any useful weight, and small enough that no score overflows. */
const LARGEST = 1000;

interface SliderProps {
  feature: Feature;
  value: number;
  inUse: number;
  /** The value when the slider was last let go. The scale follows this, so it holds still under the pointer. */
  settled: number;
  disabled: boolean;
  onChange(value: number, dragging: boolean): void;
}

/** One feature's weight, as a number and a slider with a tick at the weight in use. */
export function Slider({ feature: { name, description }, value, inUse, settled, disabled, onChange }: SliderProps): VNode {
  const [isInvalid, setInvalid] = useState(false);
  const isDragging = useRef(false);
  const label = featureLabel(name);
  const reach = LEAST_REACH * Math.ceil(Math.max(LEAST_REACH, 2 * Math.abs(inUse), Math.abs(settled)) / LEAST_REACH);
  const set = (next: number, dragging = false): void => {
    setInvalid(false);
    isDragging.current = dragging;
    onChange(next, dragging);
  };
  const enter = (typed: string): void => {
    const number = typed.trim() === '' ? NaN : Number(typed.replace('−', '-').replace(',', '.'));
    if (Math.abs(number) <= LARGEST) set(number);
    else setInvalid(true);
  };
  return (
    <div class="weight">
      <div class="weight-head">
        <span class="grow" title={name}>{label}</span>
        {value !== inUse && !disabled && (
          <span class="small"><LinkButton title={`Reset ${label}`} onClick={() => set(inUse)}>was {fixed(inUse, 3)}</LinkButton></span>
        )}
        <vscode-text-field value={value.toFixed(3)} size={5} disabled={disabled} onChange={(event) => enter(event.currentTarget.value)}>
          <span class="visually-hidden">{label}</span>
        </vscode-text-field>
      </div>
      {isInvalid && <p class="small error" role="alert">Type a number from −{LARGEST} to {LARGEST}, such as 0.25.</p>}
      <div class="track">
        <span class="tick" style={{ left: `calc(6px + (100% - 12px) * ${(inUse + reach) / (2 * reach)})` }} />
        <input
          type="range" min={-reach} max={reach} step={reach / STEPS_EACH_WAY} value={value} disabled={disabled}
          aria-label={label} aria-describedby={`about-${name}`}
          onInput={(event) => set(event.currentTarget.valueAsNumber, true)}
          onChange={(event) => set(event.currentTarget.valueAsNumber)}
          // A drag that ends where it began brings no change event.
          onPointerUp={(event) => isDragging.current && set(event.currentTarget.valueAsNumber)}
        />
      </div>
      <p id={`about-${name}`} class="small muted">{description}</p>
    </div>
  );
}
