import { parseLinks } from '../corpus/links';

/** One pair's reference links. `possible` includes the sure ones. */
export interface GoldLinks {
  readonly sure: Int32Array;
  readonly possible: Int32Array;
}

/** Each from 0 to 1. */
export interface AlignmentScore {
  readonly errorRate: number;
  readonly precision: number;
  readonly recall: number;
}

/** The alignment error rate of Och and Ney (2003) over a corpus: pair k's `links` against its `gold`. */
export function scoreAlignments(links: readonly Int32Array[], gold: readonly GoldLinks[]): AlignmentScore {
  const sum = { found: 0, sure: 0, foundSure: 0, foundPossible: 0 };
  gold.forEach(({ sure, possible }, pair) => {
    const found = new Set(links[pair]);
    sum.found += found.size;
    sum.sure += sure.length;
    sum.foundSure += sure.filter((packed) => found.has(packed)).length;
    sum.foundPossible += possible.filter((packed) => found.has(packed)).length;
  });
  const share = (part: number, whole: number): number => (whole === 0 ? 1 : part / whole);
  return {
    errorRate: 1 - share(sum.foundSure + sum.foundPossible, sum.found + sum.sure),
    precision: share(sum.foundPossible, sum.found),
    recall: share(sum.foundSure, sum.sure),
  };
}

/** Reads a line of sure links (`i-j`) and possible ones (`i?j` or `ipj`). Undefined when it is anything else. */
export function parseGoldLinks(text: string): GoldLinks | undefined {
  const possible = parseLinks(text.replace(/[?p]/gi, '-'));
  const sure = parseLinks(text.replace(/\d+[?p]\d+/gi, ''));
  return sure && possible && { sure, possible };
}
