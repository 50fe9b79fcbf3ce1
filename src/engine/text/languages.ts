/** What is known about a language before any corpus is read. An unlisted language gets sound general rules. */
export interface Language {
  /** The primary subtag, in lower case. */
  readonly code: string;
  /** In lower case, without their full stop. */
  readonly abbreviations: ReadonlySet<string>;
  /** Matches, at its lastIndex, an elided word with its apostrophe. */
  readonly elision?: RegExp;
  /** "3." is an ordinal number, not the end of a sentence. */
  readonly dottedOrdinals: boolean;
  readonly capitalizesNouns: boolean;
  /** Its words stand directly against numbers and foreign words. */
  readonly setsSolid: boolean;
}

const COMMON_ABBREVIATIONS = 'dr prof mr mrs etc vs cf ca';

/** Only those that are not also words, which could end a sentence. */
const ABBREVIATIONS = new Map(Object.entries({
  en: 'st mt jr sr inc ltd corp dept approx ave blvd rd capt lt sgt gov messrs vol pp jan feb aug sept oct nov dec',
  de: 'bzw usw ggf evtl inkl exkl zzgl bzgl vgl nr str hr fr st abs abb bsp bspw sog tel mio mrd jh dipl ing max',
  es: 'sr sra srta sres dra ud uds vd vds pág págs núm art avda aprox ej dpto tel lic ing ee uu',
  fr: 'mme mlle mgr ste env av bd chap vol éd tél réf pp',
  it: 'sig dott avv ing ecc pag es tel art',
  pt: 'sr sra dra av pág ex tel art ltda',
  nl: 'dhr mevr bijv enz blz nr ir drs resp evt incl excl',
  pl: 'np tzn tzw itd itp ul nr godz mgr inż tj',
  cs: 'např tzv atd tj str ing mgr resp',
  sv: 'osv dvs nr kl resp',
  ru: 'гг ул стр см др пр тыс млн млрд руб рис напр проф',
  uk: 'вул див стор тис млн грн напр проф',
}));

const ELISIONS = new Map(Object.entries({
  fr: '[cçdjlmnst]|(?:jus|lors|puis|quoi)?qu',
  it: '[cdlmnstv]|un|(?:da|de|ne|su|a|co|que|be)ll|quest|quant|tutt|com|dov|cos|anch|senz|nessun|qual|sant',
  ca: '[dlmnst]',
}));

const DOTTED_ORDINALS = new Set('de cs sk sl hr sr pl hu fi et lv da no nb nn is tr'.split(' '));

export function languageOf(tag: string): Language {
  const code = tag.toLowerCase().split(/[-_@.]/)[0];
  const elided = ELISIONS.get(code);
  return {
    code,
    abbreviations: new Set(`${COMMON_ABBREVIATIONS} ${ABBREVIATIONS.get(code) ?? ''}`.trim().split(' ')),
    elision: elided ? new RegExp(`(?:${elided})['’](?![\\s.,;:!?)])`, 'iy') : undefined,
    dottedOrdinals: DOTTED_ORDINALS.has(code),
    capitalizesNouns: code === 'de' || code === 'lb',
    setsSolid: code === 'ja' || code === 'zh' || code === 'yue',
  };
}
