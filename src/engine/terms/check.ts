import type { Span } from '../text/token';
import type { Term } from './term';
import { demands, type Entry, type Hit, type TermIndex } from './term-index';
import { placesOf, textSpan, usesTerm, type Wording } from './wording';

export interface TermIssue {
  readonly kind: 'missing' | 'forbidden';
  readonly term: Term;
  /** Offsets in the two texts. A missing term has no place in the target, and one forbidden everywhere none in the source. */
  readonly source?: Span;
  readonly target?: Span;
  readonly message: string;
}

/** How a translation departs from a glossary. `code` is the target's language. */
export function checkTerms(index: TermIndex, source: Wording, target: Wording, code: string): TermIssue[] {
  const hits = index.find(source);
  const demanded = demands(hits);
  const issues: TermIssue[] = [];
  for (const hit of demanded) {
    if (hit.entries.some((entry) => usesTerm(target.folded, entry.target.folded, code))) continue;
    const { term } = hit.entries[0];
    const wanted = hit.entries.map((entry) => `"${entry.term.target}"`).join(' or ');
    const message = term.kind === 'keep' ? `The glossary keeps "${term.source}" untranslated.` : `The glossary translates "${term.source}" as ${wanted}.`;
    issues.push({ kind: 'missing', term, source: textSpan(source.tokens, hit), message });
  }
  for (const { entry: { term, target: banned }, hit } of forbiddenTerms(index, hits, code)) {
    const instead = demanded.find(({ start, end }) => start === hit?.start && end === hit.end)?.entries[0].term.target;
    const message = `The glossary forbids "${term.target}"${hit ? ` for "${term.source}"` : ''}${instead ? `; use "${instead}"` : ''}.`;
    for (const place of placesOf(banned.folded, target.folded, code)) {
      issues.push({ kind: 'forbidden', term, source: hit && textSpan(source.tokens, hit), target: textSpan(target.tokens, place), message });
    }
  }
  return issues;
}

/** What a sentence with these hits may not say. A term that the same sentence requires for another word is not among them. */
export function forbiddenTerms(index: TermIndex, hits: readonly Hit[], code: string): { entry: Entry; hit?: Hit }[] {
  const required = demands(hits).flatMap(({ entries }) => entries);
  const forbidden = new Map<Entry, Hit | undefined>(index.forbiddenEverywhere.map((entry) => [entry, undefined]));
  for (const hit of hits) for (const entry of hit.entries) if (entry.term.kind === 'forbidden') forbidden.set(entry, hit);
  return [...forbidden]
    .filter(([{ target }]) => !required.some((entry) => placesOf(target.folded, entry.target.folded, code).length > 0))
    .map(([entry, hit]) => ({ entry, hit }));
}
