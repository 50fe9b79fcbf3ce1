import { linkSource, linkTarget } from '../../engine/corpus/links';
import { isWordLike } from '../../engine/text/token';
import { placesOf, textSpan, wordingOf } from '../../engine/terms/wording';
import { otherSide, type Side } from '../inspect/words';
import { isMinorWord } from '../model/minor-words';
import { tokensWithin } from '../translation/guidance';
import { type Span, spanOver } from '../translation/translation';
import type { Translator } from '../translation/translator';
import type { TermIssue } from '../../engine/terms/check';
import type { TermPlace } from '../work/glossary';

type Texts = Readonly<Record<Side, string>>;

/** The words on the other side of a pair that a span is aligned with, without articles and the like at their edges. */
export function counterpart({ corpus }: Translator, texts: Texts, side: Side, span: Span): Span | undefined {
  const other = otherSide(side);
  const ids = { source: corpus.source.ids(texts.source), target: corpus.target.ids(texts.target) };
  const { start, end } = tokensWithin(corpus[side].codec.tokens(texts[side]), span);
  if (start < 0 || ids[other].length === 0) return undefined;
  const tokens = corpus[other].codec.tokens(texts[other]);
  const [own, across] = side === 'source' ? [linkSource, linkTarget] : [linkTarget, linkSource];
  const linked = [...corpus.aligner.align(ids.source, ids.target).links]
    .filter((link) => start <= own(link) && own(link) < end)
    .map(across)
    .filter((at) => isWordLike(tokens[at].form) && !tokens[at].protected);
  const major = linked.filter((at) => ids[other][at] < 0 || !isMinorWord(corpus, other, ids[other][at]));
  const found = major.length > 0 ? major : linked;
  return found.length > 0 ? spanOver(tokens, Math.min(...found), Math.max(...found) + 1) : undefined;
}

/** Each way to mend a departure from the glossary, as the title of a quick fix and the new target. */
export function termFixes(translator: Translator, texts: Texts, issue: TermIssue): { title: string; text: string }[] {
  const { source, target } = texts;
  const terms = translator.glossary.find(source).find(({ span }) => span.start === issue.source?.start && span.end === issue.source.end)?.terms;
  const wanted = (terms ?? []).filter(({ kind }) => kind !== 'forbidden').map((term) => term.target);
  const wrong = issue.target ?? (issue.source && counterpart(translator, texts, 'source', issue.source));
  if (!wrong) return [];
  const [before, old, after] = [target.slice(0, wrong.start), target.slice(wrong.start, wrong.end), target.slice(wrong.end)];
  if (wanted.length === 0) return [{ title: `Remove “${old}”`, text: before + (/(^|\s)$/.test(before) ? after.replace(/^ /, '') : after) }];
  return wanted.map((term) => {
    const startsSentence = wrong.start === 0 && /^\p{Lu}/u.test(old) && issue.term.kind !== 'keep';
    const text = startsSentence ? term.replace(/^./u, (letter) => letter.toUpperCase()) : term;
    return { title: `Replace “${old}” with “${text}”`, text: before + text + after };
  });
}

/** The glossary's entry for the words at an offset of either side. */
export function termsAt({ glossary, corpus }: Translator, texts: Texts, side: Side, offset: number): TermPlace | undefined {
  if (side === 'source') return glossary.at(texts.source, offset);
  const { codec } = corpus.target;
  const { tokens, folded } = wordingOf(texts.target, codec);
  for (const { terms } of glossary.find(texts.source)) {
    const span = terms.flatMap(({ target }) => placesOf(wordingOf(target, codec).folded, folded, codec.language.code))
      .map((place) => textSpan(tokens, place))
      .find(({ start, end }) => start <= offset && offset <= end);
    if (span) return { span, terms };
  }
  return undefined;
}
