import { ignoreProgress, inlineExecutor } from '../../../src/engine/core/tasks';
import { UNKNOWN } from '../../../src/engine/corpus/vocabulary';
import { bestPaths } from '../../../src/engine/lattice/best-paths';
import { type Derivation, readPath } from '../../../src/engine/lattice/derivation';
import type { Lattice } from '../../../src/engine/lattice/lattice';
import { compareSystems, scoreCorpus } from '../../../src/engine/metrics/score';
import type { Rescorer } from '../../../src/engine/rescoring/rescore';
import { type RescoringDecoder, secondPass } from '../../../src/engine/rescoring/second-pass';
import { type SourceSentence, sourceSentence } from '../../../src/engine/search/source-sentence';
import { defaultWeights, weightedSum, weightVector } from '../../../src/engine/systems/weights';
import { tuneWeights } from '../../../src/engine/tune/tuner';
import type { TrainOptions } from '../../../src/project/options';
import { train } from '../../../src/project/training/train';
import { tuneSystem } from '../../../src/project/training/tuning';
import { Translator } from '../../../src/project/translation/translator';
import { markdownTable } from '../report';
import { setLines, setRequest } from '../sets';
import { writeLines } from '../spoken';
import { bleuOf, gainOf, verdict } from './figures';

/** Each row's rescorers, by their places in the model, and its BLEU on mt02-05-test in tables 1 and 2 of the paper. */
const ROWS = [
  { name: 'First pass', rescorers: [], reported: '48.6' },
  { name: '+5g', rescorers: [0], reported: '51.5' },
  { name: '+6g', rescorers: [1], reported: '51.7' },
  { name: '+5g +PSM', rescorers: [0, 2], reported: '52.6' },
  { name: '+6g +PSM', rescorers: [1, 2], reported: '52.7' },
];
/** Table 3 of the paper: the penalty, BLEU and words a phrase. */
const REPORTED_SWEEP = [[-4, '48.6', 1.1], [-2, '50.1', 1.21], [0, '51.1', 1.58], [2, '49.9', 1.86], [4, '48.7', 2.02]] as const;
const [FIRST_PASS_ROUNDS, SECOND_PASS_ROUNDS, LIST_SIZE] = [3, 2, 50];
const DEV_SIZE = 250;

const linesOf = (part: string, language: string) =>
  setLines('bible', `${part}.${language}`).slice(0, part === 'dev' ? DEV_SIZE : undefined);

/** A sentence with its first-pass lattice, which every row shares. */
interface Decoded {
  readonly sentence: SourceSentence;
  readonly lattice: Lattice;
}

/** Blackwood, de Gispert and Byrne's two rescoring passes, and their sweep of the insertion penalty, on the Bible. */
export async function segmentationExperiment(scratch: string): Promise<string> {
  const experiment = await Experiment.prepare(scratch);
  const [dev, test] = [experiment.decode('dev'), experiment.decode('test')];
  const runs = [];
  for (const row of ROWS) {
    const rescorers = row.rescorers.map((place) => experiment.decoder.rescorers[place]);
    const weights = await experiment.tune(dev, rescorers);
    runs.push({ rescorers, weights, outputs: experiment.translate(test, rescorers, weights).map(({ text }) => text) });
  }
  const outputs = runs.map((run) => run.outputs);
  const compare = (base: number, others: string[][]) =>
    compareSystems(outputs[base], others, [linesOf('test', 'en')], { tokenizer: 'none' });
  const { baseline, systems } = compare(0, outputs.slice(1));
  const [sixOverFive, segmentationOverFive] = compare(1, outputs.slice(2, 4)).systems;
  return [
    '## Phrasal segmentation models',
    'Blackwood, de Gispert and Byrne translate NIST Arabic-English. Their first pass has a 4-gram model of about a billion words. ' +
      'Their stupid-backoff models (5g, 6g) see 4.7 billion words, and their phrasal segmentation model (PSM) 1.8 billion.',
    `Here \`ttm\` translates the Bible from Spanish to English, also with a 4-gram first pass. All its models see the same ` +
      `${experiment.translator.info.targetWords.toLocaleString('en')} words, so the second pass brings no new text. Each row rescores the ` +
      "same lattices, and tunes its own weights with those of the first pass's score, language model and word count. " +
      `Tuning uses the first ${DEV_SIZE} dev pairs.`,
    markdownTable(['Pass', 'BLEU in the paper', 'Test BLEU here', 'Gain over the first pass'], ROWS.map(({ name, reported }, row) =>
      [name, reported, bleuOf(row === 0 ? baseline : systems[row - 1]), row === 0 ? '' : gainOf(systems[row - 1].differences.bleu)])),
    [
      verdict('The 5-gram model', systems[0].differences.bleu, 2.9),
      verdict('Going from 5 to 6', sixOverFive.differences.bleu, 0.2),
      verdict('Adding the PSM to the 5-gram model', segmentationOverFive.differences.bleu, 1.1),
    ].join(' '),
    ...sweep(experiment, dev, runs[3].rescorers, runs[3].weights),
  ].join('\n\n');
}

