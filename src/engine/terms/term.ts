export const TERM_KINDS = ['required', 'forbidden', 'keep'] as const;

/** One line of a glossary. */
export interface Term {
  /** `keep` is "do not translate". */
  readonly kind: (typeof TERM_KINDS)[number];
  /** Empty for a target that is forbidden everywhere. */
  readonly source: string;
  /** The same as `source` for a term to keep. */
  readonly target: string;
  /** Accepted from a translator, but suggested only where the source has no other required term. */
  readonly admitted?: boolean;
  readonly note?: string;
  readonly file?: string;
  readonly line?: number;
}
