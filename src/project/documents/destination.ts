import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import { formatOfName, formatOfText, isMarkdown } from '../../formats/detect';
import { readHead } from '../../formats/io/input';
import { isLanguageTag } from '../../formats/language-labels';
import { pathSlots } from '../../formats/language-paths';
import { languageFit, type LanguagePair } from '../../formats/languages';
import { findPartners } from '../corpora/partners';

/** `fill` means the empty targets of a text file that exists; `new` means a whole file to write. */
export interface Destination {
  readonly kind: 'fill' | 'new';
  readonly file: string;
}

/** Where an editor puts a file's translation. What it cannot open as text, and so cannot undo, goes to a new file. */
export async function destinationOf(file: string, pair: LanguagePair): Promise<Destination> {
  const format = formatOfName(file);
  const fresh: Destination = { kind: 'new', file: translatedName(file, pair) };
  if (format === 'xlsx' || format === 'mo' || isMarkdown(file) || /\.(gz|pot)$/i.test(file)) return fresh;
  if (format && format !== 'json') return { kind: 'fill', file };
  const partners = await findPartners(file, pair);
  if (partners) return { kind: 'fill', file: partners.target };
  if (format === 'json' && languageSlot(file, pair.target)) {
    throw new InputError(`it has no ${pair.source} file beside it to translate from; pre-translate the ${pair.source} file`, { file });
  }
  const sniffed = format ?? formatOfText(await readHead(file));
  return sniffed === 'po' || sniffed === 'xliff' || sniffed === 'tmx' ? { kind: 'fill', file } : fresh;
}

/** `guide.en.md` gives `guide.de.md`, `en/app.json` gives `de/app.json`, and `notes.txt` gives `notes.de.txt`. */
export function translatedName(file: string, { source, target }: LanguagePair): string {
  const [, plain, packed] = /^(.*?)(\.gz)?$/is.exec(file) as RegExpExecArray;
  const slot = languageSlot(plain, source);
  const named = slot ? slot.before + target + slot.after : plain.replace(/(\.[^.\\/]+)?$/, (ending) => `.${target}${ending}`);
  return named.replace(/\.pot$/i, '.po') + (packed ?? '');
}

/** A language code in a file's name, or a folder named by one just above it. */
function languageSlot(file: string, language: string): { before: string; after: string } | undefined {
  const folder = path.dirname(file);
  return pathSlots(file).find(({ before, tag }) =>
    isLanguageTag(tag) && languageFit(tag, language) > 0 &&
    (before.length > folder.length || (before + tag === folder && tag === path.basename(folder))));
}
