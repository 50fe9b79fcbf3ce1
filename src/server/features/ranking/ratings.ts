import { subjectiveErrorRate, type TranslatedSentence } from '../../../engine/metrics/sser';
import type { TranslateOptions, Translator } from '../../../project/translation/translator';
import type { Ratings } from '../../../project/work/ratings';
import { getRatings, rateTranslation, scoreRatedSources, type SubjectiveScore } from '../../../protocol/nbest';
import { breathe, type ServerContext } from '../../context';

/** The user's ratings of translations, and the subjective sentence error rate. */
export function ratings(context: ServerContext): void {
  const { pairs } = context;

  context.handle(rateTranslation, async ({ pair: id, quality, ...sentence }) => {
    const pair = pairs.get(id);
    await pair.update(() => pair.ratings.set(sentence, quality));
    return null;
  });

  context.handle(scoreRatedSources, async ({ pair, ...options }, { signal }) => {
    const [translator, saved] = [await pairs.get(pair).translator(), pairs.get(pair).ratings];
    const known = knownOutputs(translator, options);
    const outputs: TranslatedSentence[] = [];
    for (const source of new Set(saved.all.map((rating) => rating.source))) {
      if (!known.has(source)) await breathe(signal);
      const target = known.get(source) ?? translator.translate(source, options).text;
      known.set(source, target);
      outputs.push({ source, target });
    }
    return scoreOf(outputs, saved);
  });

  context.handle(getRatings, async ({ pair, sources, outputs }) => {
    await pairs.get(pair).translator();
    const saved = pairs.get(pair).ratings;
    return outputs.map((targets) => {
      const sentences = sources.map((source, index) => ({ source, target: targets[index] ?? '' }));
      return { ...scoreOf(sentences, saved), qualities: sentences.map((sentence) => saved.qualityOf(sentence) ?? null) };
    });
  });
}

function scoreOf(outputs: TranslatedSentence[], saved: Ratings): SubjectiveScore {
  const { sser, rated } = subjectiveErrorRate(outputs, saved.all);
  return { sser, rated, outputs: outputs.length };
}

const kept = new WeakMap<Translator, { state: unknown[]; outputs: Map<string, string> }>();

/** Translations by source, kept until anything that shapes them changes, so that one more rating costs one sentence. */
function knownOutputs(translator: Translator, options: TranslateOptions): Map<string, string> {
  const { corpus, confirmed, phraseRules, glossary } = translator;
  const state = [corpus.resources, confirmed.revision, phraseRules.revision, glossary.index, options.system, translator.scoring(options).weights.join()];
  const earlier = kept.get(translator);
  const outputs = earlier?.state.every((part, index) => part === state[index]) ? earlier.outputs : new Map<string, string>();
  kept.set(translator, { state, outputs });
  return outputs;
}
