import type { ServerFeature } from '../../context';
import { aligners } from './aligners';
import { documents } from './documents';
import { grid } from './grid';
import { inline } from './inline';
import { phrases } from './phrases';

/** Word links, the phrase table and aligning documents. */
export const ALIGNMENT_FEATURES: ServerFeature[] = [inline, grid, aligners, phrases, documents];
