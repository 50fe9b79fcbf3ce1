import { InputError } from '../../engine/core/errors';
import { readText } from '../io/input';
import { LineIndex } from '../io/lines';
import { NEEDS_REVIEW, type Reading } from '../reading';
import { orientCatalogue, PluralForms } from './header';
import { contextOf, isHeader, parsePo } from './parse';

export async function readPo(request: Reading): Promise<void> {
  const text = await readText(request.file, request);
  const { entries, faults } = parsePo(text);
  const lines = new LineIndex(text);
  if (faults.length > 0)
    throw new InputError(faults[0].reason, { file: request.file, line: lines.lineAt(faults[0].offset) });
  const header = entries.find(isHeader)?.translations[0].value.text ?? '';
  const reading = orientCatalogue(request, header);
  const forms = new PluralForms(header);
  for (const entry of entries) {
    const { id, plural, translations, flags } = entry;
    if (isHeader(entry)) continue;
    if (!reading.drafts && flags.includes('fuzzy') && translations.some(({ value }) => value.text !== '')) {
      reading.onSkip(NEEDS_REVIEW, lines.lineAt(id.start));
      continue;
    }
    translations.forEach((translation, form) => {
      const source = plural && !forms.isSingular(form, id.value.text, plural.value.text) ? plural : id;
      const [line, targetLine] = [lines.lineAt(source.start), lines.lineAt(translation.start)];
      reading.onPair(source.value.text, translation.value.text, line, targetLine, contextOf(entry, form));
    });
  }
}
