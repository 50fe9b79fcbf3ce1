import path from 'node:path';
import { type AlignmentScore, type GoldLinks, parseGoldLinks, scoreAlignments } from '../../engine/align/error-rate';
import { InputError } from '../../engine/core/errors';
import { link, linkSource, linkTarget } from '../../engine/corpus/links';
import { splitLines } from '../../formats/io/lines';
import { readText } from '../../formats/io/input';
import type { CorpusPair } from '../model/live-corpus';
import type { Translator } from '../translation/translator';
import type { Side } from './words';

export interface GoldSource {
  readonly file: string;
  /** One of the model's corpora; of two partner files, the source. */
  readonly corpus: string;
  /** The line of the corpus that the first gold line is for. In a format that is not a pair a line, the pair's number. */
  readonly firstLine: number;
}

interface GoldPair {
  readonly links: GoldLinks;
  /** For each of the model's tokens, its position as the gold file counts, or UNSCORED. */
  readonly positions: Record<Side, number[]>;
}

/** Punctuation that touches a word. Its links would otherwise pass for the word's. */
const UNSCORED = -1;

/** Reference links for some of a model's trained pairs. */
export class Gold {
  private constructor(private readonly pairs: ReadonlyMap<number, GoldPair>) {}

  /** Positions count the words between spaces. If any is too high for that, they count the model's tokens, as `align` does. */
  static async read(translator: Translator, { file, corpus, firstLine }: GoldSource): Promise<Gold> {
    const ids = pairsByLine(translator, corpus);
    const lastLine = [...ids.keys()].reduce((most, line) => Math.max(most, line), 0);
    const lines = splitLines((await readText(file)).trimEnd()).flatMap((text, index) => {
      const place = { file, line: index + 1 };
      // Some sets give the two sentences first, and the links in the last column.
      const links = parseGoldLinks(text) ?? parseGoldLinks(text.trimEnd().split(/\t|\|\|\|/).at(-1) ?? '');
      if (!links) throw new InputError('this is not a list of links; write them as "0-0 1-2", with "1?3" for a possible one', place);
      if (firstLine + index > lastLine) throw new InputError(`${path.basename(corpus)} has no pair for this line; check where the gold file starts`, place);
      const pair = translator.corpus.pair(ids.get(firstLine + index) ?? -1);
      return pair ? [{ pair, links, place }] : [];
    });
    if (lines.length === 0) throw new InputError('it has no links; give a line of them for each pair, such as "0-0 1-2"', { file });

    const counted = (bySpaces: boolean): GoldPair[] => lines.map(({ pair, links }) => ({
      links,
      positions: { source: positionsOf(translator, pair, 'source', bySpaces), target: positionsOf(translator, pair, 'target', bySpaces) },
    }));
    const bySpaces = counted(true);
    const pairs = bySpaces.every(fits) ? bySpaces : counted(false);
    const misfit = pairs.findIndex((pair) => !fits(pair));
    if (misfit >= 0) {
      const reason = `a link points past the end of the pair at line ${lines[misfit].pair.line} of ${path.basename(corpus)}; ` +
        'check where the gold file starts, and that its links count from 0 with the source first';
      throw new InputError(reason, lines[misfit].place);
    }
    return new Gold(new Map(lines.map(({ pair }, index) => [pair.id, pairs[index]])));
  }

  get ids(): number[] {
    return [...this.pairs.keys()];
  }

  /** `linksOf` gives an aligner's links for a trained pair. */
  score(linksOf: (id: number) => Int32Array, ids = this.ids): AlignmentScore {
    const gold = ids.map((id) => this.pairs.get(id) as GoldPair);
    const found = gold.map(({ positions: { source, target } }, index) => linksOf(ids[index])
      .filter((packed) => source[linkSource(packed)] !== UNSCORED && target[linkTarget(packed)] !== UNSCORED)
      .map((packed) => link(source[linkSource(packed)], target[linkTarget(packed)])));
    return scoreAlignments(found, gold.map(({ links }) => links));
  }

  /** A pair's reference links between the model's tokens. Of a word that is several tokens, the first has the link. */
  linksOf(id: number): GoldLinks | undefined {
    const pair = this.pairs.get(id);
    if (!pair) return undefined;
    const { source, target } = pair.positions;
    const toTokens = (links: Int32Array): Int32Array => links
      .filter((packed) => source.includes(linkSource(packed)) && target.includes(linkTarget(packed)))
      .map((packed) => link(source.indexOf(linkSource(packed)), target.indexOf(linkTarget(packed))));
    return { sure: toTokens(pair.links.sure), possible: toTokens(pair.links.possible) };
  }
}

function pairsByLine({ folder, data: { origins: { files, places } }, info }: Translator, corpus: string): Map<number, number> {
  const format = info.corpora.find(({ file }) => file === corpus)?.format;
  if (!format) throw new InputError('the model was not trained on this corpus; choose the gold file again', { file: corpus });
  const number = files.findIndex((file) => path.resolve(folder, file) === corpus);
  const ids = new Map<number, number>();
  for (let id = 0; 4 * id < places.length; id++) {
    if (places[4 * id] === number) ids.set(format === 'parallel' || format === 'pipes' ? places[4 * id + 1] : ids.size + 1, id);
  }
  return ids;
}

function positionsOf({ corpus }: Translator, pair: CorpusPair, side: Side, bySpaces: boolean): number[] {
  const tokens = corpus[side].codec.tokens(pair[side]);
  if (!bySpaces) return [...tokens.keys()];
  const words = [...pair[side].matchAll(/\S+/g)];
  const isWord = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);
  return tokens.map(({ start, end }) => {
    const at = words.findLastIndex(({ index }) => index <= start);
    return at >= 0 && isWord(words[at][0]) && !isWord(pair[side].slice(start, end)) ? UNSCORED : at;
  });
}

function fits({ links, positions }: GoldPair): boolean {
  const [sources, targets] = [positions.source, positions.target].map((all) => all.findLast((position) => position !== UNSCORED) ?? -1);
  return links.possible.every((packed) => linkSource(packed) <= sources && linkTarget(packed) <= targets);
}
