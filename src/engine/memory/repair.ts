import { linkSource, linkTarget } from '../corpus/links';
import type { LinkedPair } from '../phrases/aligned-corpus';
import type { Options } from '../search/options';
import { FREE } from '../search/source-sentence';
import type { Span } from '../text/token';
import { editsBetween } from './edits';

/**
 * Adds, as long phrases, the parts of a memory match whose source the sentence shares, so that the search need
 * translate only what differs (after Koehn and Senellart 2010). Spans that are already required are left alone.
 * `withTails` adds the end of each part from every word on, for a translator who rewords its beginning.
 * Gives the options added.
 */
export function addMatchParts(options: Options, match: LinkedPair, withTails: boolean): number[] {
  const { words } = options.sentence;
  const end = { first: { start: words.length, end: words.length }, second: { start: match.sourceIds.length, end: 0 } };
  const added: number[] = [];
  let [start, shift] = [0, 0];
  for (const { first, second } of [...editsBetween(words, match.sourceIds), end]) {
    while (start < first.start) {
      let stop = start;
      while (stop < first.start && !options.isRequiredAt(stop)) stop++;
      while (stop > start && !addPart(options, match, { start: start + shift, end: stop + shift }, shift, added)) stop--;
      start = withTails ? start + 1 : Math.max(stop, start + 1);
    }
    [start, shift] = [first.end, second.end - first.end];
  }
  return added;
}

/** The target words linked to a span of a pair's source, unless one of them is also linked outside it. */
export function linkedSpan({ links }: Pick<LinkedPair, 'links'>, source: Span): Span | undefined {
  const reach = reachOf(links, source);
  return reach && links.some((packed) => !holds(source, linkSource(packed)) && holds(reach, linkTarget(packed))) ? undefined : reach;
}

/** From the first to the last target word that a source span is linked to. */
export function reachOf(links: Int32Array, source: Span): Span | undefined {
  const targets = links.filter((packed) => holds(source, linkSource(packed))).map(linkTarget);
  return targets.length > 0 ? { start: Math.min(...targets), end: Math.max(...targets) + 1 } : undefined;
}

function holds({ start, end }: Span, position: number): boolean {
  return position >= start && position < end;
}

/** `source` is in the match, which is `shift` positions ahead of the sentence. */
function addPart(options: Options, match: LinkedPair, source: Span, shift: number, added: number[]): boolean {
  const { links, sourceIds, targetIds } = match;
  const whole = source.end - source.start === sourceIds.length;
  const core = whole ? { start: 0, end: targetIds.length } : linkedSpan(match, source);
  if (!core) return false;
  const own = links.filter((packed) => holds(source, linkSource(packed)));
  // An option takes its placeholders in the source's order, so it cannot hold two that changed places.
  const carried = own.filter((packed) => options.sentence.protection[linkSource(packed) - shift] !== FREE).map(linkTarget);
  if (carried.some((target, at) => at > 0 && target < carried[at - 1])) return false;
  const linked = new Set(links.map(linkTarget));
  let { start, end } = core;
  while (start > 0 && !linked.has(start - 1)) start--;
  while (end < targetIds.length && !linked.has(end)) end++;
  const before = added.length;
  for (const from of new Set([core.start, start])) {
    for (const to of new Set([core.end, end])) {
      const option = options.begin(source.start - shift, source.end - shift);
      for (let at = from; at < to; at++) options.addWord(targetIds[at]);
      for (const packed of own) options.addLink(linkSource(packed) - shift, linkTarget(packed) - from);
      options.finish();
      if (!options.isExcluded(option)) added.push(option);
    }
  }
  return added.length > before;
}
