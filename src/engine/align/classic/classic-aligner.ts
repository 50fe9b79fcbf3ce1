import type { LinkScorer, SentenceCounts } from '../agreement/link-scorer';
import type { Grid } from '../grid';
import { type SymmetrizationName, symmetrize } from '../symmetrize';
import { Direction } from './direction';
import type { ClassicData } from './train';

/** Aligns new pairs with an IBM model or HMM. For words that are new or were learned since, it draws on the link counts. */
export class ClassicAligner {
  private readonly directions: Direction[];
  readonly forward: Grid;
  readonly backward: Grid;

  constructor(data: ClassicData, private readonly symmetrization: SymmetrizationName) {
    this.directions = [new Direction(data.forward), new Direction(data.backward)];
    [this.forward, this.backward] = this.directions.map(({ grid }) => grid);
  }

  /** `scored` holds the same pair. Leaves the posteriors in `forward` and `backward`. */
  align(source: Int32Array, target: Int32Array, scored: LinkScorer): Int32Array {
    const [forward, backward] = this.directions;
    const [sourceOf, targetOf] = [new Uint8Array(target.length), new Uint8Array(source.length)];
    forward.read(source, target);
    blend(forward, scored.forward, scored.source, scored.target);
    forward.align(sourceOf);
    backward.read(target, source);
    blend(backward, scored.backward, scored.target, scored.source);
    backward.align(targetOf);
    return symmetrize(sourceOf, targetOf, this.symmetrization);
  }
}

/** Mixes the two lexicons by how often each given word was learned and how often it was trained on. */
function blend({ grid, data }: Direction, ratios: Grid, given: SentenceCounts, emitted: SentenceCounts): void {
  const width = grid.given.length + 1;
  grid.given.forEach((word, i) => {
    const trained = data.totals[word] ?? 0;
    const learned = Math.abs(given.learned(i));
    const share = trained === 0 ? 1 : learned / (learned + trained);
    for (let j = 0, cell = i; share > 0 && j < grid.emitted.length; j++, cell += width) {
      grid.emissions[cell] += share * (ratios.emissions[cell] / emitted.rarity(j) - grid.emissions[cell]);
    }
  });
}
