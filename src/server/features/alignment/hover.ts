import { PhraseBrowser } from '../../../engine/phrases/browse';
import { type Example, exampleOf, pairHits } from '../../../project/inspect/concordance';
import { type LinkedText, phraseAt, wordAt } from '../../../project/inspect/linked-text';
import { otherSide, phraseText } from '../../../project/inspect/words';
import type { Translator } from '../../../project/translation/translator';
import type { Span } from '../../../protocol/messages';
import type { SpanLink } from '../../../protocol/translation';
import type { Side } from '../../../protocol/units';
import type { Pair } from '../../pair';
import { escapeMarkdown } from '../../shared-providers';
import { placeOf } from './places';

const MOST_TRANSLATIONS = 5;
/** The shortest of so many examples is shown, cut to this many characters around its marks. */
const EXAMPLES_TRIED = 20;
const EXAMPLE_CONTEXT = 80;

/** The translations of the phrase at an offset, with their probabilities and an example. `span` is the phrase's. */
export function phraseHover(
  pair: Pair,
  translator: Translator,
  text: LinkedText,
  { side, offset, phrases }: { side: Side; offset: number; phrases?: SpanLink[] },
): { markdown: string; span: Span } | undefined {
  const words = phraseAt(text, side, offset, phrases);
  if (!words) return undefined;
  const position = wordAt(text.tokens[side], offset);
  const isRun = (run: number[]): boolean => run.length > 0 && run[run.length - 1] - run[0] === run.length - 1;
  const own = isRun(words[side]) ? words[side] : [position];
  const span = { start: text.tokens[side][own[0]].start, end: text.tokens[side][own[own.length - 1]].end };
  // The question is nearly always what else the source could have become, whichever side the pointer is on.
  const markdown = (isRun(words.source) ? describe(pair, translator, text, 'source', words) : undefined) ??
    describe(pair, translator, text, side, { ...words, [side]: [position] });
  return markdown === undefined ? undefined : { markdown, span };
}

function describe(pair: Pair, translator: Translator, text: LinkedText, side: Side, words: Record<Side, number[]>): string | undefined {
  const { corpus, phraseRules } = translator;
  const other = otherSide(side);
  const formsOf = (of: Side, ids: ArrayLike<number>): string[] => Array.from(ids, (id) => corpus[of].vocabulary.word(id));
  const [phrase, used] = [side, other].map((of) => words[of].map((at) => text.ids[of][at]));
  const all = new PhraseBrowser(corpus.resources.layers, side).pairsOf(phrase, false);
  if (all.length === 0) return undefined;
  const current = all.find(({ partner }) => partner.join() === used.join());
  const shown = all.filter((entry, rank) => rank < MOST_TRANSLATIONS || entry === current);
  const sidesOf = (partner: Int32Array): [string[], string[]] =>
    (side === 'source' ? [formsOf(side, phrase), formsOf(other, partner)] : [formsOf(other, partner), formsOf(side, phrase)]);
  const rows = shown.map((entry) => {
    const name = escapeMarkdown(phraseText(formsOf(other, entry.partner), corpus[other]));
    const rule = phraseRules.ruleOf(...sidesOf(entry.partner));
    const note = rule ? ` (${rule === 'pin' ? 'pinned' : 'banned'})` : '';
    const percent = entry.forward < 0.005 ? '\\<1%' : `${Math.round(100 * entry.forward)}%`;
    return `| ${entry === current ? `**${name}**` : name}${note} | ${percent} | ${entry.count.toLocaleString('en')} |`;
  });
  const title = `${side === 'source' ? 'Translations' : 'Sources'} of “${escapeMarkdown(phraseText(formsOf(side, phrase), corpus[side]))}”`;
  // A hover's table has next to no padding.
  const table = [`| ${title} | &emsp;Probability | &emsp;Count |`, '|:--|--:|--:|', ...rows].join('\n');
  const example = bestExample(translator, text, ...sidesOf((current ?? all[0]).partner));
  if (!example) return table;
  const { uri, line, label } = placeOf(pair, example.pair, 'source');
  const quoted = (['source', 'target'] as const).map((of) => `> ${withMarks(example.pair[of], example.marks[of])}`).join('  \n');
  return `${table}\n\n${quoted}\n\n[${escapeMarkdown(label)}](${uri}#L${line})`;
}

/** Another sentence than the one under the pointer, if there is one. */
function bestExample({ corpus }: Translator, text: LinkedText, source: string[], target: string[]): Example | undefined {
  const hits = [];
  for (const hit of pairHits(corpus, source, target)) if (hits.push(hit) === EXAMPLES_TRIED) break;
  const cost = (id: number): number => (id === text.pair?.id ? Number.MAX_SAFE_INTEGER : corpus.linked(id).sourceIds.length);
  const [best] = hits.sort((a, b) => cost(a.id) - cost(b.id));
  return best && exampleOf(corpus, best);
}

/** A phrase pair's example has one mark on each side. */
function withMarks(text: string, [{ start, end } = { start: 0, end: 0 }]: Span[]): string {
  const before = start > EXAMPLE_CONTEXT ? `…${text.slice(start - EXAMPLE_CONTEXT, start)}` : text.slice(0, start);
  const after = text.length - end > EXAMPLE_CONTEXT ? `${text.slice(end, end + EXAMPLE_CONTEXT)}…` : text.slice(end);
  const marked = text.slice(start, end);
  // Markdown shows the asterisks when punctuation inside them touches a letter outside.
  const breaks = (inner: string, outer: string): boolean => /[\p{P}\p{S}]/u.test(inner) && /[^\s\p{P}\p{S}]/u.test(outer);
  const strong = marked === '' || breaks(marked[0], before.slice(-1)) || breaks(marked.slice(-1), after.slice(0, 1)) ? '' : '**';
  return `${escapeMarkdown(before)}${strong}${escapeMarkdown(marked)}${strong}${escapeMarkdown(after)}`.trim();
}
