import { linkSource, linkTarget } from '../corpus/links';
import { editsBetween } from '../memory/edits';
import { linkedSpan, reachOf } from '../memory/repair';
import { isWordLike, type Span } from '../text/token';
import { isUnspaced } from '../text/unspaced';
import { isCompoundOf, isFormOf } from './inflection';
import { usesTerm, type Wording } from './wording';

/** A translation of the source, with its word links. */
export interface Linked {
  readonly wording: Wording;
  readonly links: Int32Array;
}

export interface Revision {
  readonly source: Wording;
  /** What the model suggested, and what the translator made of it. */
  readonly draft: Linked;
  readonly confirmed: Linked;
  /** The target's language. */
  readonly code: string;
  /** Articles, prepositions and the like, by their position in the source and in the confirmed text. */
  isMinor(side: 'source' | 'target', position: number): boolean;
}

/** Token spans in the source, the confirmed text and the draft. */
export interface Correction {
  readonly source: Span;
  readonly target: Span;
  readonly replaced: Span;
}

const LONGEST_TERM = 3;

/** The terms that a translator replaced in a draft. A change of inflection, order or small words is not one. */
export function findCorrections(revision: Revision): Correction[] {
  const { source, draft, confirmed, code } = revision;
  const corrections: Correction[] = [];
  for (let position = 0; position < source.tokens.length; position++) {
    if (position < (corrections.at(-1)?.source.end ?? 0) || !isTermWord(revision, 'source', position)) continue;
    const found = linkedTerm(revision, position) ?? replacingTerm(revision, position);
    const replaced = found && reachOf(draft.links, found.source);
    if (!found || !replaced) continue;
    const [now, before] = [wordsIn(confirmed.wording, found.target), wordsIn(draft.wording, replaced)];
    const stillThere = before.every((word) => usesTerm(confirmed.wording.folded, [word], code));
    const recombined = now.length === 1 && before.some((word) => isCompoundOf(now[0], word, code));
    const slight = [wordsIn(source, found.source), now, before].every((words) => words.length === 1 && words[0].length <= 3 && !isUnspaced(words[0]));
    if (!stillThere && !recombined && !slight && !usesTerm(draft.wording.folded, now, code)) corrections.push({ ...found, replaced });
  }
  return corrections;
}

/** How many words of the confirmed text the draft lacks, in any inflection, apart from small words and the first correction. */
export function otherChanges(revision: Revision, [first]: readonly Correction[]): number {
  const { draft, confirmed, code } = revision;
  return confirmed.wording.folded.filter((word, at) => !(first && at >= first.target.start && at < first.target.end) &&
    isTermWord(revision, 'target', at) && !draft.wording.folded.some((other) => isFormOf(word, other, code) || isFormOf(other, word, code))).length;
}

/** The smallest phrase pair around a source word. */
function linkedTerm(revision: Revision, position: number): Omit<Correction, 'replaced'> | undefined {
  for (let length = 1; length <= LONGEST_TERM; length++) {
    for (let start = Math.max(0, position - length + 1); start <= position && start + length <= revision.source.tokens.length; start++) {
      const linked = linkedSpan(revision.confirmed, { start, end: start + length });
      if (!linked || !reachOf(revision.confirmed.links, { start: position, end: position + 1 })) continue;
      const [source, target] = [trimmed(revision, 'source', { start, end: start + length }), trimmed(revision, 'target', linked)];
      return source && target && { source, target };
    }
  }
  return undefined;
}

/** The aligner may leave a new word unlinked, but it stands where the draft had the old one. */
function replacingTerm(revision: Revision, position: number): Omit<Correction, 'replaced'> | undefined {
  const { draft, confirmed } = revision;
  const source = { start: position, end: position + 1 };
  const old = reachOf(draft.links, source);
  const edit = old && editsBetween(draft.wording.folded, confirmed.wording.folded).find(({ first }) => first.start <= old.start && old.end <= first.end);
  const target = edit && trimmed(revision, 'target', edit.second);
  const taken = (packed: number): boolean => target !== undefined && linkTarget(packed) >= target.start && linkTarget(packed) < target.end &&
    linkSource(packed) !== position && isTermWord(revision, 'source', linkSource(packed));
  return target && !confirmed.links.some(taken) ? { source, target } : undefined;
}

/** A span without the small words at its ends, if what is left could be a term. */
function trimmed(revision: Revision, side: 'source' | 'target', span: Span): Span | undefined {
  let { start, end } = span;
  while (start < end && !isTermWord(revision, side, start)) start++;
  while (start < end && !isTermWord(revision, side, end - 1)) end--;
  const tokens = (side === 'source' ? revision.source : revision.confirmed.wording).tokens.slice(start, end);
  return start < end && end - start <= LONGEST_TERM && tokens.every((token) => !token.protected && isWordLike(token.form)) ? { start, end } : undefined;
}

function isTermWord(revision: Revision, side: 'source' | 'target', position: number): boolean {
  const token = (side === 'source' ? revision.source : revision.confirmed.wording).tokens[position];
  return !token.protected && isWordLike(token.form) && !revision.isMinor(side, position);
}

function wordsIn({ folded }: Wording, { start, end }: Span): string[] {
  return folded.slice(start, end);
}
