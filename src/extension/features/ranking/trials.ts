import * as vscode from 'vscode';
import type { PairStatus } from '../../../protocol/pairs';
import type { Weights } from '../../../protocol/weights';

const KEY = 'trialWeights';

/** By pair, then by system. */
type Stored = Record<string, { trainedAt: string; systems: Record<string, Weights | undefined> } | undefined>;

/** Weights that the panels use before they are applied. A trial outlasts the window, but not the model that it was made for. */
export class Trials implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private held: { pair: string; weights: Weights } | undefined;

  constructor(private readonly memory: vscode.Memento) {}

  /** For the pair's default system. */
  get(pair: PairStatus | undefined): Weights | undefined {
    return pair?.model && this.systemsOf(pair)[pair.model.systems[0]];
  }

  /** The weights under a slider that has not been let go. */
  dragged(pair: PairStatus | undefined): Weights | undefined {
    return this.held?.pair === pair?.id ? this.held?.weights : undefined;
  }

  set(pair: PairStatus, weights: Weights | undefined): void {
    if (!pair.model) return;
    const { trainedAt, systems: [system] } = pair.model;
    void this.memory.update(KEY, { ...this.stored(), [pair.id]: { trainedAt, systems: { ...this.systemsOf(pair), [system]: weights } } });
    this.held = undefined;
    this.changed.fire();
  }

  drag(pair: PairStatus, weights: Weights): void {
    this.held = { pair: pair.id, weights };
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
