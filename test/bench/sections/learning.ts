import { Translator } from '../../../src/project/translation/translator';
import { ownTranslator, pairsOf, workThrough } from '../confirming';
import { percentile, type Section, timed } from '../report';

export const section: Section = {
  name: 'learning',
  needsData: true,
  async run(report, scratch) {
    for (const set of ['multi30k-raw', 'software'] as const) {
      const [translator, pairs] = [await ownTranslator(set, scratch), pairsOf(set, 'test')];
      const { times } = await workThrough(translator, pairs);
      report.figure(`${set}: learning a pair, 95th percentile`, percentile(times, 0.95), 'ms', { atMost: 50 });
      const [, opening] = await timed(() => Translator.open(translator.folder));
      report.figure(`${set}: opening the model with ${pairs.length} confirmed pairs`, opening, 'ms');
    }
  },
};
