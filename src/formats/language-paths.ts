// Languages in the names of files and folders.
import { isLanguageTag } from './language-labels';
import type { LanguagePair } from './languages';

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
