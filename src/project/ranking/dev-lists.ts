import { byName, type Weights } from '../../engine/systems/weights';
import { CandidatePool, type PackedPool } from '../../engine/tune/pool';
import type { TuningMethod, TuningRound } from '../../engine/tune/tuner';
import type { RunOptions } from '../training/run';
import { runTuner } from '../training/tune';
import type { Translator } from '../translation/translator';

type Run = RunOptions & { readonly threads?: number; onRound?(round: TuningRound): void };

/** Each release of a slider adds lists. Beyond this many candidates, estimates would lag behind a drag. */
const MOST_CANDIDATES = 300_000;

const kept = new WeakMap<Translator, Map<string, DevLists>>();

/** The n-best lists of a system's tuning set. They grow with each decoding, and judge other weights without one. */
export class DevLists {
  private pool: PackedPool | undefined;
  /** From the first decoding, which is of the weights in use. The lists go back to this when they have grown too large. */
  private firstPool: PackedPool | undefined;
  /** The BLEU of each weight vector that has been decoded with. */
  private readonly decoded = new Map<string, number>();

  private constructor(private readonly translator: Translator, private readonly system: string) {}

  /** The same lists for as long as the model is loaded. */
  static of(translator: Translator, system: string): DevLists {
    const bySystem = kept.get(translator) ?? new Map<string, DevLists>();
    const lists = bySystem.get(system) ?? new DevLists(translator, system);
    kept.set(translator, bySystem.set(system, lists));
    return lists;
  }

  get sentences(): number {
    return this.pool ? new CandidatePool(this.pool).sentenceCount : 0;
  }

  /** BLEU of the kept candidates that these weights rank first; undefined before any decoding. */
  estimate(weights: Weights): number | undefined {
    return this.pool && new CandidatePool(this.pool).bleu(this.vectorOf(weights));
  }

  async decode(weights: Weights, run: Run = {}): Promise<number> {
    return this.decoded.get(this.vectorOf(weights).join()) ?? (await this.runRounds(weights, 'mira', 0, run)).startBleu;
  }

  /** The result is never worse on the tuning set than `weights`. */
  async tune(weights: Weights, method: TuningMethod, run: Run = {}): Promise<Weights> {
    return (await this.runRounds(weights, method, undefined, run)).weights;
  }

  private async runRounds(given: Weights, method: TuningMethod, rounds: number | undefined, run: Run): ReturnType<typeof runTuner> {
    const { translator, system } = this;
    const pool = this.pool && new CandidatePool(this.pool).size > MOST_CANDIDATES ? this.firstPool : this.pool;
    const scoring = translator.scoring({ system, weights: given });
    const weights = byName(scoring.features, scoring.weights);
    const scores: TuningRound[] = [];
    const outcome = await runTuner({ model: translator.data, system, weights, method, rounds, pool, threads: run.threads }, {
      ...run,
      onRound(round) {
        scores.push(round);
        run.onRound?.(round);
      },
    });
    // Only now, so that a known score always comes with its lists.
    for (const round of scores) this.decoded.set(round.weights.join(), round.bleu);
    this.pool = outcome.pool;
    this.firstPool ??= outcome.pool;
    return outcome;
  }

  private vectorOf(weights: Weights): Float64Array {
    return this.translator.scoring({ system: this.system, weights }).weights;
  }
}
