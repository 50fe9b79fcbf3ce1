import path from 'node:path';
import { compareSystems, scoreCorpus } from '../../../src/engine/metrics/score';
import { train } from '../../../src/project/training/train';
import { Translator } from '../../../src/project/translation/translator';
import { type Report, type Section, timed } from '../report';
import { setLines, setRequest } from '../sets';
import { spoken, spokenCorpus, spokenReferences } from '../spoken';

const EUTRANS_TARGETS = [
  { system: 'word', bleu: 60 },
  { system: 'template', bleu: 85 },
  { system: 'phmm', bleu: 88.5, seconds: 60, speed: 100 },
] as const;

/** Ney and Och's mWER on Verbmobil. They have no phrase system. */
const PAPER_MWER = { word: '38.2', template: '36.0', phrase: '' };
const SPEECH_SYSTEMS = ['word', 'template', 'phrase'] as const;

export const section: Section = {
  name: 'word-systems',
  needsData: true,
  async run(report, scratch) {
    await measureEutrans(report, scratch);
    await measureSpeech(report, scratch);
  },
};

async function measureEutrans(report: Report, scratch: string) {
  const [sources, references] = ['test.es', 'test.en'].map((name) => setLines('eutrans', name));
  for (const target of EUTRANS_TARGETS) {
    const { system, bleu, seconds, speed } = { seconds: undefined, speed: undefined, ...target };
    const request = setRequest('eutrans', scratch, { systems: [system] });
    const [, trainingTime] = await timed(() => train(request));
    const translator = await Translator.open(request.model);
    const [outputs, time] = await timed(() => sources.map((line) => translator.translate(line, { memory: false }).text));
    report.figure(`${system} on eutrans, test BLEU`, scoreCorpus(outputs, [references], { tokenizer: 'none' }).bleu, '', { atLeast: bleu });
    report.figure(`${system} on eutrans, training and tuning`, trainingTime / 1000, 's', { atMost: seconds });
    report.figure(`${system} on eutrans, one thread`, (1000 * sources.length) / time, 'sentences/s', { atLeast: speed });
  }
}

async function measureSpeech(report: Report, scratch: string) {
  const model = path.join(scratch, 'spoken-word-systems');
  const options = { tokenized: true, systems: [...SPEECH_SYSTEMS] };
  await train({ source: 'es', target: 'en', corpora: spokenCorpus(scratch, 'train'), dev: spokenCorpus(scratch, 'dev'), model, options });
  const translator = await Translator.open(model);
  const [word, ...others] = SPEECH_SYSTEMS.map((system) =>
    setLines('speech', 'test.es').map((line) => spoken(translator.translate(line, { system, memory: false }).text)));
  const references = spokenReferences('test');
  const { baseline, systems } = compareSystems(word, others, references, { tokenizer: 'none' });
  const differences = ['', ...systems.map(({ differences: { wer } }) =>
    `${wer.value.toFixed(1)} (${wer.low.toFixed(1)} to ${wer.high.toFixed(1)})`)];
  report.table(
    ['System', 'mWER on speech', 'Less that of `word` (95% interval)', 'BLEU', "The paper's mWER on Verbmobil"],
    [baseline, ...systems].map(({ wer, bleu }, row) =>
      [`\`${SPEECH_SYSTEMS[row]}\``, wer.toFixed(1), differences[row], bleu.toFixed(1), PAPER_MWER[SPEECH_SYSTEMS[row]]]),
  );
}
