import { phraseSystem } from './phrase';
import type { System } from './system';

/** The default comes first. */
const SYSTEMS = {
  phrase: phraseSystem,
};

export type SystemName = keyof typeof SYSTEMS;

export const SYSTEM_NAMES = Object.keys(SYSTEMS) as [SystemName, ...SystemName[]];

export function systemNamed(name: SystemName): System<unknown> {
  return SYSTEMS[name] as System<unknown>;
}
