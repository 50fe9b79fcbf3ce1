// What a frame waits for while a slider is dragged: the n-best panel's own ranking and marking, and the estimate of dev BLEU.
import { Random } from '../../../src/engine/core/random';
import { byName } from '../../../src/engine/systems/weights';
import { DevLists } from '../../../src/project/ranking/dev-lists';
import { Translator } from '../../../src/project/translation/translator';
import { rank } from '../../../webview/nbest/rank';
import { differences } from '../../../webview/ranking/differences';
import { percentile, type Section, timed } from '../report';
import { setLines, setModel } from '../sets';

const [SENTENCES, LIST_SIZE, MOVES, FRAME] = [100, 100, 10, 16];

export const section: Section = {
  name: 'reranking',
  needsData: true,
  async run(report, scratch) {
    const translator = await Translator.open(await setModel('multi30k', scratch));
    const scoring = translator.scoring();
    const features = [...scoring.features];
    const inUse = byName(features, scoring.weights);
    const random = new Random(1);
    const moved = () => ({ ...inUse, [features[random.below(features.length)].name]: 2 * random.next() - 1 });

    const lists = setLines('multi30k', 'test.en').slice(0, SENTENCES)
      .map((source) => translator.nbest(source, LIST_SIZE).map((each) => ({ text: each.text, values: features.map(({ name }) => each.features[name]), phrases: [] })))
      .filter((candidates) => candidates.length === LIST_SIZE);
    const rerankings: number[] = [];
    for (const candidates of lists) {
      for (const weights of Array.from({ length: MOVES }, moved)) {
        const [, time] = await timed(() => rank({ features, candidates }, weights)
          .map(({ candidate }, _, [best]) => differences(candidate.text, best.candidate.text)));
        rerankings.push(time);
      }
    }
    const what = `multi30k: re-ranking a ${LIST_SIZE}-best list and marking all its differences, over ${lists.length} lists`;
    report.figure(`${what}, median`, percentile(rerankings, 0.5), 'ms');
    report.figure(`${what}, 95th percentile`, percentile(rerankings, 0.95), 'ms', { atMost: FRAME });

    const dev = DevLists.of(translator, 'phrase');
    const [, decoding] = await timed(() => dev.decode(inUse));
    const estimates: number[] = [];
    for (const weights of Array.from({ length: SENTENCES }, moved)) estimates.push((await timed(() => dev.estimate(weights)))[1]);
    report.figure(`multi30k: dev BLEU from the kept lists of ${dev.sentences} sentences, 95th percentile`, percentile(estimates, 0.95), 'ms', { atMost: FRAME });
    report.figure('multi30k: decoding the tuning set when a slider is let go', decoding / 1000, 's');
  },
};
