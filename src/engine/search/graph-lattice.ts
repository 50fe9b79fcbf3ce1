import { type Lattice, LatticeBuilder } from '../lattice/lattice';
import type { Options } from './options';
import type { Scorer } from './scorer';
import { GAP, LAST, type SearchGraph, STATES, WINDOW } from './search-graph';

/** The part of a finished search that reaches the goal, or its best path alone, with every feature value. */
export function graphLattice(graph: SearchGraph, options: Options, scorer: Scorer, bestOnly: boolean): Lattice {
  const { arcFrom, arcTo, arcOptions, fields, stride } = graph;
  const arcs = bestOnly ? bestArcs(graph) : usefulArcs(graph);
  const numbers = new Int32Array(graph.nodeCount);
  const builder = new LatticeBuilder(scorer.features.length);
  const values = new Float64Array(scorer.features.length);
  const lastOptions = new Int32Array(graph.nodeCount).fill(fields[LAST]);
  let nodeCount = 1;
  for (const arc of arcs) {
    const [from, to, option] = [arcFrom.items[arc], arcTo.items[arc], arcOptions.items[arc]];
    if (numbers[to] === 0) numbers[to] = nodeCount++;
    lastOptions[to] = arcOptions.items[graph.bestArcs[to]];
    const at = from * stride;
    scorer.record(lastOptions[from], fields, at + STATES, option, to === graph.nodeCount - 1, values, fields[at + GAP], fields[at + WINDOW]);
    copyOption(options, option, builder);
    builder.endArc(numbers[from], numbers[to], options.starts.items[option], options.ends.items[option], values);
  }
  return builder.build(nodeCount);
}

export function copyOption({ wordStarts, words, copies, linkStarts, links }: Options, option: number, builder: LatticeBuilder): void {
  for (let at = wordStarts.items[option]; at < wordStarts.items[option + 1]; at++) builder.addWord(words.items[at], copies.items[at]);
  for (let at = linkStarts.items[option]; at < linkStarts.items[option + 1]; at++) builder.addLink(links.items[at]);
}

function bestArcs(graph: SearchGraph): number[] {
  const arcs: number[] = [];
  for (let node = graph.nodeCount - 1; node > 0; node = graph.arcFrom.items[graph.bestArcs[node]]) arcs.push(graph.bestArcs[node]);
  return arcs.reverse();
}

/** In order of the node that they lead to. */
function usefulArcs({ nodeCount, arcFrom, arcTo }: SearchGraph): Int32Array {
  const useful = new Uint8Array(nodeCount);
  const starts = new Int32Array(nodeCount + 1);
  useful[nodeCount - 1] = 1;
  for (let arc = arcTo.length - 1; arc >= 0; arc--) {
    if (useful[arcTo.items[arc]] === 0) continue;
    useful[arcFrom.items[arc]] = 1;
    starts[arcTo.items[arc] + 1]++;
  }
  for (let node = 0; node < nodeCount; node++) starts[node + 1] += starts[node];
  const arcs = new Int32Array(starts[nodeCount]);
  for (let arc = 0; arc < arcTo.length; arc++) if (useful[arcTo.items[arc]] === 1) arcs[starts[arcTo.items[arc]]++] = arc;
  return arcs;
}
