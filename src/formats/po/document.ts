import { InputError } from '../../engine/core/errors';
import {
  type DocumentOptions,
  insertion,
  keyMaker,
  type ParsedDocument,
  type TargetChange,
  type TextEdit,
  type Unit,
} from '../document';
import { groupBy } from '../../engine/core/group-by';
import { lineEndingOf, LineIndex } from '../io/lines';
import { emptyAt, type Span } from '../mapped-text';
import { catalogueLanguages, PluralForms, usualPluralForms } from './header';
import { contextOf, escapePo, isHeader, parsePo, type PoEntry } from './parse';

interface PoUnit extends Unit {
  readonly entry: PoEntry;
  readonly form: number;
}

/** A plural entry has one unit for each form that the header calls for, even those that it lacks so far. */
export function parsePoDocument(text: string, file: string, { pair }: DocumentOptions): ParsedDocument<PoUnit> {
  const { entries, faults } = parsePo(text);
  const header = entries.find(isHeader);
  const headerText = header?.translations[0].value.text ?? '';
  const forms = new PluralForms(headerText.replace(BLANK_PLURAL_FORMS, usualPluralForms(pair.target)));
  const keyOf = keyMaker();
  const units = entries.flatMap((entry) => (isHeader(entry) ? [] : unitsOf(entry, forms, keyOf)));
  return {
    units,
    languages: catalogueLanguages(headerText, file),
    fault: faults[0] && new InputError(faults[0].reason, { file, line: new LineIndex(text).lineAt(faults[0].offset) }),
    write(changes, state) {
      const ending = lineEndingOf(text);
      const edits = [...groupBy(changes, ({ unit }) => unit.entry)].flatMap(([entry, own]) => [
        ...targetEdits(entry, own, formCount(entry, forms), ending),
        ...(state === 'done'
          ? clearFuzzy(text, entry)
          : own.some((change) => change.text !== '')
            ? markFuzzy(entry, ending)
            : []),
      ]);
      return header && edits.length > 0 ? [...completeHeader(header, pair.target), ...edits] : edits;
    },
  };
}

/** GNOME programs ask for the translators' own names under this msgid. */
const CREDITS = /^translator[-_]credits$/;

function unitsOf(entry: PoEntry, forms: PluralForms, keyOf: (name: string) => string): PoUnit[] {
  const { id, plural, translations, context, flags } = entry;
  const name = context ? `${context.value.text}\x04${id.value.text}` : id.value.text;
  return Array.from({ length: formCount(entry, forms) }, (_, form) => {
    const target = translations[form]?.value ?? emptyAt(entry.end);
    return {
      key: keyOf(plural ? `${name}\0${form}` : name),
      source: plural && !forms.isSingular(form, id.value.text, plural.value.text) ? plural.value : id.value,
      target,
      state: target.text === '' ? 'empty' : flags.includes('fuzzy') ? 'review' : 'done',
      range: { start: entry.start, end: entry.end },
      locked: CREDITS.test(id.value.text),
      context: contextOf(entry, form),
      escape: escapePo,
      entry,
      form,
    };
  });
}

/** A template gives every plural entry two forms, whatever the language needs. A surplus form counts only if it is filled. */
function formCount({ plural, translations }: PoEntry, forms: PluralForms): number {
  return plural
    ? Math.max(forms.count ?? translations.length, translations.findLastIndex(({ value }) => value.text !== '') + 1)
    : 1;
}

function targetEdits(entry: PoEntry, changes: readonly TargetChange<PoUnit>[], count: number, ending: string): TextEdit[] {
  const texts = new Map(
    changes.filter(({ unit, text }) => text !== unit.target.text).map(({ unit, text }) => [unit.form, text]),
  );
  if (texts.size === 0) return [];
  const hasSurplus = entry.plural && entry.translations.length > count;
  const edits: TextEdit[] = hasSurplus
    ? [{ start: entry.translations[count - 1].quoted.end, end: entry.end, text: '' }]
    : [];
  for (let form = 0; form < count; form++) {
    const [field, text] = [entry.translations[form], texts.get(form)];
    if (!field) edits.push(insertion(entry.end, `${ending}msgstr[${form}] ${quote(text ?? '', ending)}`));
    else if (text !== undefined) edits.push({ ...field.quoted, text: quote(text, ending) });
  }
  return edits;
}

/** As gettext does, a text of several lines starts with an empty string and has one string for each line. */
function quote(text: string, ending: string): string {
  const lines = text.split(/(?<=\n)/);
  return (lines.length > 1 ? ['', ...lines] : lines).map((line) => `"${escapePo(line)}"`).join(ending);
}

function markFuzzy({ flags, flagLines, previousLines, context, id }: PoEntry, ending: string): TextEdit[] {
  if (flags.includes('fuzzy')) return [];
  // gettext heeds only the last line of flags.
  const line = flagLines.at(-1);
  if (line) return [insertion(line.start + '#,'.length, ' fuzzy,')];
  return [insertion((previousLines[0] ?? context ?? id).start, `#, fuzzy${ending}`)];
}

function clearFuzzy(text: string, { flags, flagLines, previousLines }: PoEntry): TextEdit[] {
  if (!flags.includes('fuzzy')) return [];
  const removal = ({ start, end }: Span): TextEdit => ({
    start,
    end: end + (text.startsWith('\r\n', end) ? 2 : 1),
    text: '',
  });
  return [
    ...flagLines.map((line) => {
      const rest = text.slice(line.start, line.end).replace(/,\s*fuzzy\s*(?=,|$)/g, '');
      return /^#[\s,]*$/.test(rest) ? removal(line) : { ...line, text: rest };
    }),
    ...previousLines.map(removal),
  ];
}

const BLANK_PLURAL_FORMS = /nplurals=INTEGER; *plural=EXPRESSION;?/;

/** A template's blanks for the charset and the plural forms make any translation in it invalid. */
function completeHeader({ translations: [{ value }] }: PoEntry, language: string): TextEdit[] {
  const blanks: [RegExp, string][] = [
    [/(?<=charset=)CHARSET/, 'UTF-8'],
    [BLANK_PLURAL_FORMS, usualPluralForms(language)],
  ];
  if (value.text.includes('charset=CHARSET'))
    blanks.push([/^Language: ?$/m, `Language: ${escapePo(language.replaceAll('-', '_'))}`]);
  return blanks.flatMap(([pattern, text]) => {
    const match = pattern.exec(value.text);
    return match ? [{ ...value.spanToFile({ start: match.index, end: match.index + match[0].length }), text }] : [];
  });
}
