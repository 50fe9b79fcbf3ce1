import { readText } from '../io/input';
import { LineIndex } from '../io/lines';
import { inPartner, type Reading } from '../reading';
import { keyOfPath, type Locale, pairMessages, parseLocale } from './messages';

export async function readJsonLocales(reading: Reading, targetFile: string): Promise<void> {
  const load = async (file: string, language: string, own: Reading): Promise<Locale & { lines: LineIndex }> => {
    const text = await readText(file, { ...own, languages: [language] });
    const locale = parseLocale(text, file);
    if (locale.fault) throw locale.fault;
    return { ...locale, lines: new LineIndex(text) };
  };
  const source = await load(reading.file, reading.pair.source, reading);
  const target = await load(targetFile, reading.pair.target, inPartner(reading, targetFile));
  const unpaired = new Map(target.messages);
  for (const pair of pairMessages(source, target, reading.pair.target)) {
    const key = keyOfPath(pair.path);
    unpaired.delete(key);
    if (!pair.target && !source.messages.has(key)) continue;
    const line = source.lines.lineAt(pair.source.offset);
    const targetLine = pair.target ? target.lines.lineAt(pair.target.offset) : 1;
    // Plural forms share one source on purpose.
    const form = /_(zero|one|two|few|many|other)$/.exec(`${pair.path.at(-1)}`)?.[1];
    reading.onPair(pair.source.value, pair.target?.value ?? '', line, targetLine, form && `[${form}]`);
  }
  const [first] = unpaired.values();
  if (first)
    reading.onWarning(
      `${unpaired.size} of the keys in ${targetFile} are not in this file, such as ${first.path.join('.')}`,
    );
}
