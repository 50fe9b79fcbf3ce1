// Languages as people write them: in column headers and in file names.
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

/** A part of a path that may be a language code. Two files are partners when they differ only there. */
export interface PathSlot {
  readonly before: string;
  readonly tag: string;
  readonly after: string;
}

/** The slots of a file's name and of its two nearest folders, last first. A `.gz` ending is ignored. */
export function pathSlots(file: string): PathSlot[] {
  const plain = file.replace(/\.gz$/i, '');
  const from = plain.search(/([^\\/]*[\\/]){0,2}[^\\/]*$/);
  const slots: PathSlot[] = [];
  for (const { 0: word, index } of plain.slice(from).matchAll(/[\p{L}\d]+/gu)) {
    const start = from + index;
    const long = /^[a-z]{2,3}([-_][a-z]{4}(?![a-z]))?([-_](r?[a-z]{2}|\d{3}))?(@[a-z]+)?(?![a-z\d])/i.exec(
      plain.slice(start),
    )?.[0];
    for (const tag of long && long !== word && isLanguageTag(long) ? [word, long] : [word]) {
      slots.push({ before: plain.slice(0, start), tag, after: plain.slice(start + tag.length) });
    }
  }
  // The region of `es-MX` or `fr_CA` is no language of its own.
  const isRegion = ({ before, tag }: PathSlot): boolean =>
    /^[A-Z]{2}$/.test(tag) &&
    slots.some((slot) => slot.before.length + slot.tag.length === before.length + 2 && /^[a-z].{3}/.test(slot.tag));
  return slots.filter((slot) => !isRegion(slot)).reverse();
}

/** The language that a path names last: `de.po`, `de/LC_MESSAGES/app.po`, `train.de`. */
export function languageOfPath(file: string): string | undefined {
  return pathSlots(file.replace(/\.mo(\.gz)?$/i, '')).find(
    ({ tag, before, after }) =>
      isLanguageTag(tag) && (!/[\\/]/.test(after) || (/(^|[\\/])$/.test(before) && /^[\\/]/.test(after))),
  )?.tag;
}

/** The two languages of a name such as `news.es-en.tsv`, in their order. */
export function pairOfName(file: string): LanguagePair | undefined {
  const name = file.replace(/^.*[\\/]/, '');
  const [, source, target] = /(?<![a-z])([a-z]{2,3})(?:[-_2]|[-_]to[-_])([a-z]{2,3})(?![a-z])/.exec(name) ?? [];
  return source && source !== target && isLanguageTag(source) && isLanguageTag(target) ? { source, target } : undefined;
}
