import path from 'node:path';
import { compareSystems } from '../../../src/engine/metrics/score';
import type { WordLattice } from '../../../src/engine/speech/word-lattice';
import type { Weights } from '../../../src/engine/systems/weights';
import { parseLattices } from '../../../src/formats/lattices/parse';
import { SpeechTranslator } from '../../../src/project/speech/speech-translator';
import { tuneOnLattices } from '../../../src/project/speech/tune';
import { train } from '../../../src/project/training/train';
import { Translator } from '../../../src/project/translation/translator';
import { markdownTable } from '../report';
import { setLines } from '../sets';
import { spoken, spokenCorpus, spokenReferences, writeLines } from '../spoken';
import { NARROW_SEARCH } from './search';
import { bleuOf, gainOf, verdict } from './figures';

const [ROUNDS, DEV_SIZE] = [3, 500];

const latticesOf = (part: string) => parseLattices(setLines('speech', `${part}.plf`), `${part}.plf`);
/** Each line as a lattice with one path. */
const transcriptsOf = (part: string) => parseLattices(setLines('speech', `${part}.es`).map((line) =>
  `(${line.split(' ').filter(Boolean).map((word) => `((${JSON.stringify(word)}, 0, 1),),`).join('')})`), `${part}.es`, { format: 'plf' });

/** Lattices against the recogniser's best transcript, on Fisher and CALLHOME. */
export async function speechExperiment(scratch: string): Promise<string> {
  const model = path.join(scratch, 'speech');
  const options = { tokenized: true, tune: false, ...NARROW_SEARCH, extras: [] };
  await train({ source: 'es', target: 'en', corpora: spokenCorpus(scratch, 'train'), model, options });
  const translator = await Translator.open(model);
  const dev = spokenReferences('dev').map((lines, number) => writeLines(scratch, `spoken-reference-${number}.txt`, lines.slice(0, DEV_SIZE)));
  const tune = async (lattices: WordLattice[]) =>
    (await tuneOnLattices({ model, lattices: lattices.slice(0, DEV_SIZE), references: dev, rounds: ROUNDS })).weights;
  const translate = (lattices: WordLattice[], weights: Weights) => {
    const speech = new SpeechTranslator(translator, { weights });
    return lattices.map((lattice) => speech.nbest(lattice, 1)[0]);
  };
  // The second tuning starts from the weights that the first has saved.
  const [forTranscripts, forLattices] = [await tune(transcriptsOf('dev')), await tune(latticesOf('dev'))];
  const test = latticesOf('test');
  const runs = [
    translate(transcriptsOf('test'), forTranscripts),
    translate(test, forTranscripts),
    translate(test, forLattices),
    translate(test, { ...forLattices, bigramLexicon: 0 }),
  ];
  const outputs = runs.map((run) => run.map(({ text }) => spoken(text)));
  const references = spokenReferences('test');
  const { baseline, systems } = compareSystems(outputs[0], outputs.slice(1), references, { tokenizer: 'none' });
  const [ofLexicon] = compareSystems(outputs[3], [outputs[2]], references, { tokenizer: 'none' }).systems;
  const changed = (row: number) =>
    `${Math.round((100 * runs[row].filter(({ transcript }, at) => transcript !== runs[0][at].transcript).length) / test.length)}%`;
  const names = ['Lattice, with the same weights', 'Lattice, tuned on lattices', 'The same, with the bigram lexicon switched off'];
  return [
    '## Speech: lattices against the best transcript',
    'Ney and Och derive the integrated search and its lexicon p(f_j | f_j-1, e), and leave them as an open question with no figures.',
    'Here the `phrase` system, with a narrow search and no `extras`, ' +
      'translates Spanish telephone speech from Fisher and CALLHOME (Post et al. 2013) into English. The best ' +
      'transcript is searched as a lattice with one path, so every row has the same features. Test scores are against four references, in ' +
      `lower case and without punctuation. Tuning uses the first ${DEV_SIZE} dev utterances.`,
    markdownTable(['Input', 'Test BLEU', 'Gain', 'mWER', 'Transcripts changed'], [
      ['Best transcript, tuned on those', bleuOf(baseline), '', baseline.wer.toFixed(1), ''],
      ...systems.map((scores, row) => [names[row], bleuOf(scores), gainOf(scores.differences.bleu), scores.wer.toFixed(1), changed(row + 1)]),
    ]),
    `${verdict('Searching the lattice', systems[1].differences.bleu)} ${verdict('The bigram lexicon', ofLexicon.differences.bleu)}`,
  ].join('\n\n');
}
