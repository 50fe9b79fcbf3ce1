/** Narrow, so that the experiments with many tunings stay short. */
export const NARROW_SEARCH = { popLimit: 20, beamSize: 6, optionLimit: 6, distortionLimit: 6 };
