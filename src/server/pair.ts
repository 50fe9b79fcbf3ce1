import { URI } from 'vscode-uri';
import { InputError } from '../engine/core/errors';
import { UnusableModelError } from '../project/store/container';
import { isStale, readModelInfo, type ModelInfo } from '../project/store/model-info';
import { train, type RunOptions, type TrainRequest } from '../project/training/train';
import { Translator } from '../project/translation/translator';
import { prepareToWrite, type ResolvedPair } from '../project/workspace/pair';
import { RequestError } from '../protocol/failure';
import type { PairStatus } from '../protocol/pairs';
import { stampFiles, stampFolder } from './stamp';

interface PairEvents {
  statusChanged(): void;
  modelChanged(pair: Pair): void;
}

/** One language pair of one workspace folder: its model, loaded when first needed, and its training. */
export class Pair {
  private state: PairStatus['state'] = 'untrained';
  private info: ModelInfo | undefined;
  private training = false;
  private opened: Promise<Translator> | undefined;
  private modelStamp: string | undefined;
  private inputStamp: string | undefined;
  /** Looks at the model and changes to it take turns, so that our own writes are not taken for another process's. */
  private turns: Promise<unknown> = Promise.resolve();

  constructor(
    readonly id: string,
    readonly folder: string,
    public resolved: ResolvedPair,
    private readonly events: PairEvents,
  ) {}

  get label(): string {
    return `${this.resolved.request.source} → ${this.resolved.request.target}`;
  }

  get status(): PairStatus {
    const { id, folder, state, training, info } = this;
    const { source, target, corpora } = this.resolved.request;
    const model = info && {
      pairs: info.pairs,
      sourceWords: info.sourceWords,
      targetWords: info.targetWords,
      systems: [...info.systems],
      heldOutBleu: info.heldOutBleu,
      trainedAt: info.trainedAt.toISOString(),
    };
    return { id, folder, source, target, state, training, model, corpora: corpora.map((file) => URI.file(file).toString()) };
  }

  /** The model now on disk. Ask for it in each request. Throws a `no-model` or `bad-model` RequestError. */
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
      return await train({ ...this.resolved.request, ...overrides }, run);
    } finally {
      await this.refresh();
      this.training = false;
      this.events.statusChanged();
    }
  }

  refresh(): Promise<void> {
    return this.inTurn(async () => {
      const { request } = this.resolved;
      const files = await stampFiles([...request.corpora, ...request.dev ?? [], ...request.mono ?? []]);
      const stamp = files + JSON.stringify(request.options);
      const inputsChanged = stamp !== this.inputStamp;
      this.inputStamp = stamp;
      // No change to the corpora mends a broken model.
      if (!(await this.noticeNewModel()) && inputsChanged && this.state !== 'broken') await this.readState();
      // Another window, or an edit by hand, may have added to the user's work.
      const translator = await this.opened?.catch(() => undefined);
      if (await translator?.refresh().catch(() => false)) this.events.modelChanged(this);
    });
  }

  private async currentTranslator(): Promise<Translator> {
    await this.noticeNewModel();
    if (this.state === 'untrained') {
      const message = `${this.label} ${this.training ? 'is still being trained' : 'has not been trained yet'}.`;
      throw new RequestError({ kind: 'no-model', message, pair: this.id });
    }
    try {
      return await (this.opened ??= Translator.open(this.resolved.request.model, { glossaries: this.resolved.glossary }));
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

  private async noticeNewModel(): Promise<boolean> {
    const stamp = await stampFolder(this.resolved.request.model);
    if (stamp === this.modelStamp) return false;
    const isFirstLook = this.modelStamp === undefined;
    this.modelStamp = stamp;
    this.opened = undefined;
    await this.readState();
    if (!isFirstLook) this.events.modelChanged(this);
    return true;
  }

  private async readState(): Promise<void> {
    const { request } = this.resolved;
    try {
      this.info = await readModelInfo(request.model);
      // A corpus that cannot be read any more has changed, and training will say how.
      this.state = !this.info ? 'untrained' : (await isStale(request).catch(() => true)) ? 'stale' : 'ready';
    } catch {
      this.info = undefined;
      this.state = 'broken';
    }
    this.events.statusChanged();
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.turns.then(work);
    this.turns = result.catch(() => undefined);
    return result;
  }
}
