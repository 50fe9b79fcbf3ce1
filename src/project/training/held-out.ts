import { hashPair } from '../../engine/core/pair-index';
import { Random } from '../../engine/core/random';
import { rowAt, rowCount, type Rows, selectRows } from '../../engine/corpus/rows';
import { packStrings, stringAt } from '../../engine/corpus/strings';
import type { UnlinkedText } from '../../engine/systems/system';
import type { TuningSet } from '../store/model-data';
import type { EncodedCorpus } from './corpus';

/** Longer sentences are slow to decode and tell a tuner no more. */
export const LONGEST_TUNING_SENTENCE = 100;
const MOST_HELD_OUT = 1000;
const HELD_OUT_SHARE = 0.1;
/** Weights fitted to fewer sentences do worse on new text than the defaults. */
export const FEWEST_HELD_OUT = 20;

/** A random slice of different sources, with all their repeats held out too. Undefined for too small a corpus. */
export function chooseHeldOut({ bitext, source, target }: Omit<EncodedCorpus, 'mono'>): TuningSet | undefined {
  const { sentences } = bitext.source;
  const count = rowCount(sentences);
  const hashes = Int32Array.from({ length: count }, (_, pair) => rowAt(sentences, pair).reduce(hashPair, 1));
  const wanted = Math.min(MOST_HELD_OUT, Math.floor(new Set(hashes.subarray(0, 1e6)).size * HELD_OUT_SHARE));
  const chosen = new Map<number, number>();
  for (const pair of new Random(1).permutation(count)) {
    if (chosen.size === wanted) break;
    const length = rowAt(sentences, pair).length;
    if (length > 0 && length <= LONGEST_TUNING_SENTENCE && !chosen.has(hashes[pair])) chosen.set(hashes[pair], pair);
  }
  if (chosen.size < FEWEST_HELD_OUT) return undefined;
  const pairs = [...chosen.values()].sort((a, b) => a - b);
  return {
    sources: packStrings(pairs.map((pair) => stringAt(source.segments, pair))),
    targets: packStrings(pairs.map((pair) => stringAt(target.segments, pair))),
    heldOut: hashes.map((_, pair) => pair).filter((pair) => chosen.has(hashes[pair])),
  };
}

export function withoutPairs<Text extends UnlinkedText & { links?: Rows }>(text: Text, pairs: Int32Array): Text {
  if (pairs.length === 0) return text;
  const left = new Set(pairs);
  const keep = (pair: number): boolean => !left.has(pair);
  const { source, target } = text.bitext;
  return {
    ...text,
    bitext: {
      source: { ...source, sentences: selectRows(source.sentences, keep) },
      target: { ...target, sentences: selectRows(target.sentences, keep) },
    },
    links: text.links && selectRows(text.links, keep),
  };
}
