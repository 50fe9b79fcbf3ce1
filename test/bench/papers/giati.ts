import { inlineExecutor } from '../../../src/engine/core/tasks';
import { compareSystems } from '../../../src/engine/metrics/score';
import { foldGiati } from '../../../src/engine/systems/giati/fold';
import type { GiatiData } from '../../../src/engine/systems/giati/model';
import { GIATI_FEATURES, WORDS } from '../../../src/engine/systems/giati/weights';
import { tuningProblem } from '../../../src/engine/systems/tuning-problem';
import { byName, defaultWeights, weightVector } from '../../../src/engine/systems/weights';
import { stateCount } from '../../../src/engine/transducers/graph';
import { tuneWeights } from '../../../src/engine/tune/tuner';
import { Translator } from '../../../src/project/translation/translator';
import { markdownTable } from '../report';
import { setLines, setModel } from '../sets';
import { bleuOf, verdict } from './figures';

/** BLEU, WER, states and arcs, from table 2 of the paper. */
const REPORTED = [
  ['33.1', '56.6', 786_155, 1_079_618],
  ['14.5', '62.0', 208_025, 279_830],
  ['14.9', '78.3', 208_025, 279_830],
  ['34.3', '52.3', 640_011, 891_511],
];
const NAMES = ['GIATI alone', 'Direct alone', 'Inverse alone', 'Combined', 'Combined, with a word count'];
const ROUNDS = 3;

/** González and Casacuberta's single and combined models, on software messages. */
export async function giatiExperiment(scratch: string): Promise<string> {
  const translator = await Translator.open(await setModel('software', scratch, { systems: ['giati'], tune: false }));
  const defaults = defaultWeights(GIATI_FEATURES);
  const alone = (name: string) => weightVector(GIATI_FEATURES, { [name]: 0.5, unknown: defaults.unknown });
  const start = weightVector(GIATI_FEATURES, defaults);
  const settings = [
    ...['pairModel', 'directModel', 'inverseModel'].map(alone),
    await tuneBySimplex(translator, start.with(WORDS, 0)),
    await tuneBySimplex(translator, start),
  ];
  const outputs = settings.map((weights) => setLines('software', 'test.en').map((line) =>
    translator.translate(line, { weights: byName(GIATI_FEATURES, weights), memory: false }).text));
  const { baseline, systems } = compareSystems(outputs[0], outputs.slice(1), [setLines('software', 'test.de')]);
  const sizes = settings.map((weights) => {
    const folded = foldGiati(translator.data.systems[0].data as GiatiData, weights, translator.corpus.source.vocabulary.size);
    return [stateCount(folded), folded.targets.length];
  });
  const dropped = 100 * (1 - sizes[3][1] / sizes[0][1]);
  return [
    '## GIATI in a log-linear model',
    'González and Casacuberta translate 52,844 French-English pairs of printer manuals. Their weights for the combination are 44, 38 and 18%.',
    markdownTable(['Model', 'BLEU', 'WER', 'States', 'Arcs'], REPORTED.map((row, index) => [NAMES[index], ...row])),
    'Here are the software messages, English to German, as written. The combinations are tuned by downhill simplex, and the ' +
      'sizes are those of the folded transducers. The last row is the `giati` system, whose word count the paper lacks.',
    markdownTable(
      ['Model', 'Weights, %', 'Test BLEU', 'WER', 'States', 'Arcs'],
      [baseline, ...systems].map((scores, row) => [NAMES[row], shares(settings[row]), bleuOf(scores), scores.wer.toFixed(1), ...sizes[row]]),
    ),
    `${verdict('Combining the three models', systems[2].differences.bleu, 1.2)} ` +
      `${verdict('With the word count, combining', systems[3].differences.bleu)} ` +
      `Folding drops ${dropped.toFixed(1)}% of the arcs as dead, against 17% in the paper.`,
  ].join('\n\n');
}

/** A word count that starts at zero is hidden from the tuner, and stays there. */
async function tuneBySimplex({ data: { core, settings, systems }, corpus: { source, target } }: Translator, start: Float64Array) {
  const targets = setLines('software', 'dev.de');
  const pairs = setLines('software', 'dev.en').map((line, at) =>
    ({ source: source.codec.tokens(line), target: target.codec.tokens(targets[at]) }));
  const vocabularies = { source: source.vocabulary, target: target.vocabulary };
  const problem = tuningProblem({ ...systems[0], core, settings }, pairs, vocabularies, inlineExecutor);
  const decode = async (weights: Float64Array) => {
    const lists = await problem.decode(weights);
    if (start[WORDS] === 0) for (const { features } of lists.flat()) (features as Float64Array)[WORDS] = 0;
    return lists;
  };
  return (await tuneWeights({ ...problem, decode }, start, { method: 'simplex', rounds: ROUNDS })).weights;
}

function shares(weights: Float64Array) {
  const models = [...weights.subarray(0, WORDS)];
  const total = models.reduce((sum, weight) => sum + Math.abs(weight), 0);
  return models.map((weight) => Math.round((100 * weight) / total)).join(', ');
}
