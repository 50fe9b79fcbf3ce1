import { setImmediate } from 'node:timers/promises';
import type { LanguagePair } from '../../formats/languages';

export interface PretranslateOptions {
  readonly pair: LanguagePair;
  /** Must carry tags and placeholders through, as `Translator.translate` does. */
  readonly translate: (text: string) => string | Promise<string>;
  /** The file's encoding. For bytes it overrides a guess; for an editor's text it says which characters can be saved. */
  readonly encoding?: string;
  /** The source and target columns of a table, from 1. */
  readonly columns?: readonly [number, number];
  /** The text of the file as an editor has it, to use in place of what is saved. */
  readonly unsaved?: string;
  readonly signal?: AbortSignal;
  readonly onProgress?: (done: number, total: number) => void;
  readonly onWarning?: (message: string) => void;
}

export interface PretranslateCounts {
  /** Targets written. */
  readonly filled: number;
  /** Translations that were there already. */
  readonly kept: number;
  /** Empty targets left empty: locked, or not writable in the file's encoding. */
  readonly left: number;
}

const BUSY_MILLISECONDS = 20;

/** Translates each different text once, and lets other work and cancellation in between. */
export async function translateDistinct(
  texts: readonly string[],
  { translate, signal, onProgress }: PretranslateOptions,
): Promise<string[]> {
  const translations = new Map<string, string>();
  const distinct = new Set(texts);
  let rested = performance.now();
  for (const text of distinct) {
    signal?.throwIfAborted();
    translations.set(text, await translate(text));
    if (performance.now() - rested < BUSY_MILLISECONDS) continue;
    onProgress?.(translations.size, distinct.size);
    await setImmediate();
    rested = performance.now();
  }
  signal?.throwIfAborted();
  onProgress?.(distinct.size, distinct.size);
  return texts.map((text) => translations.get(text) ?? '');
}
