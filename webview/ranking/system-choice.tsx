import type { VNode } from 'preact';
import { viewSystem, type SentenceScoring } from '../../src/protocol/nbest';
import { request } from '../shared/channel';
import { Choice } from '../shared/choice';

/** Shows another of the model's systems. The one that translates stays as it is. */
export function SystemChoice({ pair, scoring: { system, systems } }: { pair: string; scoring: SentenceScoring }): VNode | null {
  if (systems.length < 2) return null;
  const options = systems.map((name, index) => ({ value: name, label: index === 0 ? `${name} (in use)` : name }));
  return <Choice label="System" value={system} options={options} onChange={(name) => void request(viewSystem, { pair, system: name })} />;
}
