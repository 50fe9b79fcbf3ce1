/** Longer words are compared by their beginnings. */
export const MOST_LETTERS = 24;

/** Letters, and their sounds in the same order; "_" is silent. */
const ALPHABETS = [
  ['абвгдежзиклмнопрстуфхцчшщ', 'a b v g d e j z i k l m n o p r s t u f h c ch sh sh'],
  ['ъыьэюяієґјљњћђџ', '_ i _ e u a i e g j l n c d j'],
  ['αβγδεζηθικλμνξοπρσςτυφχψω', 'a b g d e z e t i k l m n ks o p r s s t i f ch ps o'],
  ['ßæœøłđðþı', 'ss e e o l d d t i'],
];
const LATIN = new Map(
  ALPHABETS.flatMap(([letters, sounds]) => sounds.split(' ').map((sound, k) => [letters[k], sound.replace('_', '')])),
);
/** Letters and digraphs that languages exchange when they borrow a word. */
const ALIKE: Record<string, string> = {
  ph: 'f', th: 't', qu: 'kv', c: 'k', q: 'k', x: 'ks', z: 's', y: 'i', j: 'i', w: 'v',
};

/** Lower case, without accents. */
export function plainForm(word: string): string {
  const lower = word.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize('NFKD').replace(/[\u0300-\u036f]/g, '').normalize('NFC');
}

/** A rough Latin spelling of a plain form, under which cognates and transliterated names look alike. */
export function foldSpelling(plain: string): string {
  return plain
    .replace(/[^ -~]/g, (letter) => LATIN.get(letter) ?? letter)
    .replace(/ph|th|qu|[cqxzyjw]/g, (letters) => ALIKE[letters])
    .replace(/([a-z])\1/g, '$1')
    .slice(0, MOST_LETTERS);
}
