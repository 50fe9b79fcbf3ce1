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

/** For each mask, those that fill the same place in a sentence. An order-bound mask has only order-bound stand-ins. */
const STAND_INS = new Map([
  [MASKS.bareBraces, [MASKS.printfText]],
  [MASKS.namedText, [MASKS.printfText]],
  [MASKS.namedNumber, [MASKS.printfNumber, MASKS.number]],
  [MASKS.number, [MASKS.printfNumber, MASKS.namedNumber]],
  [MASKS.address, [MASKS.printfText, MASKS.namedText]],
  [MASKS.code, [MASKS.namedText, MASKS.printfText]],
]);
const RARE = 100;
const FAR_MORE = 10;

/** A corpus full of "%s" shows where "{name}" goes too. `counts` are the corpus's, by mask. */
export function familiarMask(form: string, counts: Record<string, number>): string {
  const own = counts[form] ?? 0;
  return (own < RARE && STAND_INS.get(form)?.find((other) => counts[other] > FAR_MORE * own)) || form;
}
