import { FINITE_STATE_SYSTEMS } from './finite-state';
import { withListedTables } from './listed/system';
import { phraseSystem } from './phrase';
import { SEGMENTAL_SYSTEMS } from './segmental';
import type { System } from './system';
import { WORD_BASED_SYSTEMS } from './word-based';

/** The default comes first. */
const SYSTEMS = {
  phrase: withListedTables(phraseSystem),
  ...WORD_BASED_SYSTEMS,
  ...SEGMENTAL_SYSTEMS,
  ...FINITE_STATE_SYSTEMS,
};

export type SystemName = keyof typeof SYSTEMS;

export const SYSTEM_NAMES = Object.keys(SYSTEMS) as [SystemName, ...SystemName[]];

export function systemNamed(name: SystemName): System<unknown> {
  return SYSTEMS[name] as System<unknown>;
}
