import { Option } from 'commander';
import { ALIGNERS } from '../../engine/align/train';
import { SYMMETRIZATIONS } from '../../engine/align/symmetrize';
import { MAX_DISTORTION } from '../../engine/search/beam-search';
import { wholeNumber } from './arguments';

/** The options that `train` and `align` share. */
export function alignmentOptions(): Option[] {
  return [
    new Option('--tokenized', 'take tokens and case as they are'),
    new Option('--aligner <name>', `the word alignment model (default: ${ALIGNERS[0]})`).choices(ALIGNERS),
    new Option('--symmetrization <name>', 'how the two directions of word alignment are joined').choices(SYMMETRIZATIONS),
  ];
}

/** The options that `train` and `import` share. */
export function searchOptions(): Option[] {
  return [
    new Option('--distortion-limit <words>', 'the longest jump in the source').argParser(wholeNumber(0, MAX_DISTORTION)),
    new Option('--pop-limit <count>', 'hypotheses scored for each stack').argParser(wholeNumber(1, 100_000)),
    new Option('--beam-size <count>', 'hypotheses expanded from each stack').argParser(wholeNumber(1, 100_000)),
    new Option('--option-limit <count>', 'translations tried for each source phrase').argParser(wholeNumber(1, 1000)),
  ];
}
