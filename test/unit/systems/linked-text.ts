import type { AlignerData } from '../../../src/engine/align/train';
import { ignoreProgress, inlineExecutor } from '../../../src/engine/core/tasks';
import { formatLinks, parseLinks } from '../../../src/engine/corpus/links';
import { packRows } from '../../../src/engine/corpus/rows';
import { UNKNOWN, Vocabulary } from '../../../src/engine/corpus/vocabulary';
import { bestPaths } from '../../../src/engine/lattice/best-paths';
import { readPath } from '../../../src/engine/lattice/derivation';
import { indexPhrases } from '../../../src/engine/phrases/phrase-index';
import type { DecodeRequest } from '../../../src/engine/search/decoder';
import { sourceSentence } from '../../../src/engine/search/source-sentence';
import { buildCore, trainedResources } from '../../../src/engine/systems/core';
import type { System } from '../../../src/engine/systems/system';
import { byName } from '../../../src/engine/systems/weights';
import { isMask } from '../../../src/engine/text/masks';
import { planTraining, type TrainOptions } from '../../../src/project/options';
import { sideOf, wordsOf } from '../../support/bitext';

/** Rows read "source | target | links". Without the third field, each word is linked to the one in its place. */
export function linkedText(rows: string[], vocabularies = { source: new Vocabulary(), target: new Vocabulary() }) {
  const fields = rows.map((row) => row.split('|'));
  const inPlace = (source: string) => wordsOf(source).map((_, at) => `${at}-${at}`).join(' ');
  return {
    vocabularies,
    bitext: { source: sideOf(fields.map((row) => row[0]), vocabularies.source), target: sideOf(fields.map((row) => row[1]), vocabularies.target) },
    links: packRows(fields.map((row) => parseLinks(row[2] ?? inPlace(row[0]))!)),
  };
}

/** Trains a system on given links, with no aligner and no tuning. */
export async function trainOn<Data>(system: System<Data>, rows: string[], options: TrainOptions = {}, earlier?: Data) {
  const { vocabularies, bitext, links } = linkedText(rows);
  const { settings } = planTraining(options);
  const text = { bitext, links, mono: packRows([]), aligner: {} as AlignerData, settings };
  const core = await buildCore(text, inlineExecutor);
  const data = await system.train({ ...text, core, earlier }, inlineExecutor, ignoreProgress);
  const resources = trainedResources(core, settings);
  let decoder = system.open(data, resources);

  const learn = (pairs: string[]) => {
    const index = indexPhrases({ ...linkedText(pairs, vocabularies), maxPhraseLength: settings.maxPhraseLength });
    decoder = system.open(data, { ...resources, layers: [...resources.layers, { index, sign: 1 }] });
  };
  const nbest = (line: string, count: number, adjust?: DecodeRequest['adjust']) => {
    const tokens = wordsOf(line).map((form) => ({ form, protected: isMask(form) }));
    const weights = Float64Array.from(decoder.features, ({ weight }) => weight);
    const lattice = decoder.decode(sourceSentence(tokens, vocabularies.source, vocabularies.target), { weights, adjust });
    return bestPaths(lattice, weights, count).map((path) => {
      const { words, copies, features, links: wordLinks, phrases } = readPath(lattice, path);
      const forms = words.map((word, at) => (word === UNKNOWN ? tokens[copies[at]].form : vocabularies.target.word(word)));
      return { text: forms.join(' '), copies, phrases, links: formatLinks(wordLinks), features: byName(decoder.features, features) };
    });
  };
  return { data, core, vocabularies, learn, nbest, translate: (line: string) => nbest(line, 1)[0] };
}
