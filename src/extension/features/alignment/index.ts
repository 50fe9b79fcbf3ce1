import type { Feature } from '../../context';
import { alignDocuments } from './align-documents';
import { chooseAligner } from './choose-aligner';
import { grid } from './grid';
import { inline } from './inline';
import { phrases } from './phrases';
import { sideBySide } from './side-by-side';

export const ALIGNMENT_FEATURES: Feature[] = [inline, sideBySide, grid, phrases, chooseAligner, alignDocuments];
