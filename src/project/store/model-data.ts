import type { AlignerData } from '../../engine/align/train';
import { InputError } from '../../engine/core/errors';
import type { Rows } from '../../engine/corpus/rows';
import type { PackedStrings } from '../../engine/corpus/strings';
import type { Core } from '../../engine/systems/core';
import type { SystemName } from '../../engine/systems/registry';
import type { Settings } from '../../engine/systems/settings';
import type { Weights } from '../../engine/systems/weights';
import type { TextHabits } from '../../engine/text/corpus-text';
import type { FileSummary } from '../corpora/read';

/**
 * All that a model file holds: format version 1. A later release may add optional fields; any other change needs a
 * new version and a migration. Paths are relative to the model's folder, so that a workspace can move.
 */
export interface ModelData {
  readonly summary: CorpusSummary;
  readonly inputs: Inputs;
  /** There for a model made from a Moses system, whose corpus is empty. */
  readonly imported?: Imported;
  readonly settings: Settings;
  readonly source: LanguageData;
  readonly target: LanguageData;
  readonly origins: Origins;
  readonly mono: Rows;
  readonly aligner: AlignerData;
  readonly core: Core;
  /** The first is the default. */
  readonly systems: readonly SystemData[];
  readonly tuningSet?: TuningSet;
  readonly reusable?: Reusable;
}

export interface CorpusSummary {
  readonly source: string;
  readonly target: string;
  readonly pairs: number;
  readonly sourceWords: number;
  readonly targetWords: number;
  readonly corpora: FileSummary[];
}

/** What the model was made from, to tell when it is stale. */
export interface Inputs {
  /** The request's files and options, in a canonical form. */
  readonly request: string;
  readonly files: readonly { readonly file: string; readonly hash: string }[];
}

/** Fingerprints of all that each part was made from, so that the next training can take over those that still hold. */
export interface Reusable {
  readonly whole?: string;
  readonly alignment: string;
  /** By system: its data and weights. */
  readonly systems: Readonly<Record<string, string>>;
  /** By fingerprint, the results of tasks. Their arrays are elsewhere in the model too, so they take no room. */
  readonly results: Readonly<Record<string, unknown>>;
}

export interface Imported {
  /** The moses.ini. */
  readonly file: string;
  readonly phrasePairs: number;
  readonly features: readonly ImportedFeature[];
}

/** One of Moses's feature functions. Each of its values is `scale` times the sum of the features named. */
export interface ImportedFeature {
  readonly name: string;
  readonly values: readonly (readonly string[])[];
  readonly scale: number;
  /** Moses does not show it in n-best lists. */
  readonly hidden: boolean;
}

export interface LanguageData {
  readonly words: PackedStrings;
  readonly habits: TextHabits;
  /** Each pair's text as it was read. */
  readonly segments: PackedStrings;
}

export interface Origins {
  readonly files: readonly string[];
  /** Four fields a pair: the source's file and line, then the target's. */
  readonly places: Int32Array;
}

export interface SystemData {
  readonly name: SystemName;
  readonly data: unknown;
  readonly weights: Weights;
  /** From tuning on recogniser lattices; text keeps `weights`. */
  readonly latticeWeights?: Weights;
  /** On the tuning set, in percent; absent when it was not tuned. */
  readonly bleu?: number;
}

export interface TuningSet {
  readonly sources: PackedStrings;
  readonly targets: PackedStrings;
  /** The corpus pairs that a model must not know while it is tuned on this set. */
  readonly heldOut: Int32Array;
}

/** The model's default system, unless one is named. */
export function findSystem({ systems }: ModelData, name: string = systems[0].name): SystemData {
  const system = systems.find((candidate) => candidate.name === name);
  if (system) return system;
  const held = systems.map((candidate) => candidate.name).join(', ');
  throw new InputError(`this model has no system "${name}", only ${held}; train it with that system`);
}

/** `purpose` is what needs the corpus, such as "learning pairs". */
export function requireCorpus({ imported }: ModelData, purpose: string, remedy = 'train a model on the parallel text'): void {
  if (imported) throw new InputError(`this model was imported from Moses and has no corpus, which ${purpose} needs; ${remedy}`);
}
