import { relativePath } from '../../../project/workspace/pair';
import { getNbest } from '../../../protocol/nbest';
import { breathe, type ServerContext } from '../../context';
import { uriOf } from '../../pair-status';
import { assertShort, describeScoring } from './sentence';

const LIST_SIZE = 100;

/** A sentence's candidates with all that re-ranking them needs, and its matches in the memory. */
export function nbest(context: ServerContext): undefined {
  context.handle(getNbest, async ({ pair: id, source, weights }, { signal }) => {
    assertShort(source);
    const pair = context.pairs.get(id);
    const translator = await pair.translator();
    // The cursor may have moved on while the model loaded.
    await breathe(signal);
    const scoring = describeScoring(translator, { weights });
    return {
      source,
      system: translator.info.systems[0],
      ...scoring,
      inUse: describeScoring(translator).weights,
      candidates: translator.nbest(source, LIST_SIZE, { weights }).map(({ text, features, phrases, match }) => ({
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
