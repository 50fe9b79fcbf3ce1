// TermBase eXchange: ISO 30042 of 2008 (<martif>) and of 2019 (<tbx>), in both its styles.
import type { Term } from '../engine/terms/term';
import type { DecodeOptions } from './io/decoding';
import { readHead, textPieces } from './io/input';
import { choosePair, languageFit, type LanguagePair, OtherLanguagesError } from './languages';
import { attribute, descendants, readXml, type XmlElement } from './xml/reader';
import { allText } from './xml/text';

const STATUS = /^(administrativeStatus|normativeAuthorization|usageStatus|status)$/i;
const REJECTED = /deprecated|superseded|not ?recommended|obsolete|forbidden|rejected/i;

interface Variant {
  readonly text: string;
  readonly status: string;
  readonly line: number;
}

export async function readTbx(file: string, pair: LanguagePair, options: DecodeOptions = {}): Promise<Term[]> {
  const terms: Term[] = [];
  const languages = new Set<string>();
  await readXml(textPieces(file, { languages: [pair.source, pair.target], ...options }), file, {
    root: /<martif[\s>]/.test(await readHead(file, options)) ? 'martif' : 'tbx',
    records: ['termEntry', 'conceptEntry'],
    onRecord(entry) {
      const sections = descendants(entry, ({ name }) => name === 'langSet' || name === 'langSec');
      const tags = sections.map((section) => attribute(section, 'xml:lang') ?? attribute(section, 'lang') ?? '');
      for (const tag of tags) languages.add(tag);
      const chosen = choosePair(tags, pair) ?? [pair.source, pair.target].map((wanted) => tags.findIndex((tag) => languageFit(tag, wanted) > 0));
      const [sources, targets] = chosen.map((index) => variantsOf(sections[index]));
      const note = valueOf(entry, /^(definition|note)$/) || undefined;
      const keep = /^(no|false)$/i.test(valueOf(entry, /^(x-)?translat(able|e)$/i));
      terms.push(...termsOf(sources, targets, keep).map((term) => ({ ...term, note, file })));
    },
  });
  if (terms.length === 0 && languages.size > 0 && !choosePair([...languages], pair)) throw new OtherLanguagesError(file, pair, languages);
  return terms;
}

function termsOf(sources: Variant[], targets: Variant[], keep: boolean): Term[] {
  if (keep) return sources.map(({ text, line }) => ({ kind: 'keep', source: text, target: text, line }));
  const anyPreferred = targets.some(({ status }) => /preferred/i.test(status));
  return targets.flatMap(({ text: target, status, line }) => {
    const rejected = REJECTED.test(status);
    if (sources.length === 0) return rejected ? [{ kind: 'forbidden', source: '', target, line }] : [];
    return sources.map(({ text: source }): Term => {
      if (rejected) return { kind: 'forbidden', source, target, line };
      const admitted = /admitted/i.test(status) || (anyPreferred && !/preferred/i.test(status));
      return { kind: 'required', source, target, line, ...(admitted && { admitted }) };
    });
  });
}

function variantsOf(section: XmlElement | undefined): Variant[] {
  return descendants(section, ({ name }) => name === 'tig' || name === 'ntig' || name === 'termSec')
    .map((group) => ({ text: valueOf(group, /^term$/), status: valueOf(group, STATUS), line: group.line }))
    .filter(({ text }) => text !== '');
}

/** A data category is the name of an element, or its `type`. */
function valueOf(parent: XmlElement, category: RegExp): string {
  const [found] = descendants(parent, (element) => category.test(element.name) || category.test(attribute(element, 'type') ?? ''));
  return allText(found).replace(/\s+/g, ' ').trim().normalize();
}
