/** How the costs of rival paths combine. Along a path costs always add, and Infinity stands for no path. */
export interface Semiring {
  plus(a: number, b: number): number;
  /** How many more passes than states a sum over cycles may need before it counts as divergent. */
  readonly extraPasses: number;
}

/** The cheapest path wins. */
export const TROPICAL: Semiring = { plus: Math.min, extraPasses: 1 };

/** Costs are negative natural logarithms of probabilities, and those add up. */
export const LOG: Semiring = {
  plus(a, b) {
    const least = Math.min(a, b);
    return least === Infinity ? least : least - Math.log1p(Math.exp(-Math.abs(a - b)));
  },
  extraPasses: 100_000,
};
