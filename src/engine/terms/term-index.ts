import type { TextCodec } from '../text/codec';
import { shapeOf } from '../text/letter-case';
import type { Span } from '../text/token';
import { isFormOf, stemKey } from './inflection';
import type { Term } from './term';
import { type Wording, wordingOf } from './wording';

export interface Entry<T extends Term = Term> {
  readonly term: T;
  readonly source: Wording;
  readonly target: Wording;
}

/** The terms of one stretch of source tokens. */
export interface Hit<T extends Term = Term> extends Span {
  readonly entries: Entry<T>[];
  /** False where the text has an inflected form of them. */
  readonly exact: boolean;
}

/** Finds terms in source text, in time that hardly depends on their number. */
export class TermIndex<T extends Term = Term> {
  /** The forbidden terms that name no source. */
  readonly forbiddenEverywhere: Entry<T>[] = [];
  private readonly byStem = new Map<string, Entry<T>[]>();

  constructor(private readonly source: TextCodec, private readonly target: TextCodec) {}

  get isEmpty(): boolean {
    return this.byStem.size === 0 && this.forbiddenEverywhere.length === 0;
  }

  add(term: T): Entry<T> | undefined {
    const entry = { term, source: wordingOf(term.source, this.source), target: wordingOf(term.target, this.target) };
    if (entry.target.tokens.length === 0) return undefined;
    if (entry.source.tokens.length > 0) this.bucket(entry.source).push(entry);
    else if (term.kind === 'forbidden') this.forbiddenEverywhere.push(entry);
    return entry;
  }

  delete(entry: Entry<T>): void {
    const bucket = this.bucket(entry.source);
    if (bucket.includes(entry)) bucket.splice(bucket.indexOf(entry), 1);
  }

  /** Longest first, and they may overlap. A stretch that is a term as it stands is not also a form of another. */
  find({ folded, spellings }: Wording): Hit<T>[] {
    const hits: Hit<T>[] = [];
    const { code } = this.source.language;
    folded.forEach((word, start) => {
      const here = (this.byStem.get(stemKey(word)) ?? []).filter(({ source, term }) =>
        start + source.folded.length <= folded.length && source.folded.every((base, offset) =>
          isFormOf(folded[start + offset], base, code) && fitsCase(spellings[start + offset], source.spellings[offset], term)));
      for (const length of new Set(here.map(({ source }) => source.folded.length))) {
        const entries = here.filter(({ source }) => source.folded.length === length);
        const exact = entries.filter(({ source }) => source.folded.every((base, offset) => folded[start + offset] === base));
        const others = entries.filter((entry) => !exact.includes(entry) && (exact.length === 0 || entry.term.kind === 'forbidden'));
        hits.push({ start, end: start + length, entries: [...exact, ...others], exact: exact.length > 0 });
      }
    });
    return hits.sort((a, b) => b.end - b.start - (a.end - a.start));
  }

  private bucket({ folded }: Wording): Entry<T>[] {
    const key = stemKey(folded[0]);
    const bucket = this.byStem.get(key) ?? [];
    this.byStem.set(key, bucket);
    return bucket;
  }
}

/** The hits that ask for a translation, with only those entries. Of two that overlap, the longer holds. */
export function demands<T extends Term>(hits: readonly Hit<T>[]): Hit<T>[] {
  const kept: Hit<T>[] = [];
  for (const hit of hits) {
    const entries = hit.entries.filter(({ term }) => term.kind !== 'forbidden');
    if (entries.length > 0 && !kept.some(({ start, end }) => start < hit.end && hit.start < end)) kept.push({ ...hit, entries });
  }
  return kept;
}

/** "IT" is not "it", and the name "Word" is not "word". */
function fitsCase(written: string, listed: string, { kind }: Term): boolean {
  const shape = shapeOf(listed);
  if (shape === 'upper') return shapeOf(written.slice(0, listed.length)) === 'upper';
  return kind !== 'keep' || shape === 'lower' || shapeOf(written) !== 'lower';
}
