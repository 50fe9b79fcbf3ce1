import type { Feature } from '../../context';

/** Inline links, the alignment grid, the phrase table and aligning documents. */
export const ALIGNMENT_FEATURES: Feature[] = [];
