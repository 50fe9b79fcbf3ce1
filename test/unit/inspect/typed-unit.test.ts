import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Unit } from '../../../src/formats/document';
import { parseDocument } from '../../../src/formats/open-document';
import { typedUnit } from '../../../src/project/documents/typed-unit';

const FILES: [string, string, string?][] = [
  ['a.po', 'msgid "One"\nmsgstr ""\n"Eins \\"zwei\\"\\n"\n"drei"\n\n#, fuzzy\nmsgid "Two"\nmsgstr "Zwei"\n'],
  ['a.xlf', '<xliff version="1.2"><file><body><trans-unit id="1"><source>A <g id="1">b</g></source><target>Ein &amp; <g id="1">Bee</g> da</target></trans-unit></body></file></xliff>'],
  ['a.csv', 'en,de\nOne,Eins zwei\nTwo,"Zwei, ""drei"" vier"\n'],
  ['de.json', '{"a": "Eins \\u00e4 zwei", "b": "Drei"}', '{"a": "One", "b": "Two"}'],
  ['a.de', 'Eins zwei\r\nDrei\r\n', 'One\nTwo\n'],
];

const visible = ({ key, state, range, target }: Unit) =>
  ({ key, state, range, text: target.text, places: Array.from({ length: target.text.length + 1 }, (_, at) => target.toFile(at)) });

describe('a unit that is being typed in', () => {
  it.each(FILES)('is what a new parse of %s gives, whenever it is given', (file, text, sourceText) => {
    const parse = (whole: string) => parseDocument(whole, file, { pair: { source: 'en', target: 'de' }, sourceText })!;
    const before = parse(text);
    let given = 0;
    const typing = fc.string({ unit: fc.constantFrom(...'ab ,"\\<&\n'), maxLength: 2 });
    fc.assert(fc.property(fc.nat(text.length), fc.nat(2), typing, (at, removed, typed) => {
      const now = text.slice(0, at) + typed + text.slice(at + removed);
      const unit = typedUnit(before, text, now);
      if (!unit) return;
      given++;
      expect(visible(unit)).toEqual(visible(parse(now).units.find(({ key }) => key === unit.key)!));
    }), { seed: 1, numRuns: 3000 });
    expect(given).toBeGreaterThan(20);
  });
});
