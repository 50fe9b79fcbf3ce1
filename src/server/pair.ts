import { InputError } from '../engine/core/errors';
import { hasCaughtUp } from '../project/assist/caught-up';
import { inTrainedOrder, withDefaultSystem } from '../project/model/default-system';
import { UnusableModelError } from '../project/store/container';
import { hasModel, loadModel } from '../project/store/model-file';
import { isStale, type ModelInfo } from '../project/store/model-info';
import { inputFiles } from '../project/training/inputs';
import { train, type TrainRequest } from '../project/training/train';
import type { RunOptions } from '../project/training/run';
import { Translator } from '../project/translation/translator';
import { Ratings } from '../project/work/ratings';
import { prepareToWrite, type ResolvedPair } from '../project/workspace/pair';
import { RequestError } from '../protocol/failure';
import type { PairStatus } from '../protocol/pairs';
import { describeWarning, modelStatus } from './pair-status';
import { stampFiles, stampFolder } from './stamp';
import { uriOf } from './uris';

interface PairEvents {
  statusChanged(): void;
  modelChanged(pair: Pair): void;
}

/** One language pair of one workspace folder: its model, loaded when first needed, and its training. */
export class Pair {
  /** Read with the model, so await `translator` first. */
  readonly ratings: Ratings;
  private state: PairStatus['state'] = 'untrained';
  private model: PairStatus['model'];
  private warnings: string[] = [];
  private training = false;
  private opened: Promise<Translator> | undefined;
  private modelStamp: string | undefined;
  private inputStamp: string | undefined;
  private openingStamp: string | undefined;
  /** Looks at the model and changes to it take turns, so that our own writes are not taken for another process's. */
  private turns: Promise<unknown> = Promise.resolve();

  constructor(
    readonly id: string,
    readonly folder: string,
    public resolved: ResolvedPair,
    private readonly events: PairEvents,
  ) {
    this.ratings = new Ratings(resolved.work);
  }

  get label(): string {
    return `${this.resolved.request.source} → ${this.resolved.request.target}`;
  }

  get status(): PairStatus {
    const { id, folder, state, training, model } = this;
    const { root, glossary, request: { source, target, corpora, dev = [], mono = [] } } = this.resolved;
    return {
      id, folder, source, target, state, training, model,
      corpora: corpora.map(uriOf),
      dev: dev.map(uriOf),
      mono: mono.map(uriOf),
      glossary: glossary.map(uriOf),
      warnings: this.warnings.map((warning) => describeWarning(warning, root)),
    };
  }

  /**
   * The model now on disk, whose default system is the first in the pair's options. Ask for it in each request.
   * Throws a `no-model` or `bad-model` RequestError.
   */
  translator(): Promise<Translator> {
    return this.inTurn(() => this.currentTranslator());
  }

  /**
   * Changes the loaded model, and its files if need be, without causing a reload; then tells all that it changed.
   * Other requests for the pair wait meanwhile, so keep it short and do not call `translator` inside.
   */
  update<Result>(change: (translator: Translator) => Result | Promise<Result>): Promise<Result> {
    return this.inTurn(async () => {
      const translator = await this.currentTranslator();
      await prepareToWrite(this.resolved);
      const result = await change(translator);
      this.modelStamp = await stampFolder(this.resolved.request.model);
      await this.readState();
      this.noticeWarnings(translator);
      this.events.modelChanged(this);
      return result;
    });
  }

  /** The previous model goes on translating until the new one is in place. */
  async train(run: RunOptions, overrides: Partial<TrainRequest> = {}): Promise<ModelInfo> {
    if (this.training) throw new InputError(`${this.label} is being trained already; wait for it, or cancel it`);
    this.training = true;
    this.events.statusChanged();
    try {
      await prepareToWrite(this.resolved);
      // A model with no pairs yet still learns from each confirmed translation.
      return await train({ ...this.resolved.request, allowEmpty: true, ...overrides }, run);
    } finally {
      await this.refresh();
      this.training = false;
      this.events.statusChanged();
    }
  }

