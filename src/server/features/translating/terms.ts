import { suggestTerms } from '../../../project/assist/suggest-terms';
import { counterpart, termsAt } from '../../../project/assist/term-help';
import { otherSide } from '../../../project/inspect/words';
import type { Term } from '../../../engine/terms/term';
import { changeTerms, listTermCandidates, proposeTerm } from '../../../protocol/loop';
import type { ServerContext } from '../../context';
import { escapeMarkdown } from '../../shared-providers';
import type { Offers } from './offers';
import { textsOf, unitWithModel } from './segment';

const MOST_PROPOSALS = 5;
const MOST_CANDIDATES = 100;

/** The glossary on hover, and adding to it. */
export function terms(context: ServerContext, offers: Offers): void {
  const { pairs, units, shared } = context;

  shared.onHover(async ({ uri }, position) => {
    const [at, translator] = await unitWithModel(context, { uri, position });
    const found = at?.side && translator && termsAt(translator, textsOf(at.unit), at.side, at.offset);
    return found ? { markdown: found.terms.map(describe).join('  \n'), range: at.locate(at.side, found.span).range } : undefined;
  });

  context.handle(proposeTerm, async ({ pair, text, uri, range }) => {
    const translator = await pairs.get(pair).translator();
    const [from, to] = uri && range ? [await units.at(uri, range.start), await units.at(uri, range.end)] : [];
    const side = from?.side ?? 'source';
    const proposals: string[] = [];
    if (from?.side && to?.unit.key === from.unit.key && from.unit.state !== 'empty') {
      const texts = textsOf(from.unit);
      const span = counterpart(translator, texts, side, { start: from.offset, end: to.offset });
      if (span) proposals.push(texts[otherSide(side)].slice(span.start, span.end));
    }
    if (side === 'source') {
      const alternatives = offers.assistant(translator).alternatives(text, { start: 0, end: text.length }, MOST_PROPOSALS);
      proposals.push(...(alternatives.length > 0 ? alternatives : [translator.translate(text)]).map((found) => found.text));
    }
    return { side, proposals: [...new Set(proposals)].filter((proposal) => proposal.trim() !== '' && proposal !== text) };
  });

  context.handle(changeTerms, ({ pair, change, terms: changed }) => pairs.get(pair).update(async ({ glossary }) => {
    for (const term of changed) await glossary[change](term);
    return null;
  }));

  context.handle(listTermCandidates, async ({ pair }) => suggestTerms(await pairs.get(pair).translator(), MOST_CANDIDATES));
}

function describe({ kind, source, target, admitted, note }: Term): string {
  const [from, to] = [source, target].map(escapeMarkdown);
  const rule = {
    required: `${from} → **${to}**${admitted ? ' (admitted)' : ''}`,
    forbidden: `${from} → ~~${to}~~ (forbidden)`,
    keep: `**${from}** is not translated`,
  }[kind];
  return `Glossary: ${rule}${note ? ` · *${escapeMarkdown(note.trim())}*` : ''}`;
}
