// The translator's loop on the test sets: typing with completion, memory look-up, and learning from each sentence.
import path from 'node:path';
import { scoreCorpus } from '../../../src/engine/metrics/score';
import { byName } from '../../../src/engine/systems/weights';
import { Assistant } from '../../../src/project/assist/assistant';
import { train } from '../../../src/project/training/train';
import { type TranslateOptions, Translator } from '../../../src/project/translation/translator';
import { ownTranslator, type Pair, pairsOf, workThrough } from '../confirming';
import { percentile, type Report, type Section } from '../report';
import { setFile, setRequest } from '../sets';
import { foreseeWords, typeReference } from '../typist';

/** Brute force compares a query with every pair, so it gets only some of the queries. */
const BRUTE_FORCED = 200;

export const section: Section = {
  name: 'loop',
  needsData: true,
  async run(report, scratch) {
    for (const set of ['multi30k-raw', 'software'] as const) {
      const [translator, pairs] = [await ownTranslator(set, scratch), pairsOf(set, 'test')];
      measureTyping(report, set, translator, pairs);
      measureMemory(report, set, translator, pairs);
    }
    await measureAdaptation(report, scratch, pairsOf('software', 'dev'), pairsOf('software', 'test'));
  },
};

function measureTyping(report: Report, set: string, translator: Translator, pairs: Pair[]) {
  const assistant = new Assistant(translator);
  const totals = { keystrokes: 0, characters: 0, words: 0, wordsForeseen: 0 };
  const times: number[] = [];
  for (const { source, target } of pairs) {
    typeReference(target, (typed) => clocked(times, () => assistant.complete(source, typed)), totals);
    foreseeWords(target, (typed) => assistant.complete(source, typed), totals);
  }
  report.figure(`${set}: completion, 95th percentile`, percentile(times, 0.95), 'ms', { atMost: 20 });
  report.figure(`${set}: keystrokes saved`, 100 * (1 - totals.keystrokes / totals.characters), '%', { atLeast: 50 });
  report.figure(`${set}: next-word accuracy`, (100 * totals.wordsForeseen) / totals.words, '%');
}

function measureMemory(report: Report, set: string, { memory, corpus }: Translator, pairs: Pair[]) {
  const times: number[] = [];
  const best = pairs.map(({ source }) => clocked(times, () => memory.matches(source)).at(0));
  report.figure(`${set}: fuzzy look-up, 95th percentile`, percentile(times, 0.95), 'ms', { atMost: 20 });
  const sources = Array.from({ length: corpus.trainedCount }, (_, id) => corpus.pair(id)!.sourceIds);
  const agreeing = pairs.slice(0, BRUTE_FORCED).filter(({ source }, index) => {
    const query = corpus.source.ids(source);
    const highest = sources.reduce((most, words) => Math.max(most, similarity(query, words)), 0);
    return best[index] ? similarity(query, corpus.source.ids(best[index].source)) === highest : highest < 0.5;
  });
  report.figure(`${set}: best matches as good as brute force's, of ${BRUTE_FORCED}`, agreeing.length, '', { atLeast: BRUTE_FORCED });
}

/** A model of image captions meets software messages. */
async function measureAdaptation(report: Report, scratch: string, dev: Pair[], test: Pair[]) {
  const translator = await ownTranslator('multi30k-raw', scratch);
  const bleuOf = (outputs: string[]) => scoreCorpus(outputs, [test.map(({ target }) => target)]).bleu;
  const frozen = (model: Translator, options?: TranslateOptions) => bleuOf(test.map(({ source }) => model.translate(source, options).text));
  const unchanged = frozen(translator);
  await workThrough(translator, dev);
  const afterDev = frozen(translator);
  const online = bleuOf((await workThrough(translator, test)).outputs);
  const request = setRequest('multi30k-raw', scratch, { tune: false });
  const model = path.join(scratch, 'loop-retrained');
  await train({ ...request, model, dev: undefined, corpora: [...request.corpora, setFile('software', 'dev.en')] });
  const { features, weights } = translator.scoring();
  const retrained = frozen(await Translator.open(model), { weights: byName(features, weights) });
  report.table(['multi30k-raw model on the software test set', 'BLEU'], [
    ['As trained', unchanged],
    ['After learning dev a pair at a time', afterDev],
    ['Retrained with dev, same weights', retrained],
    ['After dev, learning after each test sentence too', online],
  ]);
  report.figure('Gain from learning after each sentence', online - unchanged, 'BLEU', { atLeast: 10 });
  report.figure('Distance between learning a pair at a time and retraining', Math.abs(retrained - afterDev), 'BLEU', { atMost: 1 });
}

function clocked<T>(times: number[], work: () => T): T {
  const start = performance.now();
  const result = work();
  times.push(performance.now() - start);
  return result;
}

/** By the whole table of edit distances, with no pruning. */
function similarity(first: Int32Array, second: Int32Array) {
  let above = Array.from({ length: second.length + 1 }, (_, column) => column);
  for (const word of first) {
    const row = [above[0] + 1];
    for (let at = 0; at < second.length; at++) row.push(Math.min(row[at] + 1, above[at + 1] + 1, above[at] + Number(word !== second[at])));
    above = row;
  }
  const longer = Math.max(first.length, second.length);
  return (longer - above[second.length]) / longer;
}
