import { giatiSystem } from './giati/system';
import { ttmSystem } from './ttm/system';

/** The systems built from transducers. */
export const FINITE_STATE_SYSTEMS = { giati: giatiSystem, ttm: ttmSystem };
