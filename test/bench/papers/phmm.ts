import { ignoreProgress, inlineExecutor } from '../../../src/engine/core/tasks';
import { rowAt } from '../../../src/engine/corpus/rows';
import { compareSystems, type Difference } from '../../../src/engine/metrics/score';
import { type AlignedCorpus, pairCount, sentenceAt } from '../../../src/engine/phrases/aligned-corpus';
import { buildCore, trainedResources } from '../../../src/engine/systems/core';
import { segmentPosteriors } from '../../../src/engine/systems/phmm/posteriors';
import { EM_ROUNDS, phraseHmmSystem } from '../../../src/engine/systems/phmm/system';
import { type PhraseHmmData, trainPhraseHmm } from '../../../src/engine/systems/phmm/train';
import { defaultWeights } from '../../../src/engine/systems/weights';
import { trainingTextOf } from '../../../src/project/training/systems';
import { tuneSystem } from '../../../src/project/training/tuning';
import { Translator } from '../../../src/project/translation/translator';
import { markdownTable } from '../report';
import { setLines, setModel } from '../sets';
import { NARROW_SEARCH } from './search';
import { bleuOf, gainOf } from './figures';

const THRESHOLDS = [2, 3, 4, 7];
const LENGTH_RATE = 0.3;
/** The extracted table, the paper's model, and that with the length model. */
const VARIANTS = [{ rounds: 0 }, { rounds: EM_ROUNDS }, { rounds: EM_ROUNDS, lengthRate: LENGTH_RATE }];

/** Andrés-Ferrer and Juan's experiment on eutrans, and the length model that they propose, as Markdown. */
export async function phraseHmmExperiment(scratch: string): Promise<string> {
  const base = await Translator.open(await setModel('eutrans', scratch, { systems: ['phmm'], ...NARROW_SEARCH }));
  const references = [setLines('eutrans', 'test.en')];
  const results = [];
  for (const threshold of THRESHOLDS) {
    const [extracted, plain, withLengths] = await runVariants(base, threshold);
    const { baseline, systems: [ofEm] } = compareSystems(extracted.outputs, [plain.outputs], references, { tokenizer: 'none' });
    const { systems: [ofLengths] } = compareSystems(plain.outputs, [withLengths.outputs], references, { tokenizer: 'none' });
    results.push({
      threshold,
      scores: [baseline, ofEm, ofLengths].map(bleuOf),
      emGain: ofEm.differences.bleu,
      lengthGain: ofLengths.differences.bleu,
      lengths: [plain.segmentLength, withLengths.segmentLength],
    });
  }
  return [
    '## The phrase-based hidden Markov model',
    'On EuTrans-I, Andrés-Ferrer and Juan report BLEU 89.1 for the extracted table and 88.5 after EM. They find that EM favours long ' +
      'phrases and beats extraction only when phrase length is restricted, and they propose a length model as the remedy.',
    'Below is test BLEU on eutrans, whose split may differ from theirs. All three tables share their links, language model, features and ' +
      'a narrow search, and hold the longer pairs needed for coverage. Each is tuned on only 100 dev pairs, so a difference ' +
      'of up to a point may be noise even where its interval excludes zero.',
    markdownTable(
      ['Longest phrase', 'Extracted', '`phmm`', 'With the length model', 'Gain from EM', 'Gain from the length model'],
      results.map(({ threshold, scores, emGain, lengthGain }) => [threshold, ...scores, gainOf(emGain), gainOf(lengthGain)]),
    ),
    `${verdict('EM', results.map(({ emGain }) => emGain))} ${verdict('The length model', results.map(({ lengthGain }) => lengthGain))}`,
    'The bias to long phrases shows in the mean source words in a segment of the training pairs, under the posteriors:',
    markdownTable(
      ['Longest phrase', '`phmm`', `With the length model (rate ${LENGTH_RATE})`],
      results.map(({ threshold, lengths }) => [threshold, ...lengths.map((length) => length.toFixed(2))]),
    ),
    biasVerdict(results.map(({ lengths }) => lengths)),
  ].join('\n\n');
}

async function runVariants({ folder, data: model }: Translator, maxPhraseLength: number) {
  const settings = { ...model.settings, maxPhraseLength };
  const core = await buildCore({ ...trainingTextOf(model), settings }, inlineExecutor);
  const { corpus } = core.phrases;
  const runs = [];
  for (const variant of VARIANTS) {
    const system = { name: 'phmm', data: trainPhraseHmm({ corpus, ...variant }, ignoreProgress), core, settings } as const;
    const { features } = phraseHmmSystem.open(system.data, trainedResources(core, settings));
    const start = { method: 'mira', weights: defaultWeights(features) } as const;
    const { weights } = await tuneSystem(system, model, model.tuningSet!, start, inlineExecutor, ignoreProgress);
    const systems = [{ name: system.name, data: system.data, weights }];
    const translator = await Translator.over(folder, { ...model, core, settings, systems }, new Date());
    const outputs = setLines('eutrans', 'test.es').map((line) => translator.translate(line, { memory: false }).text);
    runs.push({ outputs, segmentLength: meanSegmentLength(system.data, corpus) });
  }
  return runs;
}

function meanSegmentLength(data: PhraseHmmData, corpus: AlignedCorpus) {
  let [words, segments] = [0, 0];
  for (let pair = 0; pair < pairCount(corpus); pair++) {
    const [source, target] = [sentenceAt(corpus.source, pair), sentenceAt(corpus.target, pair)];
    for (const segment of segmentPosteriors(data, source, target, rowAt(corpus.links, pair))) {
      words += segment.probability * (segment.sourceEnd - segment.sourceStart);
      segments += segment.probability;
    }
  }
  return words / segments;
}

/** The bias is the growth of segments with the threshold. */
function biasVerdict(lengths: number[][]) {
  const [plain, withLengths] = [0, 1].map((variant) => lengths[lengths.length - 1][variant] - lengths[0][variant]);
  return `From the first row to the last, segments grow by ${plain.toFixed(1)} words without the length model and by ` +
    `${withLengths.toFixed(1)} with it, so it ${withLengths < plain / 4 ? 'cures' : 'does not cure'} the bias.`;
}

function verdict(change: string, gains: Difference[]) {
  const where = (holds: (gain: Difference) => boolean) => {
    const found = THRESHOLDS.filter((_, row) => holds(gains[row]));
    return found.length === 0 ? 'no length' : `length${found.length > 1 ? 's' : ''} ${new Intl.ListFormat('en-GB').format(found.map(String))}`;
  };
  return `${change} gains beyond its interval at ${where(({ low }) => low > 0)}, and loses at ${where(({ high }) => high < 0)}.`;
}
