import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Random } from '../../../src/engine/core/random';
import { arcPosteriors } from '../../../src/engine/lattice/posteriors';
import { LatticeBuilder } from '../../../src/engine/lattice/lattice';
import { SYSTEM_NAMES } from '../../../src/engine/systems/registry';
import { Assistant } from '../../../src/project/assist/assistant';
import { COMMANDS, modelOf, type Pair } from '../../support/loop-model';

const assistantOf = async (pairs = COMMANDS) => new Assistant(await modelOf(pairs));

describe('completion', () => {
  const source = 'Delete the old file now.';
  const icu = '{count, plural, one {Open the file.} other {Open the new list.}}';
  // The bar is the caret.
  const cases: Pair[] = [
    [source, '|Lösche die alte Datei jetzt.'],
    [source, 'Lösche die al|te Datei jetzt.'],
    [source, 'Lösche die alte Datei jetzt.|'],
    [source, 'Entferne| die alte Datei jetzt.'],
    [source, 'Entferne  |die alte Datei jetzt.'],
    [source, 'Bitte lösche die uralte D|atei jetzt.'],
    [source, 'Lösche die alte Tab|elle jetzt.'],
    [source, 'Lösche die alte Bildd|atei jetzt.'],
    [source, 'Lösche jetzt die |alte Datei.'],
    ['Open the file. Print the new list now.', 'Mach die Datei auf. |Drucke die neue Liste jetzt.'],
    ['Open the file. Print the new list now.', 'Zeige die |Datei. Drucke die neue Liste jetzt.'],
    ['Open the file.\nPrint the new list now.\n', 'Zeige die Datei.\nZeige die n|eue Liste jetzt.\n'],
    ['The file %s has %d errors.', 'Unsere Datei %|s hat %d Fehler.'],
    ['The file %s has %d errors.', 'Unsere Datei %1$s |hat %d Fehler.'],
    ['Open the <b>new</b> file.', 'Zeige die |<b>neue</b> Datei.'],
    ['Open the <b>new</b> file.', 'Zeige die <|b>neue</b> Datei.'],
    ['Open the <b>new</b> file.', 'Zeige die <b>ne|ue</b> Datei.'],
    ['Open the <b>new</b> file.', 'Zeige die <b>frische</b> |Datei.'],
    ['Open the &file.', '&Zeige die |Datei.'],
    [icu, '{count, plural, one {Zeige die |Datei.} other {Öffne die neue Liste.}}'],
    [icu, '{count, plural, one {Zeige die Datei.} ot|her {Öffne die neue Liste.}}'],
    [icu, '{count, plural, one {Zeige die Datei.} other {Zeige die |neue Liste.}}'],
    ['', 'Etwas|'],
  ];

  it('continues from what was typed', async () => {
    const assistant = await assistantOf();
    const completed = cases.map(([text, marked]) => `${marked.split('|')[0]}|${assistant.complete(text, marked.split('|')[0]).text}`);
    expect(completed).toEqual(cases.map(([, marked]) => marked));
  });

  it('has each tag and placeholder once, and gives the same with and without earlier keystrokes', async () => {
    const translator = await modelOf(COMMANDS);
    const [assistant, random] = [new Assistant(translator), new Random(4)];
    const items = ['<b>', '</b>', '%s', '%d', '{name}', '<x1/>'];
    const text = 'Copy the <b>new file</b> %s now. The list {name} has %d<x1/> errors.';
    for (let round = 0; round < 40; round++) {
      const pool = [...items, 'die', 'Datei', 'Liste', 'hat', 'xyz', '.', 'jetzt', 'Kopiere', '😀', 'Fehler', '\n'];
      const typed = Array.from(random.permutation(pool.length), (at) => pool[at]).join(' ').slice(0, random.below(70));
      assistant.complete(text, typed.slice(0, -2));
      const completion = assistant.complete(text, typed);
      expect(items.map((item) => (typed + completion.text).split(item).length - 1), `${typed}|${completion.text}`).toEqual(items.map(() => 1));
      expect(completion.phraseEnds.at(-1) ?? 0).toBe(completion.text.length);
      expect(completion.phraseEnds).toEqual(completion.phraseEnds.toSorted((a, b) => a - b));
      if (round % 4 === 0) expect(completion).toEqual(new Assistant(translator).complete(text, typed));
    }
  });

  it('takes any Unicode as source, typed text, term and confirmed pair', async () => {
    const translator = await modelOf(COMMANDS);
    const assistant = new Assistant(translator);
    const piece = fc.oneof(fc.string({ unit: 'binary', maxLength: 2 }), fc.constantFrom('Open the file', 'die Datei', '%s', '<b>', '</b>', 'İ', 'ß', ...' .-\'&\n{}'));
    const text = fc.array(piece, { minLength: 1, maxLength: 8 }).map((pieces) => pieces.join(''));
    await fc.assert(fc.asyncProperty(text, text, async (source, typed) => {
      const { text: rest, doubts } = assistant.complete(source, typed);
      expect([rest.isWellFormed(), doubts.filter(({ target }) => target.start < 0 || target.end > rest.length)]).toEqual([true, []]);
      const pair = { source: `a${source}`, target: `b${typed}` };
      await translator.confirmed.confirm([pair]);
      expect(translator.memory.matches(pair.source)[0]).toMatchObject({ percent: 100, target: pair.target.normalize() });
      await translator.glossary.add({ kind: 'required', ...pair });
      expect(translator.glossary.check(pair.source, pair.target)).toEqual([]);
      await translator.glossary.remove({ kind: 'required', ...pair });
    }), { seed: 5, numRuns: Number(process.env.PHRASEWRIGHT_MUTATIONS ?? 60) });
  });

  it('notices what is learned and added, from an empty model on', async () => {
    const translator = await modelOf([]);
    const assistant = new Assistant(translator);
    expect(assistant.complete('Open the file', 'Zeige ').text).toBe('the file');
    await translator.confirmed.confirm([{ source: 'Open the file', target: 'Öffne die Datei' }]);
    expect([assistant.complete('Open the file', 'Öf').text, assistant.complete('Open the file', 'Zeige ').text]).toEqual(['fne die Datei', 'die Datei']);
    await translator.glossary.add({ kind: 'required', source: 'file', target: 'Akte' });
    expect(assistant.complete('Open the file', 'Zeige ').text).toBe('die Akte');
  });

  it.each(SYSTEM_NAMES.slice(1))('works with the system %s', async (system) => {
    const translator = await modelOf(COMMANDS, { options: { systems: [system] } });
    const assistant = new Assistant(translator);
    expect(assistant.complete(source, 'Entferne die al').text).toMatch(/^te Datei/);
    await translator.glossary.add({ kind: 'required', source: 'file', target: 'Akte' });
    expect(assistant.complete(source, '').text).toContain('Akte');
  });
});

