import { InputError } from '../engine/core/errors';

export interface LanguagePair {
  readonly source: string;
  readonly target: string;
}

/** How well a tag found in a file fits the one asked for. Higher is better, and 0 is no fit. */
export const Fit = { none: 0, otherRegion: 1, broaderOrNarrower: 2, exact: 3 } as const;

export function languageFit(found: string, wanted: string): number {
  const [a, b] = [parseTag(found), parseTag(wanted)];
  if (a.tag === b.tag) return Fit.exact;
  if (a.language !== b.language) return Fit.none;
  if (a.tag === a.language || b.tag === b.language) return Fit.broaderOrNarrower;
  if (a.script !== b.script) return Fit.none;
  return a.region && b.region && a.region !== b.region ? Fit.otherRegion : Fit.broaderOrNarrower;
}

/** The indices of the two different tags that best fit the pair, or undefined. The first of equals wins. */
export function choosePair(tags: readonly (string | undefined)[], pair: LanguagePair): [number, number] | undefined {
  // Between two variants of one language, the region is the whole point.
  const least = parseTag(pair.source).language === parseTag(pair.target).language ? Fit.broaderOrNarrower : Fit.otherRegion;
  const ranked = (wanted: string): { index: number; fit: number }[] =>
    tags
      .map((tag, index) => ({ index, fit: tag ? languageFit(tag, wanted) : Fit.none }))
      .filter(({ fit }) => fit >= least)
      .sort((a, b) => b.fit - a.fit)
      .slice(0, 2);
  let best: [number, number] | undefined;
  let bestFit = 0;
  for (const source of ranked(pair.source)) {
    for (const target of ranked(pair.target)) {
      if (source.index === target.index || source.fit + target.fit <= bestFit) continue;
      best = [source.index, target.index];
      bestFit = source.fit + target.fit;
    }
  }
  return best;
}

/** Whether a file with these declared languages runs the way of `pair`. An undeclared side fits anything. */
export function directionOf(declared: Partial<LanguagePair>, pair: LanguagePair): 'forward' | 'reversed' | undefined {
  const score = (source: string, target: string): number => {
    const fits = [[declared.source, source], [declared.target, target]].map(([tag, wanted = '']) =>
      tag ? languageFit(tag, wanted) : Fit.otherRegion);
    return fits.includes(Fit.none) ? 0 : fits[0] + fits[1];
  };
  const [forward, reversed] = [score(pair.source, pair.target), score(pair.target, pair.source)];
  if (reversed > forward) return 'reversed';
  return forward > 0 ? 'forward' : undefined;
}

/** A sound file that holds other languages. Among several corpora it is only a warning. */
export class OtherLanguagesError extends InputError {
  constructor(file: string, pair: LanguagePair, found: Iterable<string | undefined>) {
    const languages = [...new Set(found)].filter(Boolean).slice(0, 30).join(', ');
    super(`nothing here pairs ${pair.source} with ${pair.target}; the file holds ${languages || 'no language tags'}. ` +
      'Check the source and target languages', { file });
  }
}

export interface ParsedTag {
  /** In standard form: `EN_gb` gives `en-GB` and `deu` gives `de`. A made-up code is only lower-cased. */
  readonly tag: string;
  readonly language: string;
  /** As given, or else the likely one. */
  readonly script?: string;
  readonly region?: string;
}

const parsedTags = new Map<string, ParsedTag>();
const MOST_CACHED_TAGS = 10_000;

export function parseTag(text: string): ParsedTag {
  let parsed = parsedTags.get(text);
  if (!parsed) {
    if (parsedTags.size >= MOST_CACHED_TAGS) parsedTags.clear();
    parsedTags.set(text, (parsed = parseNewTag(text)));
  }
  return parsed;
}

function parseNewTag(text: string): ParsedTag {
  // POSIX locales add a charset and a modifier, and Android puts an r before the region.
  const plain = text.trim().toLowerCase().replace(/\.[\w-]+/, '').replace('@latin', '-latn').replace(/@.*/, '')
    .replaceAll('_', '-').replace(/-r([a-z]{2})$/, '-$1').replace(/^(\w+)-([a-z]{2})-latn$/, '$1-latn-$2');
  try {
    const locale = new Intl.Locale(plain.replace(/^no\b/, 'nb'));
    const { baseName: tag, language, region } = locale;
    if (language) return { tag, language, region, script: locale.maximize().script };
  } catch {
    // Not BCP 47: it still matches itself.
  }
  return { tag: plain, language: plain.split('-')[0] };
}
