import path from 'node:path';
import * as z from 'zod';
import { link, linkSource, linkTarget } from '../../engine/corpus/links';
import type { Token } from '../../engine/text/token';
import type { LiveCorpus } from '../model/live-corpus';
import { Journal } from './journal';

/** A link joins two character offsets, not two word numbers, so that it outlives a change of tokenising. */
const fixSchema = z.object({
  source: z.string(),
  target: z.string(),
  links: z.array(z.tuple([z.int().min(0), z.int().min(0)])),
});

const keyOf = ({ source, target }: { source: string; target: string }): string => JSON.stringify([source, target]);

/** Word links that the user corrected. They apply to every corpus pair with the same two texts. */
export class LinkFixes {
  readonly journal: Journal<z.infer<typeof fixSchema>>;

  constructor(workFolder: string, private readonly corpus: LiveCorpus) {
    this.journal = new Journal(path.join(workFolder, 'alignments.jsonl'), fixSchema, keyOf, (before, after) => {
      const fix = (after ?? before)?.entry;
      if (fix) this.apply(fix.source, fix.target);
    });
  }

  /** The corrected links of two texts, between their tokens. */
  linksOf(source: string, target: string): Int32Array | undefined {
    const fix = this.journal.entries.get(keyOf({ source: source.normalize(), target: target.normalize() }))?.entry;
    if (!fix) return undefined;
    const [sourceTokens, targetTokens] = this.tokens(fix.source, fix.target);
    const positionOf = (tokens: Token[], offset: number): number => tokens.findIndex(({ start, end }) => start <= offset && offset < end);
    const positions = fix.links.map(([from, to]) => [positionOf(sourceTokens, from), positionOf(targetTokens, to)]);
    return Int32Array.from(new Set(positions.filter(([from, to]) => from >= 0 && to >= 0).map(([from, to]) => link(from, to)))).sort();
  }

  /** Saves the links of two texts; undefined brings back the aligner's. */
  async set(source: string, target: string, links: ArrayLike<number> | undefined): Promise<void> {
    const texts = { source: source.normalize(), target: target.normalize() };
    if (!links) return this.journal.remove({ ...texts, links: [] });
    const [sourceTokens, targetTokens] = this.tokens(texts.source, texts.target);
    const offsets = Array.from(links, (packed): [number, number] => [sourceTokens[linkSource(packed)].start, targetTokens[linkTarget(packed)].start]);
    await this.journal.put([{ ...texts, links: offsets }]);
  }

  /** Gives the corpus pairs with these texts their corrected links, or takes them away. */
  apply(source: string, target: string): void {
    const links = this.linksOf(source, target);
    for (const { id } of this.corpus.find(source, target)) this.corpus.correct(id, links);
  }

  private tokens(source: string, target: string): [Token[], Token[]] {
    return [this.corpus.source.codec.tokens(source), this.corpus.target.codec.tokens(target)];
  }
}
