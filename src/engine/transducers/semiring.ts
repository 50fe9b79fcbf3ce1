/** How the costs of rival paths combine. Along a path costs always add, and Infinity stands for no path. */
export interface Semiring {
  plus(a: number, b: number): number;
  /** How many more passes than states a sum over cycles may need before it counts as divergent. */
  readonly extraPasses: number;
}

/** The cheapest path wins. */
export const TROPICAL: Semiring = { plus: Math.min, extraPasses: 1 };

/** Costs are negative natural logarithms of probabilities, and those add up. */
export const LOG: Semiring = { plus: (a, b) => -logAdd(-a, -b), extraPasses: 100_000 };

/** log(exp a + exp b), without overflow. */
export function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return larger === -Infinity ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
}
