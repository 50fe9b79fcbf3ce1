import { appendFileSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { learnCommand } from '../../../src/cli/learn';
import { link } from '../../../src/engine/corpus/links';
import { PhraseCounter } from '../../../src/engine/phrases/phrase-counter';
import { COUNT } from '../../../src/engine/phrases/tally';
import { Translator } from '../../../src/project/translation/translator';
import { COMMANDS, modelOf, type Pair, writePairs } from '../../support/loop-model';
import { scoreSentence } from '../../support/score-sentence';

const confirm = (translator: Translator, ...pairs: Pair[]) => translator.confirmed.confirm(pairs.map(([source, target]) => ({ source, target })));

function phraseCounts({ corpus }: Translator, phrase: string) {
  const counter = new PhraseCounter(corpus.resources.layers);
  if (!counter.find(corpus.source.ids(phrase))) return {};
  const tally = counter.count(true);
  return Object.fromEntries(Array.from({ length: tally.size }, (_, entry) =>
    [Array.from(counter.targetWords(entry), (word) => corpus.target.vocabulary.word(word)).join(' '), tally.get(entry, COUNT)]).filter(([, count]) => count));
}

describe('confirming', () => {
  const inbox: Pair = ['Open the new inbox.', 'Öffne die neue Ablage.'];

  it('teaches new words at once, and taking it back leaves no trace', async () => {
    const translator = await modelOf(COMMANDS);
    const before = translator.translate('Delete the old inbox now.');
    await confirm(translator, inbox);
    expect(translator.translate('Delete the old inbox now.').text).toBe('Lösche die alte Ablage jetzt.');
    expect(await translator.confirmed.takeBack({ source: inbox[0] })).toBe(true);
    expect(translator.translate('Delete the old inbox now.')).toEqual(before);
    expect(await translator.confirmed.takeBack({ source: inbox[0] })).toBe(false);
  });

  it('gives the confirmed text for the same source, in any window, the newest first', async () => {
    const translator = await modelOf(COMMANDS);
    const other = await Translator.open(translator.folder);
    const [source, file] = ['Open the file.', path.join(translator.folder, 'de.po')];
    await translator.confirmed.confirm([{ source, target: 'Auf  damit!', file, key: 'a', line: 7 }, { source, target: 'Mach sie auf …', file, key: 'b', line: 9 }]);
    await other.refresh();
    expect(other.translate(source)).toMatchObject({ text: 'Mach sie auf …', match: { percent: 100, file, line: 9 } });
    await other.confirmed.takeBack({ source, file, key: 'b' });
    expect((await Translator.open(translator.folder)).translate(source).text).toBe('Auf  damit!');
    expect(readFileSync(other.confirmed.journal.file, 'utf8')).toContain('"file":"de.po"');
  });

  it('replaces the earlier version of a segment', async () => {
    const translator = await modelOf(COMMANDS);
    const segment = { source: inbox[0], file: path.resolve('de.po'), key: 'a' };
    await translator.confirmed.confirm([{ ...segment, target: inbox[1] }]);
    await translator.confirmed.confirm([{ ...segment, target: 'Öffne die neue Post.' }]);
    expect(translator.confirmed.all).toEqual([{ ...segment, target: 'Öffne die neue Post.' }]);
    expect(phraseCounts(translator, 'inbox')).toEqual({ Post: 1 });
  });

  it('carries a corrected term to other sentences against the corpus, until it is gone back on', async () => {
    const translator = await modelOf(COMMANDS);
    await confirm(translator, ['Open the file.', 'Öffne die Akte.']);
    await confirm(translator, ['Open the file.', 'Öffne bitte die Akte.']);
    for (const reopened of [translator, await modelOf(COMMANDS, { folder: translator.folder })]) {
      expect(reopened.translate('Delete the old file now.').text).toBe('Lösche die alte Akte jetzt.');
      expect(reopened.translate('The file %s is missing.').text).toBe('Die Akte %s fehlt.');
    }
    await confirm(translator, ['Print the file.', 'Drucke die Datei.']);
    expect(translator.translate('Delete the old file now.').text).toBe('Lösche die alte Datei jetzt.');
  });

  it('takes the noun of a correction, and not its article', async () => {
    const translator = await modelOf(COMMANDS);
    await confirm(translator, ['Open the folder.', 'Öffne den Ordner.']);
    expect(translator.translate('Delete the old folder now.').text).toContain('Ordner');
    expect(translator.translate('Delete the old list now.').text).toBe('Lösche die alte Liste jetzt.');
  });

  it('counts a pair once after retraining on it, just as a model from scratch does', async () => {
    const learner = await modelOf(COMMANDS);
    await confirm(learner, [inbox[0].replace('new', '<g1>new</g1>'), inbox[1].replace('neue', '<g1>neue</g1>')]);
    const [retrained, scratch] = [await modelOf([...COMMANDS, inbox], { folder: learner.folder }), await modelOf([...COMMANDS, inbox])];
    const fluency = ({ corpus }: Translator) => scoreSentence(corpus.resources.languageModel, corpus.target.ids(inbox[1]));
    expect(retrained.confirmed.all).toHaveLength(1);
    expect(fluency(retrained)).toBe(fluency(scratch));
    for (const phrase of ['inbox', 'the new', 'new inbox']) {
      expect([phraseCounts(learner, phrase), phraseCounts(retrained, phrase)]).toEqual([phraseCounts(scratch, phrase), phraseCounts(scratch, phrase)]);
    }
  });

  it('applies link fixes to confirmed pairs, also after reopening', async () => {
    const translator = await modelOf(COMMANDS);
    await confirm(translator, inbox);
    await translator.linkFixes.set(...inbox, [link(0, 0), link(1, 1), link(2, 3), link(3, 2), link(4, 4)]);
    for (const opened of [translator, await Translator.open(translator.folder)]) expect(phraseCounts(opened, 'inbox')).toEqual({ neue: 1 });
    await translator.linkFixes.set(...inbox, undefined);
    expect(phraseCounts(translator, 'inbox')).toEqual({ Ablage: 1 });
  });

  it('works from an empty model', async () => {
    const translator = await modelOf([]);
    await confirm(translator, ['Open the file %s.', 'Öffne die Datei %s.']);
    expect(translator.translate('Close the file %s.').text).toBe('Close die Datei %s.');
    await confirm(translator, ['Close the list.', 'Schließe die Liste.']);
    expect(translator.translate('Open the list %s.').text).toBe('Öffne die Liste %s.');
    expect(translator.translate('Please close the file.').text).toMatch(/^Please schließe die Datei/i);
  });

  it('refuses an empty translation, and warns of a damaged line', async () => {
    const translator = await modelOf([]);
    await expect(confirm(translator, ['Open', ' '])).rejects.toThrow(/needs a source and a translation/);
    appendFileSync(translator.confirmed.journal.file, '{"version":1,"source":"Open"}\n');
    await confirm(translator, inbox);
    expect([translator.warnings, translator.confirmed.all.length]).toEqual([[expect.stringContaining('confirmed.jsonl:1')], 1]);
  });
});

describe('the learn command', () => {
  it('adds pairs once, and a corrected term with them', async () => {
    const { folder } = await modelOf(COMMANDS);
    const file = writePairs(path.join(folder, 'more.txt'), [['Open the file.', 'Öffne die Akte.'], ['Good night', 'Gute Nacht']]);
    const stderr = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    for (let run = 0; run < 2; run++) await learnCommand().parseAsync([file, '--model', folder], { from: 'user' });
    const notes = stderr.mock.calls.map(([text]) => String(text).split(':')[0]);
    stderr.mockRestore();
    expect(notes).toEqual(['Learned 2 pairs', 'Learned 0 pairs (2 more confirmed already)']);
    const translator = await Translator.open(folder);
    expect(['Good night', 'Copy the new file now.'].map((text) => translator.translate(text).text)).toEqual(['Gute Nacht', 'Kopiere die neue Akte jetzt.']);
  });
});
