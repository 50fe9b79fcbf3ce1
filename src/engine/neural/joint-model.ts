/**
 * A small neural joint model, after Devlin et al. (2014). It judges a target word from the source words around the
 * one that it translates (its anchor), the two target words before it, and the jump from the previous anchor.
 *
 * It is trained by noise-contrastive estimation against other translations of the anchor (Zhang et al. 2015). Its
 * score is thus log p(word | context) - log p(word | anchor), and needs no normalising.
 */
import { sharedCopy } from '../core/memory';
import { oncePer } from '../core/once';
import { Random } from '../core/random';
import type { Task } from '../core/tasks';
import { type AlignedCorpus, anchorsOf, type LinkedPair } from '../phrases/aligned-corpus';
import { EMPTY_WORD } from '../phrases/link-counts';
import { Noise } from './noise';
import { descend, type Schedule } from './schedule';
import { ROW, Vectors } from './vectors';
import { WindowEncoder } from './window-encoder';
import { assignRows, BOUNDARY_ROW, RARE_ROW, rowOf, type WordRows } from './word-rows';

export interface JointModelData {
  readonly source: WordRows;
  readonly target: WordRows;
  /** The whole memory of a JointNetwork. */
  readonly parameters: Float32Array;
}

/** Only the commonest words are told apart as history, so that two of them and a position fit in one integer. */
export const HISTORY_BITS = 12;
const MOST_ROWS = 16_000;
const RADIUS = 2;
const SCHEDULE: Schedule = { epochs: 4, rate: 0.08 };
const LONGEST_JUMP = 6;
/** Rows of the jump table, after those for the distances. */
export const UNLINKED_JUMP = 2 * LONGEST_JUMP + 1;
export const UNKNOWN_JUMP = UNLINKED_JUMP + 1;

export function jumpRow(from: number, to: number): number {
  return LONGEST_JUMP + Math.max(-LONGEST_JUMP, Math.min(LONGEST_JUMP, to - from));
}

export function historyRow(row: number): number {
  return row < 1 << HISTORY_BITS ? row : RARE_ROW;
}

export class JointNetwork {
  readonly vectors = new Vectors();
  readonly encoder: WindowEncoder;
  /** The addresses of its tables. */
  readonly previous: number;
  readonly earlier: number;
  readonly jumps: number;
  readonly outputs: number;

  constructor(readonly source: WordRows, readonly target: WordRows) {
    const historyRows = Math.min(target.count, 1 << HISTORY_BITS);
    this.encoder = new WindowEncoder(this.vectors, source.count, RADIUS);
    this.previous = this.vectors.allocate(historyRows);
    this.earlier = this.vectors.allocate(historyRows);
    this.jumps = this.vectors.allocate(UNKNOWN_JUMP + 1);
    this.outputs = this.vectors.allocate(target.count);
  }

  /** `anchor` is a position in the sentence last encoded; the rest are rows. */
  score(word: number, anchor: number, jump: number, previous: number, earlier: number): number {
    return this.vectors.kernels.rectifiedDot(
      this.encoder.outputs + anchor * ROW, this.jumps + jump * ROW, this.previous + previous * ROW, this.earlier + earlier * ROW,
      this.outputs + word * ROW);
  }
}

/** Loading copies the parameters, so decoders share a network. */
export const openJointNetwork = oncePer((data: JointModelData): JointNetwork => {
  const network = new JointNetwork(data.source, data.target);
  network.vectors.restore(data.parameters);
  return network;
});

export const jointModelTask: Task<{ corpus: AlignedCorpus }, JointModelData> = {
  name: 'joint-model',
  run({ corpus }, progress) {
    const rows = { source: assignRows(corpus.source, MOST_ROWS), target: assignRows(corpus.target, MOST_ROWS) };
    const network = new JointNetwork(rows.source, rows.target);
    const size = network.vectors.end / ROW;
    const random = new Random(2);
    network.encoder.randomize(random);
    network.vectors.randomize(network.outputs, rows.target.count, random, 0.05);
    const trainer = new JointTrainer(network, new Noise(corpus.linkCounts, random), random);
    descend(corpus, SCHEDULE, progress, (pair, rate) => trainer.learn(pair, rate));
    return { ...rows, parameters: sharedCopy(Float32Array, network.vectors.floats(0, size)) };
  },
};

