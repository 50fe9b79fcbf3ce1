import type { Bitext } from '../../corpus/bitext';
import { FIRST_WORD } from '../../corpus/vocabulary';
import { ClassFeature } from '../../features/class-feature';
import { ClassModel, type ClassModelData, classModelTask } from '../../features/class-model';
import { LANGUAGE_MODEL, NgramFeature } from '../../features/ngram-feature';
import { PhraseDecoder } from '../../search/phrase-decoder';
import type { System } from '../system';
import { clusterBitext, clusterTask } from '../word/classes';
import { type JumpData, JumpFeature, jumpsTask } from '../word/jumps';
import { LinkLexicon } from '../word/lexicon';
import { TemplateTable } from './table';
import { type Templates, templatesTask } from './train';

export interface TemplateData {
  readonly version: 1;
  readonly templates: Templates;
  /** It holds the word classes of all three parts. */
  readonly jumps: JumpData;
  readonly classModel: ClassModelData;
}

/** Coarser classes reach more new word sequences, but match many that their templates do not suit. */
const MOST_CLASSES = 300;
const FEWEST_WORDS_PER_CLASS = 2;
const CLASS_ORDER = 5;
const CLASS_MODEL_WEIGHT = 0.05;

export const templateSystem: System<TemplateData> = {
  description: 'Alignment templates over word classes',
  tasks: [clusterTask, templatesTask, jumpsTask, classModelTask],

  async train({ bitext, mono, core: { phrases: { corpus } }, earlier }, executor, progress) {
    const classes = earlier?.jumps.classes ?? (await clusterBitext(bitext, classCount(bitext), executor));
    const [templates, jumps, classModel] = await Promise.all([
      executor.run(templatesTask, { corpus, classes }, progress),
      executor.run(jumpsTask, { corpus, classes }),
      executor.run(classModelTask, { side: bitext.target, mono, classCount: classes.count, order: CLASS_ORDER, classes: classes.target }),
    ]);
    return { version: 1, templates, jumps, classModel };
  },

  open: ({ templates, jumps, classModel }, { core, layers, languageModel, settings, isMask }) => new PhraseDecoder({
    table: new TemplateTable(templates, jumps.classes, core.phrases.corpus, new LinkLexicon(layers)),
    context: [new NgramFeature(LANGUAGE_MODEL, languageModel), new ClassFeature(new ClassModel(classModel), CLASS_MODEL_WEIGHT), new JumpFeature(jumps)],
    limits: settings,
    isMask,
  }),
};

function classCount({ source, target }: Bitext): number {
  const words = Math.min(source.vocabularySize, target.vocabularySize) - FIRST_WORD;
  return Math.max(1, Math.min(MOST_CLASSES, Math.floor(words / FEWEST_WORDS_PER_CLASS)));
}