  refresh(): Promise<void> {
    return this.inTurn(async () => {
      const { request } = this.resolved;
      const files = await stampFiles(inputFiles(request));
      const stamp = files + JSON.stringify(request.options);
      const inputsChanged = stamp !== this.inputStamp;
      this.inputStamp = stamp;
      // No change to the corpora mends a broken model.
      if (!(await this.noticeNewModel()) && inputsChanged && this.state !== 'broken') await this.readState();
      // Another window, or an edit by hand, may have added to the user's work.
      const translator = await this.opened?.catch(() => undefined);
      if (!translator) return;
      const changes = await Promise.all([translator, this.ratings.journal].map((work) => work.refresh().catch(() => false)));
      if (changes.includes(true)) this.events.modelChanged(this);
      this.noticeWarnings(translator);
    });
  }

  private async currentTranslator(): Promise<Translator> {
    await this.noticeNewModel();
    if (this.state === 'untrained') {
      const message = `${this.label} ${this.training ? 'is still being trained' : 'has not been trained yet'}.`;
      throw new RequestError({ kind: 'no-model', message, pair: this.id });
    }
    try {
      return await (this.opened ??= this.open());
    } catch (error) {
      if (!(error instanceof UnusableModelError)) {
        // The cause, such as a lack of memory, may pass.
        this.opened = undefined;
        throw error;
      }
      this.state = 'broken';
      this.events.statusChanged();
      throw new RequestError({ kind: 'bad-model', message: `Cannot use ${this.label}: ${error.reason}`, pair: this.id });
    }
  }

  private async open(): Promise<Translator> {
    const { request: { model, options }, glossary } = this.resolved;
    const { data, modified } = await loadModel(model);
    const translator = await Translator.over(model, withDefaultSystem(data, options?.systems), modified, { glossaries: glossary });
    await this.ratings.journal.refresh().catch(() => false);
    this.noticeWarnings(translator);
    return translator;
  }

  private noticeWarnings(translator: Translator): void {
    const warnings = [...translator.warnings, ...this.ratings.journal.warnings];
    if (warnings.join('\n') === this.warnings.join('\n')) return;
    this.warnings = warnings;
    this.events.statusChanged();
  }

  /** Another list of systems or glossaries counts as a new model, since a Translator keeps those it was opened with. */
  private async noticeNewModel(): Promise<boolean> {
    const stamp = await stampFolder(this.resolved.request.model);
    const { request, glossary } = this.resolved;
    const opening = JSON.stringify([request.options?.systems, glossary]);
    if (stamp === this.modelStamp && opening === this.openingStamp) return false;
    const isFirstLook = this.modelStamp === undefined;
    this.modelStamp = stamp;
    this.openingStamp = opening;
    this.opened = undefined;
    this.warnings = [];
    await this.readState();
    if (!isFirstLook) this.events.modelChanged(this);
    return true;
  }

  private async readState(): Promise<void> {
    const { request } = this.resolved;
    try {
      if (await hasModel(request.model)) {
        const { data, modified } = await loadModel(request.model, false);
        // A corpus that cannot be read any more has changed, and training will say how.
        const asked = { ...request, options: inTrainedOrder(request.options, data) };
        const stale = await isStale(asked)
          .then(async (changed) => changed && !(await hasCaughtUp(asked, data, () => (this.opened ??= this.open()))))
          .catch(() => true);
        this.model = modelStatus(request.model, withDefaultSystem(data, request.options?.systems), modified);
        this.state = stale ? 'stale' : 'ready';
      } else {
        [this.model, this.state] = [undefined, 'untrained'];
      }
    } catch {
      [this.model, this.state] = [undefined, 'broken'];
    }
    this.events.statusChanged();
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turns.then(work);
    this.turns = result.catch(() => undefined);
    return result;
  }
}
