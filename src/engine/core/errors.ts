export interface Place {
  readonly file: string;
  /** Counted from 1. */
  readonly line?: number;
}

/** A fault in what the user gave us. The message states the cause and the remedy, and is shown without a stack. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(readonly reason: string, readonly place?: Place) {
    super(place ? `${describePlace(place)}: ${reason}` : reason);
  }
}

export function describePlace({ file, line }: Place): string {
  return line === undefined ? file : `${file}:${line}`;
}
