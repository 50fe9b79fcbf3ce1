import * as vscode from 'vscode';
import type { PairStatus } from '../../../protocol/pairs';
import type { Weights } from '../../../protocol/weights';

const KEY = 'trialWeights';

/** By pair, then by system. */
type Stored = Record<string, { trainedAt: string; systems: Record<string, Weights | undefined> } | undefined>;

/**
 * What the panels show without changing any translation: weights before they are applied, or another system.
 * Trial weights outlast the window, but not the model that they were made for.
 */
export class Trials implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private held: { pair: string; weights: Weights } | undefined;
  private viewing: { pair: string; system: string; insteadOf: string | undefined } | undefined;

  constructor(private readonly memory: vscode.Memento) {}

  /** For the pair's default system. */
  get(pair: PairStatus | undefined): Weights | undefined {
    return pair?.model && this.systemsOf(pair)[pair.model.systems[0]];
  }

  /** The weights under a slider that has not been let go. */
  dragged(pair: PairStatus | undefined): Weights | undefined {
    return this.held?.pair === pair?.id ? this.held?.weights : undefined;
  }

  /** A system other than the default. It lapses when weights are tried, or another system becomes the default. */
  viewed(pair: PairStatus | undefined): string | undefined {
    const { viewing } = this;
    const [first, ...others] = pair?.model?.systems ?? [];
    return viewing && viewing.pair === pair?.id && viewing.insteadOf === first && others.includes(viewing.system) ? viewing.system : undefined;
  }

  view(pair: PairStatus, system: string): void {
    this.viewing = { pair: pair.id, system, insteadOf: pair.model?.systems[0] };
    this.changed.fire();
  }

  set(pair: PairStatus, weights: Weights | undefined): void {
    if (!pair.model) return;
    const { trainedAt, systems: [system] } = pair.model;
    void this.memory.update(KEY, { ...this.stored(), [pair.id]: { trainedAt, systems: { ...this.systemsOf(pair), [system]: weights } } });
    this.held = this.viewing = undefined;
    this.changed.fire();
  }

  drag(pair: PairStatus, weights: Weights): void {
    this.held = { pair: pair.id, weights };
    this.viewing = undefined;
    this.changed.fire();
  }

  dispose(): void {
    this.changed.dispose();
  }

  private systemsOf({ id, model }: PairStatus): Record<string, Weights | undefined> {
    const stored = this.stored()[id];
    return stored && stored.trainedAt === model?.trainedAt ? stored.systems : {};
  }

  private stored(): Stored {
    return this.memory.get<Stored>(KEY, {});
  }
}
