import { bilingualFeature, bilingualModelTask } from '../features/bilingual-model';
import { ClassFeature, type ClassModelData, classModelTask } from '../features/class-model';
import { LANGUAGE_MODEL, NgramFeature } from '../features/ngram-feature';
import type { NgramData } from '../lm/ngram-model';
import { CorpusTable } from '../phrases/corpus-table';
import type { ContextFeature } from '../search/features';
import { PhraseDecoder } from '../search/phrase-decoder';
import type { System } from './system';

/** Each part is there if the settings asked for it. */
interface PhraseData {
  readonly classes?: ClassModelData;
  readonly bilingual?: NgramData;
}

const CLASS_COUNT = 100;
const CLASS_ORDER = 7;
const BILINGUAL_ORDER = 4;

export const phraseSystem: System<PhraseData> = {
  description: 'Phrase-based translation with reordering',
  tasks: [classModelTask, bilingualModelTask],

  async train({ bitext, mono, core, settings: { extras }, earlier }, executor) {
    const [classes, bilingual] = await Promise.all([
      extras.includes('classes')
        ? executor.run(classModelTask, { side: bitext.target, mono, classCount: CLASS_COUNT, order: CLASS_ORDER, classes: earlier?.classes?.classes })
        : undefined,
      extras.includes('bilingual') ? executor.run(bilingualModelTask, { corpus: core.phrases.corpus, order: BILINGUAL_ORDER }) : undefined,
    ]);
    return { classes, bilingual };
  },

  open({ classes, bilingual }, { core, layers, languageModel, settings, isMask }) {
    const context: ContextFeature[] = [new NgramFeature(LANGUAGE_MODEL, languageModel)];
    if (classes) context.push(new ClassFeature(classes));
    if (bilingual) context.push(bilingualFeature(bilingual, core.phrases.corpus.linkCounts));
    return new PhraseDecoder({ table: new CorpusTable(layers), context, limits: settings, isMask });
  },
};
