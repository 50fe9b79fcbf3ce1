/** The systems built from transducers. */
export const FINITE_STATE_SYSTEMS = {};
