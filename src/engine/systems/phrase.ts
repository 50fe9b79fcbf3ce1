import type { Executor } from '../core/tasks';
import { bilingualModelTask } from '../features/bilingual-model';
import { type ClassModelData, classModelTask } from '../features/class-model';
import { Extras, type ExtrasData } from '../features/extras';
import { LANGUAGE_MODEL, NgramFeature } from '../features/ngram-feature';
import { SegmentScoredTable } from '../features/segment-scores';
import { jointModelTask } from '../neural/joint-model';
import { orderModelTask } from '../neural/order-model';
import { pairCount } from '../phrases/aligned-corpus';
import { CorpusTable } from '../phrases/corpus-table';
import { GuessingTable } from '../phrases/guessing-table';
import type { Layer } from '../phrases/phrase-counter';
import { sortSpellings, type Spellings } from '../phrases/relatives';
import { withSecondPass } from '../rescoring/second-pass';
import { PhraseDecoder } from '../search/phrase-decoder';
import { EM_ROUNDS } from './phmm/system';
import { type PhraseHmmData, phraseHmmTask } from './phmm/train';
import type { System, UnlinkedText } from './system';
import type { Weights } from './weights';

interface PhraseData extends ExtrasData {
  readonly spellings?: Spellings;
  readonly segments?: PhraseHmmData;
}

const CLASS_COUNT = 100;
const CLASS_ORDER = 7;
const BILINGUAL_ORDER = 4;

/** From fewer pairs than this, a network learns nothing that the counts do not say. */
const FEWEST_NEURAL_PAIRS = 1000;

/** Near the mean of what tuning finds on several corpora. */
const NEURAL_START_WEIGHTS: Weights = {
  directPhrase: 0.1, inversePhrase: 0.15, directLexical: 0.03, inverseLexical: 0.13, rarePair: -0.55, sourceFrequency: -0.015,
  unknown: -0.5, words: 0.16, phrases: 0.26, distortion: 0, monotoneBefore: 0.15, swapBefore: 0.05, jumpBefore: 0.25, monotoneAfter: 0.12,
  swapAfter: 0.08, jumpAfter: 0.09, languageModel: 0.14, classSequence: 0.09, classMember: 0.04, bilingualModel: 0.04,
};

/** A small corpus says little about word order, so it starts nearer to the source's. */
const SMALL_START_WEIGHTS: Weights = { distortion: 0.12 };

/** By the trained layer, which is one object for as long as a model is open. */
const openExtras = new WeakMap<Layer, Extras>();

const firstPass: System<PhraseData> = {
  description: 'Phrase-based translation with reordering',
  tasks: [classModelTask, bilingualModelTask, jointModelTask, orderModelTask],

  prepare: trainClasses,

  async train(input, executor) {
    const { bitext, core, settings: { extras, lengthRate }, earlier } = input;
    const { corpus } = core.phrases;
    const large = pairCount(corpus) >= FEWEST_NEURAL_PAIRS;
    const [joint, order, classes, bilingual, segments] = await Promise.all([
      // The weights were tuned for the earlier networks, or for having none.
      earlier ? earlier.joint : large && extras.includes('joint') ? executor.run(jointModelTask, { corpus }) : undefined,
      earlier ? earlier.order : large && extras.includes('order') ? executor.run(orderModelTask, { corpus }) : undefined,
      trainClasses(input, executor, earlier?.classes?.classes),
      extras.includes('bilingual') ? executor.run(bilingualModelTask, { corpus, order: BILINGUAL_ORDER }) : undefined,
      extras.includes('segments') ? executor.run(phraseHmmTask, { corpus, rounds: EM_ROUNDS, lengthRate }) : undefined,
    ]);
    return { classes, bilingual, joint, order, segments, spellings: extras.includes('stems') ? sortSpellings(bitext) : undefined };
  },

  open(data, { core, layers, learned = [], languageModel, settings, isMask }) {
    const { joint, order, spellings, segments } = data;
    const extras = openExtras.get(layers[0]) ?? new Extras(data, core.phrases.corpus);
    openExtras.set(layers[0], extras);
    extras.follow(learned);
    const extracted = new CorpusTable(layers, 2 * settings.optionLimit);
    const table = spellings ? new GuessingTable(extracted, spellings, core.phrases.corpus.linkCounts) : extracted;
    return new PhraseDecoder({
      table: segments ? new SegmentScoredTable(table, segments) : table,
      context: [new NgramFeature(LANGUAGE_MODEL, languageModel), ...extras.context],
      placement: extras.placement,
      limits: settings,
      startWeights: joint && order ? NEURAL_START_WEIGHTS : SMALL_START_WEIGHTS,
      isMask,
    });
  },
};

async function trainClasses({ bitext, mono, settings }: UnlinkedText, executor: Executor, classes?: Int32Array): Promise<ClassModelData | undefined> {
  if (!settings.extras.includes('classes')) return undefined;
  return executor.run(classModelTask, { side: bitext.target, mono, classCount: CLASS_COUNT, order: CLASS_ORDER, classes });
}

export const phraseSystem = withSecondPass(firstPass);
