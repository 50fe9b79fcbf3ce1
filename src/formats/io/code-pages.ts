import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { parseTag } from '../languages';

/**
 * The likeliest legacy code page of `sample`. The languages narrow it to the few that were ever used for them,
 * which is far surer on short text than byte statistics; those decide only when no language is known.
 */
export function guessCodePage(sample: Buffer, languages: readonly string[]): string {
  const bytes = sample.subarray(0, SAMPLE_BYTES);
  const ofLanguages = languages.map(codePagesOf);
  // Whatever holds Polish or Russian also holds English, so the other language's pages come first.
  const specific = ofLanguages.filter((pages) => pages !== WESTERN).flat();
  const candidates = languages.length > 0 ? [...specific, ...WESTERN] : [...statisticalGuess(bytes), ...WESTERN];
  const alphabet = languages.map((tag) => ALPHABETS.get(parseTag(tag).language) ?? '').join('');
  const scored = candidates.map((page, rank) => ({
    page,
    oddness: oddness(iconv.decode(bytes, page), alphabet) + rank * RANK_COST,
  }));
  return scored.reduce((best, next) => (next.oddness < best.oddness ? next : best)).page;
}

const SAMPLE_BYTES = 1 << 16;
const RANK_COST = 0.4;
const WESTERN = ['windows-1252', 'macintosh', 'cp850'];

const BY_LANGUAGE: [languages: string, pages: string[]][] = [
  ['bs cs hr hu pl ro sk sl sq', ['windows-1250', 'iso-8859-2']],
  ['et lt lv', ['windows-1257']],
  ['az tr', ['windows-1254']],
  ['vi', ['windows-1258']],
  ['uk', ['windows-1251', 'koi8-u']],
  ['sr', ['windows-1251', 'windows-1250']],
];

/** Windows-1250 and ISO-8859-2 swap some of these letters for others, so only a language's own alphabet tells them apart. */
const CONFUSED_LETTERS = /[ąľśšťźž]/giu;
const ALPHABETS = new Map(Object.entries({ bs: 'šž', cs: 'šťž', hr: 'šž', pl: 'ąśź', sk: 'ľšťž', sl: 'šž' }));

const BY_SCRIPT = new Map([
  ['Cyrl', ['windows-1251', 'koi8-r', 'cp866']],
  ['Grek', ['windows-1253', 'iso-8859-7']],
  ['Hebr', ['windows-1255']],
  ['Arab', ['windows-1256', 'iso-8859-6']],
  ['Thai', ['windows-874']],
  ['Jpan', ['shift_jis', 'euc-jp']],
  ['Kore', ['cp949']],
  ['Hans', ['gb18030', 'big5']],
  ['Hant', ['big5', 'gb18030']],
]);

function codePagesOf(tag: string): string[] {
  const { language, script = '' } = parseTag(tag);
  return (
    BY_LANGUAGE.find(([languages]) => languages.split(' ').includes(language))?.[1] ?? BY_SCRIPT.get(script) ?? WESTERN
  );
}

function statisticalGuess(bytes: Buffer): string[] {
  const best = analyse(bytes).find(({ name }) => !/^(UTF|ASCII|ISO-8859-1$)/.test(name) && iconv.encodingExists(name));
  return best && best.confidence >= 50 ? [best.name.toLowerCase()] : [];
}

/** What text read in the wrong code page is full of, and real text is not. */
const ODDITIES: [pattern: RegExp, cost: number][] = [
  [/[\uFFFD\u0080-\u009F\p{Co}]/gu, 5],
  [/[\uFF61-\uFF9F\u2500-\u259F]/g, 1],
  [/\p{Ll}(?![A-Z])\p{Lu}/gu, 1],
  [/(?<=\p{L})[†‡ˆ‰˜¤¦¨¬¯±¶¸¹¼½¾÷×¢£¥§µ]|[†‡ˆ‰˜¤¦¨¬¯±¶¸¹¼½¾÷×¢£¥§](?=\p{L})|\p{L}[¡¿³©®«»‚„‹›]\p{L}/gu, 1],
  [/[À-ÿ]{4}|[a-z][\p{sc=Cyrl}\p{sc=Grek}\p{sc=Hebr}]|[a-z]\p{sc=Han}[a-z]/gu, 1],
  [/(?![A-Z])\p{Lu}{2}/gu, 0.1],
];

function oddness(text: string, alphabet: string): number {
  const foreign = alphabet
    ? (text.match(CONFUSED_LETTERS) ?? []).filter((letter) => !alphabet.includes(letter.toLowerCase()))
    : [];
  return ODDITIES.reduce((sum, [pattern, cost]) => sum + cost * (text.match(pattern)?.length ?? 0), foreign.length);
}
