import type { Format } from '../../formats/detect';
import type { Unit } from '../../formats/document';
import { FORMULA_START } from '../../formats/table/read';
import type { Completion } from './completer';

export interface GhostText {
  /** Spelled as the file needs it. */
  readonly text: string;
  readonly phraseEnds: number[];
  /** The length in the file of the text after the cursor, which this takes the place of. */
  readonly replaces: number;
}

/** What an editor puts after the cursor by itself when a bracket or quotation mark is typed. */
const AUTO_CLOSED = /^[)\]}"'`]{0,4}$/;

/** Whether a cursor at this offset of a target has nothing of the user's after it. */
export const isAtEnd = (unit: Unit, offset: number): boolean => AUTO_CLOSED.test(unit.target.text.slice(offset));

/** A completion as it is to be inserted at an offset of a unit's target, or undefined if it adds nothing. */
export function ghostText(unit: Unit, format: Format, offset: number, completion: Completion): GhostText | undefined {
  const isTable = format === 'csv' || format === 'tsv';
  const plain = isTable ? withinCell(completion.text, unit, format) : completion.text;
  const after = unit.target.text.slice(offset);
  if (plain.trim() === '' || plain === after || !holdsInOrder(plain, after)) return undefined;
  const guard = isTable && offset === 0 && FORMULA_START.test(plain) ? "'" : '';
  const spell = (end: number): string => guard + unit.escape(plain.slice(0, end));
  return {
    text: spell(plain.length),
    phraseEnds: [...completion.phraseEnds.filter((end) => end < plain.length), plain.length].map((end) => spell(end).length),
    replaces: unit.escape(after).length,
  };
}

/** A cell without quotation marks cannot hold its separator, so the completion stops there. */
function withinCell(text: string, unit: Unit, format: Format): string {
  const fits = (character: string): boolean =>
    character === '"' && format === 'csv' ? unit.escape(character) !== character : unit.escape(character).includes(character);
  const misfit = Array.from(text.matchAll(/[,;|"\t\r\n]/g)).find(([character]) => !fits(character));
  return text.slice(0, misfit?.index);
}

function holdsInOrder(text: string, characters: string): boolean {
  let from = 0;
  return [...characters].every((character) => (from = text.indexOf(character, from) + 1) > 0);
}