function sweep(experiment: Experiment, dev: Decoded[], rescorers: Rescorer[], weights: Float64Array) {
  const [scale, perPhrase] = weights.subarray(-2);
  const rows = REPORTED_SWEEP.map(([penalty, ...reported]) => {
    const found = experiment.translate(dev, rescorers, weights.with(-1, -penalty * Math.abs(scale)));
    const total = (of: (derivation: Derivation) => number) => found.reduce((sum, { derivation }) => sum + of(derivation), 0);
    const scores = scoreCorpus(found.map(({ text }) => text), [linesOf('dev', 'en')], { tokenizer: 'none', confidence: true });
    return { penalty, reported, scores, length: total(({ words }) => words.length) / total(({ features }) => features.at(-1)!) };
  });
  const bleus = rows.map(({ scores }) => scores.bleu);
  const lengthens = rows.every(({ length }, row) => row === 0 || length > rows[row - 1].length);
  return [
    'The phrase insertion penalty is swept on dev, with +5g +PSM. It is in natural logarithms of the PSM. ' +
      `Tuning gave the PSM a weight of ${scale.toPrecision(2)} and a penalty of ${(-perPhrase / Math.abs(scale)).toFixed(1)}.`,
    markdownTable(
      ['Penalty', 'BLEU in the paper', 'Words a phrase in the paper', 'Dev BLEU here', 'Words a phrase here'],
      rows.map(({ penalty, reported, scores, length }) => [penalty, ...reported, bleuOf(scores), length.toFixed(2)]),
    ),
    `A higher penalty ${lengthens ? 'gives' : 'does not always give'} longer phrases. ` +
      `BLEU moves by ${(Math.max(...bleus) - Math.min(...bleus)).toFixed(1)} over the sweep, against 2.5 in the paper.`,
  ];
}

class Experiment {
  static async prepare(scratch: string) {
    const options: TrainOptions = { systems: ['ttm'], order: 4, rescorers: ['5gram', '6gram', 'segmentation'], tune: false };
    const [dev] = ['es', 'en'].map((language) => writeLines(scratch, `bible-dev.${language}`, linesOf('dev', language)));
    const request = { ...setRequest('bible', scratch, options), dev: [dev] };
    await train(request);
    const translator = await Translator.open(request.model);
    const decoder = translator.decoder() as RescoringDecoder;
    const { data } = translator;
    const { features } = decoder.firstPass;
    const choices = { method: 'mira', weights: defaultWeights(features), rounds: FIRST_PASS_ROUNDS } as const;
    const firstPass = { name: 'ttm', data: {}, core: data.core, settings: data.settings } as const;
    const { weights } = await tuneSystem(firstPass, data, data.tuningSet!, choices, inlineExecutor, ignoreProgress);
    return new Experiment(translator, decoder, weightVector(features, weights));
  }

  private constructor(readonly translator: Translator, readonly decoder: RescoringDecoder, private readonly firstWeights: Float64Array) {}

  decode(part: string): Decoded[] {
    const { source, target } = this.translator.corpus;
    return linesOf(part, 'es').map((line) => {
      const sentence = sourceSentence(source.codec.tokens(line), source.vocabulary, target.vocabulary);
      return { sentence, lattice: this.decoder.firstPass.decode(sentence, { weights: this.firstWeights }) };
    });
  }

  translate(sentences: Decoded[], rescorers: Rescorer[], weights: Float64Array) {
    return sentences.map((decoded) => {
      const [derivation] = this.best(decoded, rescorers, weights, 1);
      return { derivation, text: this.spell(decoded, derivation).join(' ') };
    });
  }

  /** The tuner sees the first pass as one feature, then two of its features again, then the rescorers'. */
  async tune(dev: Decoded[], rescorers: Rescorer[]) {
    const { firstWeights } = this;
    if (rescorers.length === 0) return firstWeights;
    const again = ['languageModel', 'words'].map((name) => this.decoder.features.findIndex((feature) => feature.name === name));
    const widen = (few: Float64Array) => Float64Array.of(
      ...firstWeights.map((weight, at) => few[0] * weight + (again.includes(at) ? few[1 + again.indexOf(at)] : 0)),
      ...few.subarray(1 + again.length),
    );
    const narrow = (all: Float64Array) => [weightedSum(all, firstWeights), ...again.map((at) => all[at]), ...all.subarray(firstWeights.length)];
    const ids = new Map<string, number>();
    const encode = (words: string[]) => Int32Array.from(words, (word) => ids.get(word) ?? ids.set(word, ids.size).size - 1);
    const decode = async (few: Float64Array) => dev.map((decoded) => this.best(decoded, rescorers, widen(few), LIST_SIZE)
      .map((derivation) => ({ words: encode(this.spell(decoded, derivation)), features: narrow(derivation.features) })));
    const references = linesOf('dev', 'en').map((line) => [encode(line.split(' '))]);
    const start = Float64Array.of(1, 0, 0, ...rescorers.flatMap(({ features }) => features.map(({ weight }) => weight)));
    return widen((await tuneWeights({ references, decode }, start, { method: 'mert', rounds: SECOND_PASS_ROUNDS })).weights);
  }

  private best({ sentence, lattice }: Decoded, rescorers: Rescorer[], weights: Float64Array, count: number) {
    const rescored = secondPass(lattice, weights, rescorers, sentence.words.length);
    return bestPaths(rescored, weights, count).map((path) => readPath(rescored, path));
  }

  private spell({ sentence }: Decoded, { words, copies }: Derivation) {
    return words.map((word, at) => (word === UNKNOWN ? sentence.forms[copies[at]] : this.translator.corpus.target.vocabulary.word(word)));
  }
}
