import type { Format } from '../../../formats/detect';
import { ghostText, isAtEnd } from '../../../project/assist/ghost-text';
import { Offer } from '../../../project/assist/offer';
import { canTypeIn, isWork } from '../../../project/assist/segments';
import { completeTarget, listInsertions, type Cursor } from '../../../protocol/loop';
import type { UnitAt } from '../../bilingual-file';
import type { ServerContext } from '../../context';
import type { Offers } from './offers';
import { isTranslated, translatorIfAny, unitWithModel } from './segment';

const TAG = /<\/?[a-z][^<>]*>/gi;

/** Ghost text, and what else can be inserted into a target. */
export function completion(context: ServerContext, offers: Offers): void {
  const { units } = context;
  const inTarget = (at: UnitAt | undefined): at is UnitAt => at?.side === 'target' && isWork(at.unit) && isTranslated(at.pair, at.file);

  context.handle(completeTarget, async (cursor, { signal }) => {
    const [at, translator] = await unitWithModel(context, cursor);
    if (!translator || !inTarget(at) || !takesGhostText(at, cursor)) return null;
    const { unit, offset, file: { targetUri: uri, format } } = at;
    if (unit.target.text === '') {
      const file = await units.of(uri);
      const same = file?.unitAt(uri, cursor.position)?.unit;
      if (!file || !same || !canTypeIn(file.parsed, same)) return null;
    }
    signal.throwIfAborted();
    const typed = unit.target.text.slice(0, offset);
    const last = offers.get(uri, unit);
    const offer = Offer.make(offers.assistant(translator), unit.source.text, typed, typed === '' ? [] : last?.choices);
    const ghost = ghostText(unit, format as Format, offset, offer.completion);
    // Text that was accepted keeps its marks.
    if (ghost && (typed === '' || offer.text !== last?.text)) offers.set(uri, unit, offer);
    offers.typeIn({ uri, key: unit.key });
    return ghost ?? null;
  });

  context.handle(listInsertions, async ({ uri, position }) => {
    const at = await units.at(uri, position);
    if (!inTarget(at)) return null;
    const { source: { text: source }, escape } = at.unit;
    const translator = await translatorIfAny(at.pair);
    const terms = (translator?.glossary.find(source) ?? []).flatMap((place) => place.terms).filter(({ kind }) => kind !== 'forbidden');
    const carried = (translator?.corpus.source.codec.tokens(source) ?? [])
      .flatMap((token) => (token.protected ? [source.slice(token.start, token.end)] : []));
    return [
      ...[...new Set(terms)].map(({ source: detail, target: label }) => ({ kind: 'term' as const, label, detail, text: escape(label) })),
      ...[...new Set([...carried, ...source.match(TAG) ?? []])].map((label) => ({ kind: 'placeholder' as const, label, text: escape(label) })),
    ];
  });
}

function takesGhostText(at: UnitAt, { position }: Cursor): boolean {
  const { unit: { state, target }, offset } = at;
  // An empty target with text is a copy of its source.
  if (!isAtEnd(at.unit, offset) || (state === 'empty' && target.text.trim() !== '')) return false;
  // Inside an escape, or between the strings of a PO entry, the cursor is at no offset of the text.
  const { start, end } = at.locate('target', { start: offset, end: offset }).range;
  return [start, end, ...(offset === target.text.length ? [at.locate('target').range.end] : [])]
    .some(({ line, character }) => line === position.line && character === position.character);
}
