import { relativePath } from '../../../project/workspace/pair';
import { getNbest } from '../../../protocol/nbest';
import type { ServerContext } from '../../context';
import { uriOf } from '../../uris';
import { describeScoring, translatorFor } from './sentence';

const LIST_SIZE = 100;

/** A sentence's candidates with all that re-ranking them needs, and its matches in the memory. */
export function nbest(context: ServerContext): void {
  context.handle(getNbest, async ({ pair: id, source, system, weights }, { signal }) => {
    const pair = context.pairs.get(id);
    const translator = await translatorFor(pair, source, signal);
    const scoring = describeScoring(translator, { system, weights });
    return {
      source,
      ...scoring,
      inUse: describeScoring(translator, { system }).weights,
      candidates: translator.nbest(source, LIST_SIZE, { system, weights }).map(({ text, features, phrases, match }) => ({
        text,
        values: scoring.features.map(({ name }) => features[name]),
        phrases: phrases.map((phrase) => ({ source: phrase.source, target: phrase.target })),
        match: match?.percent,
        quality: pair.ratings.qualityOf({ source, target: text }),
      })),
      matches: translator.memory.matches(source).map(({ file, line, ...match }) =>
        ({ ...match, origin: { uri: uriOf(file), name: relativePath(pair.resolved.root, file), line } })),
    };
  });
}
