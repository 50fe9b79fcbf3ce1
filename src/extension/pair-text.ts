import type { PairStatus } from '../protocol/pairs';
import { counted } from './messages';

const LANGUAGE_NAMES = { type: 'language', languageDisplay: 'standard' } as const;

/** "English to German". */
export function spellLanguages(source: string, target: string): string {
  return `${languageName(source)} to ${languageName(target)}`;
}

/** One sentence on where a pair stands. */
export function describeState({ state, training, model }: PairStatus): string {
  if (training) return model ? 'Training. The previous model translates meanwhile.' : 'Training.';
  if (state === 'broken') return 'The model cannot be read.';
  if (state === 'stale') return 'The corpora or options have changed since training.';
  if (!model) return 'Not trained yet.';
  if (model.pairs === 0) return 'It has no corpus, and learns from the segments that you confirm.';
  return `Learned from ${counted(model.pairs, 'sentence pair')}${describeScore(model.heldOutBleu)}.`;
}

export function describeScore(bleu: number | undefined): string {
  return bleu === undefined ? '' : ` (held-out BLEU ${bleu.toFixed(1)})`;
}

function languageName(tag: string): string {
  try {
    return new Intl.DisplayNames('en', LANGUAGE_NAMES).of(tag.replaceAll('_', '-')) ?? tag;
  } catch {
    return tag;
  }
}
