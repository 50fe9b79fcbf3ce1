import { byName, weightVector } from '../../../engine/systems/weights';
import { DevLists } from '../../../project/ranking/dev-lists';
import { findSystem } from '../../../project/store/model-data';
import type { Translator } from '../../../project/translation/translator';
import { decodeDevSet, estimateDevBleu, getWeights, saveWeights, tuneWeights, type Weights } from '../../../protocol/weights';
import type { ServerContext } from '../../context';
import { describeScoring } from './sentence';

/** Reading, saving, judging and tuning a system's weights. */
export function weights(context: ServerContext): void {
  const { pairs } = context;
  const listsOf = async (pair: string, system: string): Promise<DevLists> => DevLists.of(await pairs.get(pair).translator(), system);

  context.handle(getWeights, async ({ pair }) => {
    const translator = await pairs.get(pair).translator();
    const { system, features, weights: inUse } = describeScoring(translator);
    const { savedWeights } = translator;
    const presets = savedWeights.presets(system).sort().map((name) => ({ name, weights: overTuned(translator, system, savedWeights.get(system, name)) }));
    return { system, features, tuned: overTuned(translator, system), inUse, presets };
  });

  context.handle(saveWeights, ({ pair, system, weights: given, preset }) => pairs.get(pair).update(async (translator) => {
    const checked = given && describeScoring(translator, { system, weights: given }).weights;
    // Applying the tuned weights must not pin them: the next training brings its own.
    const isTuned = !preset && JSON.stringify(checked) === JSON.stringify(overTuned(translator, system));
    await translator.savedWeights.set(system, isTuned ? undefined : checked, preset);
    return null;
  }));

  context.handle(decodeDevSet, async ({ pair, system, weights: given, threads }, { signal }) => {
    const lists = await listsOf(pair, system);
    return { bleu: await lists.decode(given, { signal, threads }), sentences: lists.sentences };
  });

  context.handle(estimateDevBleu, async ({ pair, system, weights: given }) => (await listsOf(pair, system)).estimate(given) ?? null);

  context.handle(tuneWeights, async ({ pair, system, weights: start, method, threads }, { signal, report }) =>
    (await listsOf(pair, system)).tune(start, method, {
      signal,
      threads,
      onProgress: ({ fraction }) => report({ fraction }),
      onRound: ({ round, bleu, bestBleu }) => report({ round, bleu, bestBleu }),
    }));
}

/** A weight for each of the system's present features, which may not be those that `saved` was made for. */
export function overTuned(translator: Translator, system: string, saved: Weights = {}): Weights {
  const { features } = translator.decoder(system);
  return byName(features, weightVector(features, { ...findSystem(translator.data, system).weights, ...saved }));
}