const NOISE_WORDS = 5;
/** The share of input words hidden, against learning the corpus by heart. */
const HIDDEN_SHARE = 0.1;
/** Nearly every word touches the same few jump vectors, so they learn more slowly. */
const JUMP_RATE = 0.2;

export class JointTrainer {
  private readonly hidden: number;
  private readonly error: number;

  constructor(private readonly network: JointNetwork, private readonly noise: Noise, private readonly random: Random) {
    this.hidden = network.vectors.allocate(1);
    this.error = network.vectors.allocate(1);
  }

  learn(pair: LinkedPair, rate: number): void {
    const { encoder, source, target } = this.network;
    const hide = (row: number): number => (this.random.next() < HIDDEN_SHARE ? RARE_ROW : row);
    const { sourceIds: words, targetIds } = pair;
    const rows = words.map((word) => hide(rowOf(source, word)));
    const anchors = anchorsOf(pair);
    encoder.encode(rows);
    let [anchor, previous, earlier] = [-1, BOUNDARY_ROW, BOUNDARY_ROW];
    for (let at = 0; at < targetIds.length; at++) {
      const linked = anchors[at];
      const jump = linked < 0 ? UNLINKED_JUMP : this.random.next() < HIDDEN_SHARE / 2 ? UNKNOWN_JUMP : jumpRow(anchor, linked);
      const word = rowOf(target, targetIds[at]);
      if (linked >= 0) anchor = linked;
      // The search guesses at a phrase before it knows what comes first, so some words are learned without that.
      const [near, far] = jump === UNKNOWN_JUMP ? [RARE_ROW, RARE_ROW] : [hide(previous), hide(earlier)];
      this.step(Math.max(anchor, 0), jump, near, far, word, linked < 0 ? EMPTY_WORD : words[linked], rate);
      earlier = previous;
      previous = historyRow(word);
    }
    encoder.learn(rows, rate);
  }

  private step(anchor: number, jump: number, previous: number, earlier: number, word: number, anchorWord: number, rate: number): void {
    const { network, hidden, error } = this;
    const { kernels } = network.vectors;
    kernels.copy(hidden, network.encoder.outputs + anchor * ROW);
    kernels.add(hidden, network.jumps + jump * ROW);
    kernels.add(hidden, network.previous + previous * ROW);
    kernels.add(hidden, network.earlier + earlier * ROW);
    kernels.rectify(hidden);
    kernels.clear(error);
    let repeats = 0;
    for (let draw = 0; draw < NOISE_WORDS; draw++) {
      const other = rowOf(network.target, this.noise.draw(anchorWord));
      if (other === word) repeats++;
      else this.contrast(other, 0, 1, rate);
    }
    this.contrast(word, 1, repeats, rate);
    kernels.keepActive(error, hidden);
    kernels.add(network.encoder.errors + anchor * ROW, error);
    kernels.addScaled(network.jumps + jump * ROW, error, JUMP_RATE * rate);
    kernels.addScaled(network.previous + previous * ROW, error, rate);
    kernels.addScaled(network.earlier + earlier * ROW, error, rate);
  }

  /** One step of logistic regression for a word that came `real` times from the corpus and `drawn` times from the noise. */
  private contrast(word: number, real: number, drawn: number, rate: number): void {
    const { kernels } = this.network.vectors;
    const output = this.network.outputs + word * ROW;
    const belief = 1 / (1 + NOISE_WORDS * Math.exp(-kernels.dot(this.hidden, output)));
    const gradient = real - (real + drawn) * belief;
    kernels.addScaled(this.error, output, gradient);
    kernels.addScaled(output, this.hidden, rate * gradient);
  }
}