describe('doubts and alternatives', () => {
  const torn = ['Reihe', 'Zeile', 'Linie'].flatMap((word): Pair[] => [['Open the line.', `Öffne die ${word}.`], ['Copy the line.', `Kopiere die ${word}.`]]);
  const source = 'Delete the purple line now.';

  it('marks unknown and unsure words, and decodes around a choice', async () => {
    const assistant = await assistantOf([...COMMANDS, ...torn]);
    const { text, doubts } = assistant.complete(source, '');
    const marked = doubts.map(({ kind, target }) => `${kind} ${text.slice(target.start, target.end)}`);
    expect(marked).toEqual(['unknown purple', expect.stringMatching(/^unsure (Reihe|Zeile|Linie)$/)]);
    const alternatives = assistant.alternatives(source, doubts[1].source);
    expect(alternatives.map((one) => one.text).sort()).toEqual(['Linie', 'Reihe', 'Zeile']);
    for (const choice of alternatives) {
      const chosen = assistant.complete(source, '', { choices: [choice, { source: doubts[0].source, text: 'lila' }] });
      expect([chosen.text, chosen.doubts]).toEqual([`Lösche die lila ${choice.text} jetzt.`, []]);
    }
  });

  it('shares the paths of a lattice out among its arcs', () => {
    const builder = new LatticeBuilder(1);
    for (const [from, to, weight] of [[0, 1, 1], [0, 1, 2], [1, 2, 2], [0, 2, 4]]) builder.endArc(from, to, 0, 0, [Math.log(weight)]);
    // The three paths weigh 2, 4 and 4.
    expect(Array.from(arcPosteriors(builder.build(3), [1]), (share) => share.toFixed(3))).toEqual(['0.200', '0.400', '0.600', '0.400']);
  });
});
