import path from 'node:path';
import { InputError } from '../engine/core/errors';
import { FIRST_WORD, SENTENCE_END, type Vocabulary } from '../engine/corpus/vocabulary';
import { ngramTransducer } from '../engine/lm/ngram-transducer';
import { phraseTransducer } from '../engine/phrases/phrase-transducer';
import { foldGiati } from '../engine/systems/giati/fold';
import type { GiatiData } from '../engine/systems/giati/model';
import { byName } from '../engine/systems/weights';
import type { Fst } from '../engine/transducers/fst';
import { stateCount } from '../engine/transducers/graph';
import { SymbolTable } from '../engine/transducers/symbols';
import { fstLines } from '../engine/transducers/text';
import { findSystem, requireCorpus } from './store/model-data';
import { replaceWithLines } from './store/text-file';
import type { Translator } from './translation/translator';

export const TRANSDUCER_PARTS = ['phrases', 'language-model', 'giati'] as const;
export type TransducerPart = (typeof TRANSDUCER_PARTS)[number];

export interface TransducerOptions {
  /** Makes the language model back off by failure arcs, not by epsilons. */
  readonly failure?: boolean;
}

/** No exported arc reads the end of a sentence, so its id is free. */
const FAILURE_LABEL = SENTENCE_END;

/** Writes one part of a model in OpenFst's text format, with the symbol tables of both languages beside it. */
export async function exportTransducer(
  translator: Translator,
  part: TransducerPart,
  folder: string,
  options: TransducerOptions = {},
): Promise<{ file: string; states: number; arcs: number }> {
  const fst = buildTransducer(translator, part, options);
  const [source, target] = [translator.corpus.source, translator.corpus.target].map(({ vocabulary }) => symbolsOf(vocabulary));
  const file = path.join(folder, `${part}.txt`);
  await replaceWithLines(file, fstLines(fst, { inputSymbols: part === 'language-model' ? target : source, outputSymbols: target }));
  await replaceWithLines(path.join(folder, 'source.syms'), [source.toText()]);
  await replaceWithLines(path.join(folder, 'target.syms'), [target.toText()]);
  return { file, states: stateCount(fst), arcs: fst.targets.length };
}

function buildTransducer(translator: Translator, part: TransducerPart, { failure }: TransducerOptions): Fst {
  const { data, corpus } = translator;
  if (part === 'language-model') return ngramTransducer(data.core.languageModel, failure ? { backoffLabel: FAILURE_LABEL } : {});
  if (part === 'giati') {
    return foldGiati(findSystem(data, part).data as GiatiData, translator.scoring({ system: part }).weights, corpus.source.vocabulary.size);
  }
  requireCorpus(data, 'the phrase transducer');
  const system = data.systems.find(({ name }) => name === 'phrase' || name === 'ttm')?.name;
  if (!system) throw new InputError('this model has no weights for its phrase table; train it with the system phrase or ttm');
  const scoring = translator.scoring({ system });
  const weights = byName(scoring.features, scoring.weights);
  // On the scale of the language model's costs, so that the two compose as they are.
  const scale = weights.languageModel > 0 ? weights.languageModel : 1;
  return phraseTransducer(corpus.resources.layers, (name) => (weights[name] ?? 0) / scale);
}

/** A word's label is its id. A word that is spelt like one of the three marks gains a backslash. */
function symbolsOf(vocabulary: Vocabulary): SymbolTable {
  const symbols = SymbolTable.of(['<unk>', '<phi>']);
  for (let id = FIRST_WORD; id < vocabulary.size; id++) symbols.add(vocabulary.word(id).replace(/^(?=\\*<(?:eps|unk|phi)>$)/, '\\'));
  return symbols;
}
