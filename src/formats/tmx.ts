// Translation Memory eXchange, 1.1 to 1.4.
import { type DocumentOptions, keyMaker, type ParsedDocument, stateOf, type Unit } from './document';
import { detached, textPieces } from './io/input';
import { choosePair, Fit, languageFit, type LanguagePair, OtherLanguagesError } from './languages';
import type { Reading } from './reading';
import { InlineCodes, plainText } from './xml/inline';
import { attribute, child, childrenNamed, readXml, scanXml, type XmlElement } from './xml/reader';
import { escapeAttribute, escapeXml } from './xml/text';

export async function readTmx(reading: Reading): Promise<void> {
  const { file, pair, onWarning } = reading;
  const chooser = new VariantChooser(pair, onWarning);
  let found = false;
  await readXml(textPieces(file, reading), file, {
    root: 'tmx',
    records: ['tu'],
    onRecord(unit) {
      const [source, target] = chooser.segments(unit) ?? [];
      if (!source || !target) return reading.onSkip(`no segment in one of ${pair.source} and ${pair.target}`, unit.line);
      found = true;
      reading.onPair(plainText(source, onWarning), plainText(target, onWarning), source.line, target.line);
    },
  });
  if (!found && chooser.languages.size > 0) throw new OtherLanguagesError(file, pair, chooser.languages);
}

export function parseTmxDocument(text: string, file: string, { pair }: DocumentOptions): ParsedDocument<Unit> {
  const chooser = new VariantChooser(pair);
  const keyOf = keyMaker();
  const units: Unit[] = [];
  const fault = scanXml(text, file, {
    root: 'tmx',
    records: ['tu'],
    onRecord(unit) {
      const codes = new InlineCodes(text, unit);
      const [source, target] = chooser.segments(unit)?.map((segment) => segment && codes.show(segment)) ?? [];
      if (!source || !target) return;
      const key = keyOf(attribute(unit, 'tuid') ?? source.text);
      units.push({
        key,
        source,
        target,
        state: stateOf(target.text),
        range: { start: unit.start, end: unit.end },
        escape: (part) => codes.escape(part),
      });
    },
  });
  return { units, fault };
}

/** The header's source language, if it names one, and then the others. */
export function tmxLanguages(head: string): { languages: string[]; directed: boolean } {
  const source = /<header\b[^<>]*\bsrclang\s*=\s*["']([\w-]+)/.exec(head)?.[1];
  const tags = Array.from(head.matchAll(/<tuv\b[^<>]*?\blang\s*=\s*["']([\w-]+)/g), (match) => match[1]);
  const fit = (tag: string): number => (source ? languageFit(tag, source) : Fit.none);
  return {
    languages: [...new Set(tags)].sort((a, b) => fit(b) - fit(a)),
    directed: tags.some((tag) => fit(tag) > Fit.none),
  };
}

const MOST_REMEMBERED = 1000;

/** Picks a unit's two variants. Units repeat a few lists of languages, so the choice is remembered. */
class VariantChooser {
  readonly languages = new Set<string>();
  private readonly choices = new Map<string, [number, number] | undefined>();

  constructor(
    private readonly pair: LanguagePair,
    private readonly onWarning?: (message: string) => void,
  ) {}

  segments(unit: XmlElement): (XmlElement | undefined)[] | undefined {
    const variants = childrenNamed(unit, 'tuv');
    const tags = variants.map(({ attributes }) => attributes['xml:lang'] ?? attributes.lang ?? '');
    const key = tags.join();
    const choice = this.choices.has(key) ? this.choices.get(key) : this.choose(tags, key);
    return choice?.map((index) => child(variants[index], 'seg'));
  }

  private choose(tags: string[], key: string): [number, number] | undefined {
    const choice = choosePair(tags, this.pair);
    if (this.choices.size >= MOST_REMEMBERED) return choice;
    this.choices.set(detached(key), choice);
    for (const tag of tags) this.languages.add(detached(tag));
    [this.pair.source, this.pair.target].forEach((wanted, side) => {
      const tag = choice && tags[choice[side]];
      if (tag && languageFit(tag, wanted) === Fit.otherRegion)
        this.onWarning?.(`${tag} was read where a unit has no ${wanted}`);
    });
    return choice;
  }
}

/** A TMX 1.4 file in three parts, so that it can be written as its pairs arrive. */
export function tmxWriter(pair: LanguagePair): {
  head: string;
  unit(source: string, target: string): string;
  tail: string;
} {
  const [sourceTag, targetTag] = [pair.source, pair.target].map((tag) => escapeAttribute(tag.replaceAll('_', '-')));
  const variant = (tag: string, text: string): string =>
    `      <tuv xml:lang="${tag}"><seg>${escapeXml(text)}</seg></tuv>\n`;
  return {
    head:
      '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n  <header creationtool="Phrasewright" creationtoolversion="1" ' +
      `segtype="sentence" o-tmf="Phrasewright" adminlang="en" srclang="${sourceTag}" datatype="plaintext"/>\n  <body>\n`,
    unit: (source, target) => `    <tu>\n${variant(sourceTag, source)}${variant(targetTag, target)}    </tu>\n`,
    tail: '  </body>\n</tmx>\n',
  };
}
