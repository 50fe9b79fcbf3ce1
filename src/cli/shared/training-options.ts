import { Option } from 'commander';
import { ALIGNERS, SYMMETRIZATIONS } from '../../engine/align/train';

/** The options that `train` and `align` share. */
export function alignmentOptions(): Option[] {
  return [
    new Option('--tokenized', 'take tokens and case as they are'),
    new Option('--aligner <name>', `the word alignment model (default: ${ALIGNERS[0]})`).choices(ALIGNERS),
    new Option('--symmetrization <name>', 'how the two directions of word alignment are joined').choices(SYMMETRIZATIONS),
  ];
}
