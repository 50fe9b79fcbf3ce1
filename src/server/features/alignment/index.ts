import type { ServerFeature } from '../../context';
import { aligners } from './aligners';
import { documents } from './documents';
import { footing } from './footing';
import { grid } from './grid';
import { inline } from './inline';
import { phrases } from './phrases';

export const ALIGNMENT_FEATURES: ServerFeature[] = [footing, inline, grid, aligners, phrases, documents];
