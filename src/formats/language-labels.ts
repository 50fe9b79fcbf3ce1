// Languages as people write them: by code or by name, as in column headers.
import { type LanguagePair, parseTag } from './languages';

/** The tag that a header such as `Spanish`, `Español (México)`, `es_MX` or `Target (es)` stands for. */
export function languageOfLabel(label: string, pair?: LanguagePair): string | undefined {
  if (label.length > LONGEST_LABEL) return undefined;
  const text = label
    .trim()
    .replace(/\s*[:*]$/, '')
    .replace(/^([a-z]{2}) ([a-z]{2})$/i, (all, a, b) => (isAskedFor(a, pair) ? `${a}-${b}` : all));
  if (text === '') return undefined;
  const asked = pair && [pair.source, pair.target].find((tag) => parseTag(tag).tag === parseTag(text).tag);
  // A column headed "ID" or "No" numbers the rows, unless that language is asked for.
  if (/^(id|no|nr)$/i.test(text) && !isAskedFor(text, pair)) return undefined;
  if (asked ?? isLanguageTag(text)) return text;
  const names = languageNames(pair);
  const whole = names.get(fold(text));
  if (whole) return whole;
  const [, outside, inside] = /^(.*?)\s*[([](.+)[)\]]$/.exec(text) ?? [];
  if (inside) {
    const [main, note] = [outside, inside].map((part) => languageOfLabel(part, pair));
    if (!main) return ROLE_WORDS.test(outside) || outside === '' ? note : undefined;
    if (note && parseTag(note).language === parseTag(main).language && isLanguageTag(inside)) return note;
    return isLanguageTag(`${main}-${inside}`) ? `${main}-${inside}` : main;
  }
  const rest = text.replace(ROLE_WORDS, '');
  return rest === text ? undefined : languageOfLabel(rest, pair);
}

export function isAskedFor(tag: string, pair?: LanguagePair): boolean {
  return (
    pair !== undefined && [pair.source, pair.target].some((wanted) => parseTag(wanted).language === parseTag(tag).language)
  );
}

const LONGEST_LABEL = 80;
const ROLE = '(?:source|target|src|tgt|trg|text|translation|original|sentence|segment|term|string|value|lang|language)';
const ROLE_WORDS = new RegExp(`^${ROLE}(?:[\\s_:.-]+|$)|[\\s_:.-]+${ROLE}$`, 'i');

/** Languages with no two-letter code that are often localised. Most other three-letter codes are also ordinary words. */
const THREE_LETTER_CODES = ['ast', 'ceb', 'ckb', 'fil', 'fur', 'gsw', 'haw', 'hsb', 'kab', 'kok', 'nds', 'yue'];
const LOOKALIKES = /^(src|per|may|fin|cat|run|bin|sun|div|mac|ice|arm|nav|tel|ven|est|por|que|her|mon|mar|sin|cos|tam)$/i;
const englishLanguages = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' });
const englishRegions = new Intl.DisplayNames('en', { type: 'region', fallback: 'none' });

/** Whether `text` is the code of a real language, with a real region if it has one. */
export function isLanguageTag(text: string): boolean {
  if (!/^[a-z]{2,3}([-_](hans|hant|latn|cyrl|arab))?([-_](r?[a-z]{2}|\d{3}))?(@[a-z]+)?$/i.test(text)) return false;
  const { language, region } = parseTag(text);
  if (LOOKALIKES.test(text) || (language.length !== 2 && !THREE_LETTER_CODES.includes(language))) return false;
  return englishLanguages.of(language) !== undefined && (!region || englishRegions.of(region) !== undefined);
}

const fold = (text: string): string =>
  text
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}]/gu, '');

const VARIANTS = [
  'en-US',
  'en-GB',
  'pt-BR',
  'pt-PT',
  'es-ES',
  'es-MX',
  'es-419',
  'fr-FR',
  'fr-CA',
  'de-DE',
  'de-CH',
  'zh-Hans',
  'zh-Hant',
  'zh-CN',
  'zh-TW',
];
const namesByPair = new Map<string, Map<string, string>>();

/** Every language's name in English and in itself, and the pair's names in the major languages and in each other. */
function languageNames(pair?: LanguagePair): Map<string, string> {
  const own = (pair ? [pair.source, pair.target] : [])
    .map((tag) => parseTag(tag).language)
    .filter((code) => /^[a-z]{2,3}$/.test(code));
  let names = namesByPair.get(own.join());
  if (names) return names;
  namesByPair.set(
    own.join(),
    (names = new Map([
      ['farsi', 'fa'],
      ['castellano', 'es'],
      ['mandarin', 'zh'],
    ])),
  );
  const add = (locale: string, tags: readonly string[]): void => {
    for (const languageDisplay of ['dialect', 'standard'] as const) {
      const display = new Intl.DisplayNames(locale, { type: 'language', fallback: 'none', languageDisplay });
      for (const tag of tags) {
        const name = display.of(tag);
        if (name && !names.has(fold(name))) names.set(fold(name), tag);
      }
    }
  };
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const codes = letters.flatMap((a) => letters.map((b) => a + b)).filter((code) => englishLanguages.of(code));
  for (const locale of new Set(['en', ...own])) add(locale, [...own, ...codes, ...THREE_LETTER_CODES, ...VARIANTS]);
  for (const code of MAJOR_LANGUAGES) add(code, [code, 'en', ...own]);
  return names;
}

const MAJOR_LANGUAGES = 'ar cs da de el es fi fr he hi hu id it ja ko nb nl pl pt ro ru sv th tr uk vi zh'.split(' ');
