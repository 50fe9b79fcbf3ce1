/** A translator's sentence mostly ends where the source's does. */
const ENDS_APART = 1.5;
const SPANS_A_BREAK = 3;
/** Against 1 for a word added or replaced: a free translation may be much shorter than the draft. */
const LEFT_OUT = 0.5;

/**
 * Which sentence of a draft is being typed, and from which typed word on. It matches the typed words against the
 * drafts in turn by edit distance. `breaks` are the typed words that start a sentence, or their number if one just ended.
 */
export function locate(typed: readonly string[], breaks: ReadonlySet<number>, drafts: readonly (readonly string[])[]): { chunk: number; from: number } {
  let best = { chunk: 0, from: 0, cost: Infinity };
  let entries = Array.from({ length: typed.length + 1 }, (_, at): number => (at === 0 ? 0 : Infinity));
  drafts.forEach((draft, chunk) => {
    // By the number of typed words matched: the least cost, and where this sentence began on that way.
    let row = entries.map((cost, from) => ({ cost, from }));
    const taking = (at: number, { cost, from }: { cost: number; from: number }, price: number): { cost: number; from: number } =>
      ({ cost: cost + price + (from < at && breaks.has(at) ? SPANS_A_BREAK : 0), from });
    for (let word = 0; word <= draft.length; word++) {
      const above = row;
      row = above.map(({ cost, from }) => ({ cost: cost + (word > 0 ? LEFT_OUT : 0), from }));
      for (let at = 0; at < typed.length; at++) {
        const ways = [row[at + 1], taking(at, row[at], 1)];
        if (word > 0) ways.push(taking(at, above[at], typed[at] === draft[word - 1] ? 0 : 1));
        row[at + 1] = ways.reduce((a, b) => (b.cost < a.cost ? b : a));
      }
      const { cost, from } = taking(typed.length, row[typed.length], 0);
      if (cost < best.cost) best = { chunk, from, cost };
    }
    entries = row.map(({ cost }, at) => cost + (breaks.has(at) ? 0 : ENDS_APART));
  });
  return best;
}
