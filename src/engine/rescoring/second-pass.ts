import type { Executor } from '../core/tasks';
import type { Lattice } from '../lattice/lattice';
import { pruneLattice } from '../lattice/prune';
import type { NgramData } from '../lm/ngram-model';
import type { DecodeRequest, Decoder } from '../search/decoder';
import type { FeatureInfo } from '../search/features';
import type { SourceSentence } from '../search/source-sentence';
import type { Settings } from '../systems/settings';
import type { System, SystemInput } from '../systems/system';
import { type PhraseText, phraseTextTask } from './phrase-text';
import { rescoreLattice, type Rescorer } from './rescore';
import { SegmentationRescorer } from './segmentation';
import { stupidBackoffRescorer, stupidBackoffTask } from './stupid-backoff';

type RescorerNames = NonNullable<Settings['rescorers']>;

export interface SecondPassData {
  readonly version: 1;
  readonly stupidBackoffs: readonly NgramData[];
  readonly phraseText?: PhraseText;
}

/** Gives a system the second pass that the settings ask for, or else `defaults`. With none, it is unchanged. */
export function withSecondPass<Data extends object>(
  system: System<Data>, defaults: RescorerNames = [],
): System<Data & { secondPass?: SecondPassData }> {
  return {
    ...system,
    tasks: [...system.tasks, stupidBackoffTask, phraseTextTask],
    async train(input, executor, progress) {
      const names = input.settings.rescorers ?? defaults;
      const [data, secondPass] = await Promise.all([
        system.train(input, executor, progress),
        names.length > 0 ? trainSecondPass(input, names, executor) : undefined,
      ]);
      return { ...data, secondPass };
    },
    open(data, resources) {
      const firstPass = system.open(data, resources);
      return data.secondPass ? new RescoringDecoder(firstPass, openRescorers(data.secondPass)) : firstPass;
    },
  };
}

const ORDERS = { '5gram': 5, '6gram': 6 };

async function trainSecondPass(
  { bitext, mono, core }: SystemInput<unknown>, names: RescorerNames, executor: Executor,
): Promise<SecondPassData> {
  const { sentences, vocabularySize } = bitext.target;
  const orders = Object.entries(ORDERS).filter(([name]) => names.some((wanted) => wanted === name));
  const [phraseText, ...stupidBackoffs] = await Promise.all([
    names.includes('segmentation') ? executor.run(phraseTextTask, { corpus: core.phrases.corpus, mono, vocabularySize }) : undefined,
    ...orders.map(([, order]) => executor.run(stupidBackoffTask, { texts: [sentences, mono], vocabularySize, order })),
  ]);
  return { version: 1, stupidBackoffs, phraseText };
}

function openRescorers({ stupidBackoffs, phraseText }: SecondPassData): Rescorer[] {
  return [...stupidBackoffs.map(stupidBackoffRescorer), ...(phraseText ? [new SegmentationRescorer(phraseText)] : [])];
}

/** How much of a lattice goes on to the next model, and how many states of that model a node may have. */
const ARCS_PER_WORD = 15;
const WIDTH = 5;

/** Rescores any decoder's lattices with one model after another. Their features follow the decoder's own. */
export class RescoringDecoder implements Decoder {
  readonly features: readonly FeatureInfo[];

  constructor(readonly firstPass: Decoder, readonly rescorers: readonly Rescorer[]) {
    this.features = [firstPass, ...rescorers].flatMap(({ features }) => features);
  }

  decode(sentence: SourceSentence, request: DecodeRequest): Lattice {
    const weights = request.weights.subarray(0, this.firstPass.features.length);
    const lattice = this.firstPass.decode(sentence, { ...request, weights, bestOnly: false });
    return secondPass(lattice, request.weights, this.rescorers, sentence.words.length);
  }
}

/** `length` is that of the source. */
export function secondPass(firstPass: Lattice, weights: Float64Array, rescorers: readonly Rescorer[], length: number): Lattice {
  if (rescorers.length === 0) return firstPass;
  const limits = { beam: Infinity, mostArcs: ARCS_PER_WORD * (length + 2) };
  const rescored = rescorers.reduce((lattice, rescorer) =>
    rescoreLattice(pruneLattice(lattice, weights, limits), weights, rescorer, WIDTH), firstPass);
  return pruneLattice(rescored, weights, { beam: Infinity });
}
