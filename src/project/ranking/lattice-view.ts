import { scoreUnit, SHARPNESS } from '../../engine/completion/confidence';
import { rowAt } from '../../engine/corpus/rows';
import { bestPaths } from '../../engine/lattice/best-paths';
import { type Derivation, readPath } from '../../engine/lattice/derivation';
import { arcScores, type Lattice, NOT_COPIED, scoresToEnd } from '../../engine/lattice/lattice';
import { arcPosteriors } from '../../engine/lattice/posteriors';
import { pruneLattice, type PruneLimits } from '../../engine/lattice/prune';
import type { Token } from '../../engine/text/token';
import { renderTranslation, type Span, spanOver } from '../translation/translation';
import type { TranslateOptions, Translator } from '../translation/translator';

export interface ShownArc {
  readonly from: number;
  readonly to: number;
  readonly source: Span;
  readonly target: string;
  /** In the lattice before pruning. */
  readonly posterior: number;
  readonly values: number[];
  /** The index of the best path through it. */
  readonly path: number;
}

export interface ShownLattice {
  readonly parts: Span[];
  readonly part: number;
  readonly nodeCount: number;
  readonly arcs: ShownArc[];
  readonly unprunedArcs: number;
  /** Best first. */
  readonly paths: { text: string; arcs: number[]; loss: number }[];
}

/** The pruned lattice of one chunk of a text, in words and offsets. A `part` past the last chunk means the last. */
export function showLattice(translator: Translator, text: string, wanted: PruneLimits & { part: number }, options: TranslateOptions = {}): ShownLattice {
  const segment = translator.segment(text);
  const parts = segment.chunks.map(({ tokens }) => spanOver(tokens, 0, tokens.length));
  const part = Math.min(wanted.part, parts.length - 1);
  if (part < 0) return { parts, part: 0, nodeCount: 1, arcs: [], unprunedArcs: 0, paths: [] };

  const scoring = translator.scoring(options);
  const { weights } = scoring;
  const lattices = segment.chunks.map(({ tokens }, chunk) => translator.decode(tokens, options, chunk !== part));
  const best = lattices.map((each): Derivation => readPath(each, bestPaths(each, weights, 1)[0]));
  const [lattice, { tokens }] = [lattices[part], segment.chunks[part]];
  const { vocabulary } = translator.corpus.target;

  const kept = prunedArcs(lattice, weights, wanted);
  const { paths, pathOf } = pathsThrough(lattice, weights, kept);
  const posteriors = arcPosteriors(lattice, weights, SHARPNESS / scoreUnit(scoring.features, weights));
  const nodes = new Map([...new Set([0, ...kept.map((arc) => lattice.to[arc])])].map((node, number) => [node, number]));
  const numbers = new Map(kept.map((arc, number) => [arc, number]));
  return {
    parts,
    part,
    nodeCount: nodes.size,
    unprunedArcs: lattice.from.length,
    arcs: kept.map((arc) => ({
      from: nodes.get(lattice.from[arc]) ?? 0,
      to: nodes.get(lattice.to[arc]) ?? 0,
      source: spanOver(tokens, lattice.sourceStarts[arc], lattice.sourceEnds[arc]),
      target: spellArc(lattice, arc, text, tokens, (word) => vocabulary.word(word)),
      posterior: posteriors[arc],
      values: [...lattice.features.subarray(arc * lattice.featureCount, (arc + 1) * lattice.featureCount)],
      path: pathOf.get(arc) ?? 0,
    })),
    paths: paths.map(({ arcs, score }) => ({
      text: renderTranslation(segment, best.with(part, readPath(lattice, arcs)), vocabulary, scoring).text,
      arcs: arcs.flatMap((arc) => numbers.get(arc) ?? []),
      loss: paths[0].score - score,
    })),
  };
}

/** The arcs that pruning keeps. Each goes through it with its number as a feature of no weight. */
function prunedArcs(lattice: Lattice, weights: Float64Array, limits: PruneLimits): number[] {
  const scores = arcScores(lattice, weights);
  const features = Float64Array.from({ length: 2 * scores.length }, (_, at) => (at % 2 === 0 ? scores[at >> 1] : at >> 1));
  return [...pruneLattice({ ...lattice, featureCount: 2, features }, [1, 0], limits).features.filter((_, at) => at % 2 === 1)];
}

/** A copied word is shown as it was written, which a placeholder's mask is not. */
function spellArc({ words, copies }: Lattice, arc: number, text: string, tokens: readonly Token[], spell: (word: number) => string): string {
  return Array.from(rowAt(words, arc), (word, offset) => {
    const copy = copies[words.starts[arc] + offset];
    return copy === NOT_COPIED ? spell(word) : text.slice(tokens[copy].start, tokens[copy].end);
  }).join(' ');
}

interface ScoredPath {
  readonly arcs: number[];
  readonly score: number;
}

/** The best path through each of `wanted`, each listed once and the best first. */
function pathsThrough(lattice: Lattice, weights: Float64Array, wanted: number[]): { paths: ScoredPath[]; pathOf: Map<number, number> } {
  const { from, to, nodeCount } = lattice;
  const scores = arcScores(lattice, weights);
  const toEnd = scoresToEnd(lattice, scores);
  const fromStart = new Float64Array(nodeCount).fill(-Infinity, 1);
  const [arcInto, arcOutOf] = [new Int32Array(nodeCount), new Int32Array(nodeCount)];
  scores.forEach((score, arc) => {
    if (score + toEnd[to[arc]] === toEnd[from[arc]]) arcOutOf[from[arc]] = arc;
    if (fromStart[from[arc]] + score <= fromStart[to[arc]]) return;
    fromStart[to[arc]] = fromStart[from[arc]] + score;
    arcInto[to[arc]] = arc;
  });

  const scoreThrough = (arc: number): number => fromStart[from[arc]] + scores[arc] + toEnd[to[arc]];
  const paths: ScoredPath[] = [];
  const pathOf = new Map<number, number>();
  for (const arc of wanted.toSorted((a, b) => scoreThrough(b) - scoreThrough(a))) {
    if (pathOf.has(arc)) continue;
    const arcs = [arc];
    while (from[arcs[0]] > 0) arcs.unshift(arcInto[from[arcs[0]]]);
    for (let node = to[arc]; node < nodeCount - 1; node = to[arcOutOf[node]]) arcs.push(arcOutOf[node]);
    // Paths come best first, so the first to take an arc is the best through it.
    for (const taken of arcs) if (!pathOf.has(taken)) pathOf.set(taken, paths.length);
    paths.push({ arcs, score: scoreThrough(arc) });
  }
  return { paths, pathOf };
}
