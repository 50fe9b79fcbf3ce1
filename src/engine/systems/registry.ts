import { giatiSystem } from './giati/system';
import { withListedTables } from './listed/system';
import { phraseHmmSystem } from './phmm/system';
import { phraseSystem } from './phrase';
import type { System } from './system';
import { templateSystem } from './template/system';
import { ttmSystem } from './ttm/system';
import { wordSystem } from './word/system';

/** The default comes first. */
export const SYSTEM_NAMES = ['phrase', 'word', 'template', 'phmm', 'giati', 'ttm'] as const;

export type SystemName = (typeof SYSTEM_NAMES)[number];

const SYSTEMS: Record<SystemName, System<unknown>> = {
  phrase: withListedTables(phraseSystem),
  word: wordSystem,
  template: templateSystem,
  phmm: phraseHmmSystem,
  giati: giatiSystem,
  ttm: ttmSystem,
};

export function systemNamed(name: SystemName): System<unknown> {
  return SYSTEMS[name];
}
