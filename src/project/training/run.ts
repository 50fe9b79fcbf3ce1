import type { Progress } from '../../engine/core/tasks';

export interface RunProgress {
  readonly stage: string;
  /** Of the whole run, from 0 to 1. */
  readonly fraction: number;
}

export interface RunOptions {
  /** Aborting rejects the run with the signal's reason, and leaves any earlier model as it was. */
  readonly signal?: AbortSignal;
  onProgress?(progress: RunProgress): void;
  onWarning?(message: string): void;
}

export type RunEvent = { readonly progress: RunProgress } | { readonly warning: string };

export function dispatch(event: RunEvent, run: RunOptions): void {
  if ('warning' in event) run.onWarning?.(event.warning);
  else run.onProgress?.(event.progress);
}

/** Turns the progress of stages, each with a cost out of `totalCost`, into progress that never goes back. */
export class Stages {
  private spent = 0;
  private fraction = 0;

  constructor(private readonly totalCost: number, private readonly emit: (event: RunEvent) => void) {}

  begin(stage: string, cost: number): Progress {
    const before = this.spent;
    this.spent += cost;
    const report: Progress = (done) => {
      this.fraction = Math.min(1, Math.max(this.fraction, (before + done * cost) / this.totalCost));
      this.emit({ progress: { stage, fraction: this.fraction } });
    };
    report(0);
    return report;
  }

  warn(warning: string): void {
    this.emit({ warning });
  }
}
