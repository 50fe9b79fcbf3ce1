import { describePlace } from '../../engine/core/errors';
import type { Term } from '../../engine/terms/term';
import type { LanguagePair } from '../../formats/languages';
import { cellText, readTable, rowFault } from '../../formats/table/read';
import { readTbx } from '../../formats/tbx';

const KIND_LABEL = /^(kind|type|status|rule|usage|term[ _-]?(type|status))$/i;
const NOTE_LABEL = /^(notes?|comments?|definition|description)$/i;
const FORBIDDEN = /^(forbid(den)?|banned|deprecated|prohibited|rejected|obsolete|not[ _-]?(recommended|allowed)|do[ _-]?not[ _-]?use)$/i;
const KEEP = /^(keep|dnt|(do[ _-]?not|don['’]t|no)[ _-]?translate|(un|non[ _-]?)translatable)$/i;
const YES = /^(y|yes|true|x|1)$/i;

/** Reads a glossary from TBX, or from a table with a column for each language. */
export async function readGlossaryFile(file: string, pair: LanguagePair, onWarning: (message: string) => void): Promise<Term[]> {
  const decoding = { onWarning: (message: string): void => onWarning(`${file}: ${message}`) };
  if (/\.(tbx\w?|xml)(\.gz)?$/i.test(file)) return readTbx(file, pair, decoding);
  const terms: Term[] = [];
  await readTable(file, pair, (row, columns) => {
    const cell = (column: number): string => cellText(row, column).trim().normalize();
    const under = (label: RegExp): string[] => columns.labels.flatMap((text, column) => (label.test(text) ? [cell(column)] : []));
    // A kind is named in a column of kinds, or ticked in a column of its own.
    const is = (kind: RegExp): boolean => under(KIND_LABEL).some((text) => kind.test(text)) || under(kind).some((text) => YES.test(text));
    const [source, target] = [cell(columns.source), cell(columns.target)];
    const place = { file, line: row.line };
    const rest = { note: under(NOTE_LABEL).find(Boolean), ...place };
    const fault = rowFault(row, columns);
    if (fault) onWarning(`${describePlace(place)}: this term was passed over because it has ${fault}`);
    else if (is(KEEP) && (source || target)) terms.push({ kind: 'keep', source: source || target, target: source || target, ...rest });
    else if (is(FORBIDDEN) && target) terms.push({ kind: 'forbidden', source, target, ...rest });
    else if (source && target) terms.push({ kind: 'required', source, target, ...rest, ...(is(/^admitted$/i) && { admitted: true }) });
    else onWarning(`${describePlace(place)}: this term was passed over because it lacks one language; fill it in, or set its kind to "keep"`);
    if (fault || is(FORBIDDEN)) return;
    // A column headed "forbidden" may list the words themselves.
    const listed = under(FORBIDDEN).filter((text) => !/^(n|no|false|0|-)$/i.test(text)).flatMap((text) => text.split(/\s*[;|]\s*/));
    for (const banned of listed.filter(Boolean)) terms.push({ kind: 'forbidden', source, target: banned, ...rest });
  }, decoding);
  return terms;
}
