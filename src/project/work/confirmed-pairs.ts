import path from 'node:path';
import * as z from 'zod';
import { InputError } from '../../engine/core/errors';
import { isBlank } from '../../formats/reading';
import { type CorrectedTerm, CorrectedTerms, correctedTerms } from '../model/corrected-terms';
import type { LiveCorpus } from '../model/live-corpus';
import { storedPath } from '../store/model-file';
import type { Translation } from '../translation/translation';
import { Journal, type Recorded } from './journal';
import type { LinkFixes } from './link-fixes';

/** A segment is known by its file and key. With no key it is known by its source text. */
export interface SegmentId {
  readonly source: string;
  readonly file?: string;
  readonly key?: string;
}

export interface Confirmation extends SegmentId {
  readonly target: string;
  /** From 1. */
  readonly line?: number;
}

/** `file` is relative to the work folder, so that a workspace can move. */
const confirmedSchema = z.object({
  source: z.string(),
  target: z.string(),
  file: z.string().optional(),
  key: z.string().optional(),
  line: z.int().min(1).optional(),
  terms: z.array(z.object({ source: z.string(), target: z.string(), replaced: z.string(), lasting: z.boolean().optional() })).optional(),
});

type Stored = z.infer<typeof confirmedSchema>;

const keyOf = ({ source, file, key }: SegmentId): string => JSON.stringify(key === undefined ? [source.normalize()] : [file, key]);

/** Finding a pair's corrections means translating it. In a larger batch, only this many of the last are searched. */
const MOST_COMPARED = 200;

/** The translations that the user confirmed, each learned as soon as it is saved. */
export class ConfirmedPairs {
  readonly journal: Journal<Stored>;
  /** Rises with every change. */
  revision = 0;
  /** The corpus's id for each segment. */
  private readonly ids = new Map<string, number>();
  private corrected: CorrectedTerms | undefined;

  /** `draftOf` gives what the model would suggest now. */
  constructor(
    private readonly workFolder: string,
    private readonly corpus: LiveCorpus,
    private readonly linkFixes: LinkFixes,
    private readonly draftOf: (source: string) => Translation,
  ) {
    this.journal = new Journal(path.join(workFolder, 'confirmed.jsonl'), confirmedSchema, keyOf, (before, after) => this.apply(before, after));
  }

  /** Oldest first. */
  get all(): Confirmation[] {
    return [...this.journal.entries.values()].map(({ entry }) => this.fromStored(entry));
  }

  get(segment: SegmentId): Confirmation | undefined {
    const entry = this.stored(segment);
    return entry && this.fromStored(entry);
  }

  /** The terms that the user corrected, and has not gone back on. */
  get corrections(): CorrectedTerms['index'] {
    if (!this.corrected) {
      this.corrected = new CorrectedTerms(this.corpus);
      for (const { entry } of this.journal.entries.values()) this.corrected.add(entry);
    }
    return this.corrected.index;
  }

  /** Saves and learns pairs. Each replaces the earlier version of its segment. */
  async confirm(confirmations: readonly Confirmation[]): Promise<void> {
    const blank = confirmations.find(({ source, target }) => isBlank(source) || isBlank(target));
    if (blank) {
      const place = blank.file === undefined ? undefined : { file: blank.file, line: blank.line };
      throw new InputError('a segment needs a source and a translation before it can be confirmed', place);
    }
    const entries = confirmations.map(({ source, target, file, key, line }, index): Stored => {
      const pair = { source: source.normalize(), target: target.normalize(), file: file && storedPath(this.workFolder, file), key, line };
      const terms = confirmations.length - index <= MOST_COMPARED ? this.termsOf(pair) : [];
      return terms.length > 0 ? { ...pair, terms } : pair;
    });
    if (entries.length > 0) await this.journal.put(entries);
  }

  /** Forgets a segment's pair, and tells whether there was one. */
  async takeBack(segment: SegmentId): Promise<boolean> {
    const entry = this.stored(segment);
    if (entry) await this.journal.remove({ ...entry, terms: undefined });
    return entry !== undefined;
  }

  /** A new version is compared with the one before, so it takes over the corrections that it still follows. */
  private termsOf(pair: Stored): CorrectedTerm[] {
    const found = correctedTerms(this.corpus, pair.source, pair.target, this.draftOf(pair.source));
    const holds = (text: string, term: string): boolean => text.toLowerCase().includes(term.toLowerCase());
    const earlier = (this.journal.entries.get(keyOf(pair))?.entry.terms ?? [])
      .filter((term) => holds(pair.source, term.source) && holds(pair.target, term.target) && !found.some(({ source }) => source === term.source));
    return [...earlier, ...found];
  }

  private apply(before: Recorded<Stored> | undefined, after: Recorded<Stored> | undefined): void {
    this.revision++;
    if (before) {
      this.corpus.forget(this.ids.get(keyOf(before.entry)) ?? -1);
      this.ids.delete(keyOf(before.entry));
      this.corrected = undefined;
    }
    if (!after) return;
    const { source, target, file, line = 1 } = this.fromStored(after.entry);
    const place = file === undefined ? { file: this.journal.file, line: after.line } : { file, line };
    const { id } = this.corpus.learn({ source, target, ...place, targetFile: place.file, targetLine: place.line });
    this.ids.set(keyOf(after.entry), id);
    this.corpus.correct(id, this.linkFixes.linksOf(source, target));
    this.corrected?.add(after.entry);
  }

  private stored({ source, file, key }: SegmentId): Stored | undefined {
    return this.journal.entries.get(keyOf({ source, file: file && storedPath(this.workFolder, file), key }))?.entry;
  }

  private fromStored({ source, target, file, key, line }: Stored): Confirmation {
    return { source: source.normalize(), target: target.normalize(), file: file && path.resolve(this.workFolder, file), key, line };
  }
}
