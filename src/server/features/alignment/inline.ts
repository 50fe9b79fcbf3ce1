import * as z from 'zod';
import { type LinkedText, linkText, phraseAt, spansOfPhrase } from '../../../project/inspect/linked-text';
import type { Translator } from '../../../project/translation/translator';
import { getCounterpart, getHighlight, getPhraseHover } from '../../../protocol/alignment';
import type { Span } from '../../../protocol/messages';
import type { SpanLink } from '../../../protocol/translation';
import type { Side, TextPosition } from '../../../protocol/units';
import type { UnitAt } from '../../bilingual-file';
import type { ServerContext } from '../../context';
import { phraseHover } from './hover';

/** Aligning a longer text would hold up the cursor. */
const LONGEST_TEXT = 5000;

interface Spot extends Record<Side, string> {
  side: Side;
  offset: number;
  phrases?: SpanLink[];
}

/** The counterpart of the phrase under the cursor, and the hover. */
export function inline(context: ServerContext): void {
  const { connection, pairs, shared, units } = context;

  /** The model is opened first, since the document may change while that takes place. */
  const spotAt = async (uri: string, position: TextPosition): Promise<{ translator: Translator; at: UnitAt; spot: Spot } | undefined> => {
    const first = await units.at(uri, position);
    const translator = first?.side && (await first.pair.translator());
    const at = translator && (await units.at(uri, position));
    if (!translator || !at?.side) return undefined;
    return { translator, at, spot: { source: at.unit.source.text, target: at.unit.target.text, side: at.side, offset: at.offset } };
  };

  context.handle(getHighlight, async ({ uri, position }) => {
    const found = await spotAt(uri, position);
    const spans = found && counterpart(found.translator, found.spot);
    if (!found || !spans) return null;
    const { at } = found;
    return { source: spans.source.map((span) => at.locate('source', span)), target: spans.target.map((span) => at.locate('target', span)) };
  });

  context.handle(getCounterpart, async ({ pair, ...spot }) => counterpart(await pairs.get(pair).translator(), spot) ?? null);

  context.handle(getPhraseHover, async ({ pair: id, ...spot }) => {
    const pair = pairs.get(id);
    const translator = await pair.translator();
    const text = linked(translator, spot);
    return (text && phraseHover(pair, translator, text, spot)) ?? null;
  });

  shared.onHover(async ({ uri }, position) => {
    if (!(await units.at(uri, position))?.side) return undefined;
    // Not every editor answers, and none need have the setting.
    const setting: unknown = await connection.workspace.getConfiguration({ scopeUri: uri, section: 'phrasewright.hover' }).catch(() => undefined);
    const found = z.object({ enabled: z.literal(false) }).safeParse(setting).success ? undefined : await spotAt(uri, position);
    const text = found && linked(found.translator, found.spot);
    const hover = found && text && phraseHover(found.at.pair, found.translator, text, found.spot);
    return found && hover && { markdown: hover.markdown, range: found.at.locate(found.spot.side, hover.span).range };
  });
}

function linked(translator: Translator, { source, target }: Spot): LinkedText | undefined {
  return source.length + target.length > LONGEST_TEXT ? undefined : linkText(translator, source, target);
}

function counterpart(translator: Translator, spot: Spot): Record<Side, Span[]> | undefined {
  const text = linked(translator, spot);
  const words = text && phraseAt(text, spot.side, spot.offset, spot.phrases);
  return text && words?.source.length && words.target.length ? spansOfPhrase(text, words) : undefined;
}
