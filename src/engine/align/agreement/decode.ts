import { link } from '../../corpus/links';
import { type Grids, MAX_LENGTH } from '../grid';
import { mergeLinks, type SymmetrizationName } from '../symmetrize';

/** A link is agreed when the geometric mean of its two posteriors passes this. */
const AGREED = 0.5;
/** Failing that, it is a candidate for growing when their plain mean passes this. */
const DISPUTED = 0.38;
/** So is a link that each of its words prefers to all others, down to this mean: with no evidence all are faint. */
const PREFERRED = 0.15;

const sourceOf = new Uint8Array(MAX_LENGTH);
const targetOf = new Uint8Array(MAX_LENGTH);

/** Posterior decoding: chooses links from the two directions' link probabilities. */
export function decodePosteriors({ forward, backward }: Grids, symmetrization: SymmetrizationName): Int32Array {
  const height = forward.given.length;
  const width = backward.given.length;
  const agreed: number[] = [];
  const disputed: { packed: number; mean: number }[] = [];
  forward.bestColumns(sourceOf);
  backward.bestColumns(targetOf);
  for (let i = 0; i < height; i++) {
    for (let j = 0; j < width; j++) {
      const one = forward.posteriors[j * (height + 1) + i];
      const other = backward.posteriors[i * (width + 1) + j];
      const least = sourceOf[j] === i && targetOf[i] === j ? PREFERRED : DISPUTED;
      if (one * other > AGREED * AGREED) agreed.push(link(i, j));
      else if (one + other > 2 * least) disputed.push({ packed: link(i, j), mean: (one + other) / 2 });
    }
  }
  disputed.sort((one, other) => other.mean - one.mean);
  return mergeLinks(agreed, disputed.map(({ packed }) => packed), symmetrization);
}
