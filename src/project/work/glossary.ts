import { stat } from 'node:fs/promises';
import path from 'node:path';
import * as z from 'zod';
import { InputError } from '../../engine/core/errors';
import { checkTerms, type TermIssue } from '../../engine/terms/check';
import { type Term, TERM_KINDS } from '../../engine/terms/term';
import { TermIndex } from '../../engine/terms/term-index';
import { textSpan, wordingOf } from '../../engine/terms/wording';
import type { Span } from '../../engine/text/token';
import type { LanguagePair } from '../../formats/languages';
import type { LiveCorpus } from '../model/live-corpus';
import { readGlossaryFile } from './glossary-files';
import { Journal } from './journal';

export interface TermPlace {
  readonly span: Span;
  readonly terms: Term[];
}

const addedSchema = z.object({ kind: z.enum(TERM_KINDS), source: z.string(), target: z.string(), note: z.string().optional() });

/** A source has one added translation, and any number of forbidden ones. */
const keyOf = ({ kind, source, target }: Term): string => JSON.stringify([source.toLowerCase(), kind === 'forbidden' ? target.toLowerCase() : null]);

interface ReadFile {
  /** Its size and time of change when it was read. */
  readonly stamp: string;
  readonly terms: Term[];
  readonly warnings: string[];
}

/** The terms of the glossary files, and those that the user added, which overrule them. */
export class Glossary {
  readonly journal: Journal<z.infer<typeof addedSchema>>;
  private read = new Map<string, ReadFile>();
  private built: TermIndex | undefined;

  constructor(workFolder: string, private readonly pair: LanguagePair, private readonly corpus: LiveCorpus, private readonly files: readonly string[] = []) {
    this.journal = new Journal(path.join(workFolder, 'terms.jsonl'), addedSchema, keyOf, () => (this.built = undefined));
  }

  get all(): Term[] {
    const added = [...this.journal.entries.values()].map(({ entry, line }): Term => ({ ...entry, file: this.journal.file, line }));
    const overruled = (term: Term): boolean => {
      const own = this.journal.entries.get(keyOf({ ...term, kind: 'required' }))?.entry;
      if (term.kind === 'forbidden' && own?.target.toLowerCase() === term.target.toLowerCase()) return true;
      return this.journal.entries.has(keyOf(term)) || this.journal.entries.has(keyOf({ ...term, kind: 'forbidden' }));
    };
    return [...added, ...[...this.read.values()].flatMap(({ terms }) => terms.filter((term) => !overruled(term)))];
  }

  /** The same object until a term changes. */
  get index(): TermIndex {
    if (this.built) return this.built;
    this.built = new TermIndex(this.corpus.source.codec, this.corpus.target.codec);
    for (const term of this.all) this.built.add(term);
    return this.built;
  }

  get warnings(): string[] {
    return [...[...this.read.values()].flatMap(({ warnings }) => warnings), ...this.journal.warnings];
  }

  /** Reads the files that changed, and tells whether any did. One that cannot be read gives a warning. */
  async refresh(): Promise<boolean> {
    const read = new Map<string, ReadFile>();
    for (const file of this.files) read.set(file, await this.readFile(file));
    const changed = [...read].some(([file, content]) => this.read.get(file) !== content);
    this.read = read;
    if (changed) this.built = undefined;
    return (await this.journal.refresh()) || changed;
  }

  async add(term: Term): Promise<void> {
    const added = tidied(term);
    if (!added.target || (!added.source && term.kind !== 'forbidden')) throw new InputError('a term needs both its source and its translation');
    const opposite = this.journal.entries.get(keyOf({ ...added, kind: added.kind === 'forbidden' ? 'required' : 'forbidden' }))?.entry;
    if (opposite?.target.toLowerCase() === added.target.toLowerCase()) await this.journal.remove(opposite);
    await this.journal.put([added]);
  }

  /** Takes back an added term. Those of a glossary file are changed in that file. */
  async remove(term: Term): Promise<void> {
    await this.journal.remove(tidied(term));
  }

  /** The terms in a source text, in order; of two that start together, the longer comes first. */
  find(source: string): TermPlace[] {
    const wording = wordingOf(source, this.corpus.source.codec);
    return this.index.find(wording)
      .map((hit) => ({ span: textSpan(wording.tokens, hit), terms: hit.entries.map(({ term }) => term) }))
      .sort((a, b) => a.span.start - b.span.start);
  }

  at(source: string, offset: number): TermPlace | undefined {
    return this.find(source).find(({ span }) => span.start <= offset && offset <= span.end);
  }

  /** How a translation departs from the glossary. An empty one does not. */
  check(source: string, target: string): TermIssue[] {
    if (this.index.isEmpty || target.trim() === '') return [];
    const { source: from, target: to } = this.corpus;
    return checkTerms(this.index, wordingOf(source, from.codec), wordingOf(target, to.codec), to.codec.language.code);
  }

  private async readFile(file: string): Promise<ReadFile> {
    const stamp = await stat(file).then(({ size, mtimeMs }) => `${size} ${mtimeMs}`, () => '');
    const known = this.read.get(file);
    if (known?.stamp === stamp) return known;
    const warnings: string[] = [];
    try {
      return { stamp, terms: await readGlossaryFile(file, this.pair, (message) => warnings.push(message)), warnings };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { stamp, terms: [], warnings: [`${error.message} (this glossary is not in use)`] };
    }
  }
}

function tidied({ kind, source, target, note }: Term): z.infer<typeof addedSchema> {
  return { kind, source: source.trim().normalize(), target: (kind === 'keep' ? source : target).trim().normalize(), note };
}
