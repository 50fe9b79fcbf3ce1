import { scoreCorpus } from '../../../src/engine/metrics/score';
import { Translator } from '../../../src/project/translation/translator';
import { train } from '../../../src/project/training/train';
import { type Section, timed } from '../report';
import { setLines, setRequest } from '../sets';

export const section: Section = {
  name: 'finite-state',
  needsData: true,
  async run(report, scratch) {
    const [sources, references] = ['test.es', 'test.en'].map((name) => setLines('eutrans', name));
    for (const system of ['giati', 'ttm'] as const) {
      const request = setRequest('eutrans', scratch, { systems: [system] });
      const [, training] = await timed(() => train(request));
      const translator = await Translator.open(request.model);
      const [outputs, translating] = await timed(() => sources.map((line) => translator.translate(line, { memory: false }).text));
      report.figure(`${system} on eutrans, test BLEU`, scoreCorpus(outputs, [references], { tokenizer: 'none' }).bleu, '', { atLeast: 88 });
      report.figure(`${system}, training and tuning`, training / 1000, 's', { atMost: 60 });
      report.figure(`${system}, one thread`, (1000 * sources.length) / translating, 'sentences/s', { atLeast: 100 });
    }
  },
};
