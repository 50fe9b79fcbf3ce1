// Compiled gettext catalogues: a count, then two tables of (length, offset) for originals and translations.
import { InputError } from '../../engine/core/errors';
import { decodeStrings } from '../io/decoding';
import { readBytes } from '../io/input';
import type { Reading } from '../reading';
import { orientCatalogue, PluralForms } from './header';

export async function readMo(request: Reading): Promise<void> {
  const { header, messages, systemDependent } = parseMo(await readBytes(request.file), request);
  const reading = orientCatalogue(request, header);
  const forms = new PluralForms(header);
  messages.forEach(([original, translation], index) => {
    const context = original.slice(0, original.indexOf(CONTEXT_END) + 1);
    const [singular, plural] = original.slice(context.length).split('\0');
    if (original === '') return;
    translation.split('\0').forEach((target, form) => {
      const source = plural && !forms.isSingular(form, singular, plural) ? plural : singular;
      reading.onPair(source, target, index + 1, index + 1, context.slice(0, -1) + (plural ? `[${form}]` : '') || undefined);
    });
  });
  if (systemDependent > 0)
    reading.onWarning(`${systemDependent} messages with macros such as <PRIu64> were left out; the PO file has them`);
}

const MAGIC = 0x950412de;
const CONTEXT_END = '\x04';

interface Catalogue {
  readonly header: string;
  readonly messages: [original: string, translation: string][];
  readonly systemDependent: number;
}

export function parseMo(
  bytes: Buffer,
  options: Pick<Reading, 'file' | 'encoding' | 'languages'> & Partial<Reading>,
): Catalogue {
  const damaged = new InputError('this is not an MO file, or it is cut short; compile it again or use the PO file', {
    file: options.file,
  });
  if (bytes.length < 20) throw damaged;
  const little = bytes.readUInt32LE(0) === MAGIC;
  const word = (at: number): number => {
    if (at + 4 > bytes.length) throw damaged;
    return little ? bytes.readUInt32LE(at) : bytes.readUInt32BE(at);
  };
  if (word(0) !== MAGIC) throw damaged;
  const strings: Buffer[] = [];
  let total = 0;
  for (let i = 0; i < word(8); i++) {
    for (const table of [word(12), word(16)]) {
      const [length, start] = [word(table + 8 * i), word(table + 8 * i + 4)];
      if (start + length > bytes.length || (total += length) > 4 * bytes.length) throw damaged;
      strings.push(bytes.subarray(start, start + length));
    }
  }
  const declared = strings[0]?.length === 0 ? /charset=([\w.:-]+)/i.exec(strings[1].toString('latin1'))?.[1] : undefined;
  const texts = decodeStrings(strings, options.file, options, declared);
  const messages = Array.from({ length: texts.length / 2 }, (_, i): [string, string] => [texts[2 * i], texts[2 * i + 1]]);
  return {
    header: messages[0]?.[0] === '' ? messages[0][1] : '',
    messages,
    systemDependent: word(4) & 0xffff ? word(36) : 0,
  };
}
