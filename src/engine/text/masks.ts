/**
 * The forms that stand for protected text, one for each class that behaves alike in a sentence. Their brackets are
 * U+2329 and U+232A, which NFC always replaces; every other form is NFC, so no text can spell a mask.
 */
export const MASKS = {
  printfText: mask('%s'),
  printfNumber: mask('%d'),
  percentSign: mask('%%'),
  bareBraces: mask('{}'),
  namedText: mask('{name}'),
  namedNumber: mask('{count}'),
  /** Apart from other numbers because the singular follows it. */
  one: mask('1'),
  number: mask('number'),
  address: mask('address'),
  code: mask('code'),
  option: mask('option'),
  entity: mask('entity'),
};

function mask(name: string): string {
  return `\u2329${name}\u232a`;
}

export function isMask(form: string): boolean {
  return form[0] === '\u2329';
}

/** Placeholders that take their arguments by position, so that a translation must keep their order. */
export function isOrderBound(form: string): boolean {
  return form === MASKS.printfText || form === MASKS.printfNumber || form === MASKS.bareBraces;
}
