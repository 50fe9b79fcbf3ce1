// What the header entry of a PO or MO catalogue says about its languages and plural forms.
import { isLanguageTag, languageOfLabel } from '../language-labels';
import { languageOfPath } from '../language-paths';
import { directionOf, type LanguagePair, OtherLanguagesError, parseTag } from '../languages';
import { type Reading, reversed } from '../reading';
import { compilePluralFormula } from './plural-formula';

function headerField(header: string, name: string): string | undefined {
  return new RegExp(`^${name}:(.{0,1000})`, 'im').exec(header)?.[1].trim() || undefined;
}

/** Most catalogues name only their target, and some only through their path. */
export function catalogueLanguages(header: string, file: string): Partial<LanguagePair> {
  const [source, target] = ['X-Source-Language', 'Language'].map((name) => {
    const value = headerField(header, name);
    return value && (/^[a-z]{2,3}([-_@.]|$)/i.test(value) && value !== 'LL' ? value : languageOfLabel(value));
  });
  const stem = /([^\\/]+?)(\.(po|g?mo)|[\\/]LC_MESSAGES[\\/][^\\/]+)(\.gz)?$/.exec(file)?.[1];
  return { source, target: target ?? (stem && isLanguageTag(stem) ? stem : undefined) };
}

export function orientCatalogue(reading: Reading, header: string): Reading {
  const { file, pair } = reading;
  const declared = catalogueLanguages(header, file);
  // `Language: en` is often a template's default, so the path decides where it names the other language.
  const direction =
    directionOf(declared, pair) === 'reversed' &&
    directionOf({ target: languageOfPath(file) ?? declared.target }, pair) === 'forward'
      ? 'forward'
      : directionOf(declared, pair);
  if (!direction) throw new OtherLanguagesError(file, pair, [declared.source, declared.target]);
  return direction === 'reversed' ? reversed(reading) : reading;
}

const MOST_FORMS = 10;

export class PluralForms {
  /** Undefined where the header does not say. */
  readonly count?: number;
  private readonly formOfOne: number = 0;
  /** As in Russian, where 21 takes the form of 1. */
  private readonly servesLargerNumbers: boolean = false;

  constructor(header: string) {
    const [, count, formula] =
      /nplurals\s*=\s*(\d+)\s*;\s*plural\s*=([^;]*)/.exec(headerField(header, 'Plural-Forms') ?? '') ?? [];
    if (!(Number(count) >= 1 && Number(count) <= MOST_FORMS)) return;
    this.count = Number(count);
    const formOf = compilePluralFormula(formula);
    if (!formOf) return;
    this.formOfOne = formOf(1);
    this.servesLargerNumbers = [2, 11, 21, 101].some((n) => formOf(n) === this.formOfOne);
  }

  /** Whether a form translates the singular msgid. One that also serves larger numbers has to show the number. */
  isSingular(form: number, singular: string, plural: string): boolean {
    if (form !== this.formOfOne || this.count === 1) return false;
    return !this.servesLargerNumbers || singular.split(/[%{]/).length >= plural.split(/[%{]/).length;
  }
}

const EAST_SLAVIC = 'n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2';
const USUAL_FORMS: [languages: string, count: number, formula: string][] = [
  ['id ja km ko lo ms my th vi zh', 1, '0'],
  ['fr oc', 2, 'n > 1'],
  ['be bs hr ru sr uk', 3, EAST_SLAVIC],
  ['pl', 3, 'n==1 ? 0 : n%10>=2 && n%10<=4 && (n%100<12 || n%100>14) ? 1 : 2'],
  ['cs sk', 3, 'n==1 ? 0 : n>=2 && n<=4 ? 1 : 2'],
  ['lt', 3, 'n%10==1 && n%100!=11 ? 0 : n%10>=2 && (n%100<10 || n%100>=20) ? 1 : 2'],
  ['lv', 3, 'n%10==1 && n%100!=11 ? 0 : n!=0 ? 1 : 2'],
  ['ro', 3, 'n==1 ? 0 : n==0 || (n%100>0 && n%100<20) ? 1 : 2'],
  ['sl', 4, 'n%100==1 ? 0 : n%100==2 ? 1 : n%100==3 || n%100==4 ? 2 : 3'],
  ['ga', 5, 'n==1 ? 0 : n==2 ? 1 : n>=3 && n<=6 ? 2 : n>=7 && n<=10 ? 3 : 4'],
  ['ar', 6, 'n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5'],
];

/** The value of Plural-Forms for a language, to complete a template's header. */
export function usualPluralForms(tag: string): string {
  const { language } = parseTag(tag);
  const [, count, formula] = USUAL_FORMS.find(([languages]) => languages.split(' ').includes(language)) ?? [
    '',
    2,
    'n != 1',
  ];
  return `nplurals=${count}; plural=(${formula});`;
}
