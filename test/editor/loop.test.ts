import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Editor } from './harness/editor';
import { Workspace } from './harness/workspace';

const entry = (source: string, target = '') => `msgid "${source}"\nmsgstr "${target}"\n\n`;

const PO = entry('', 'Language: de\\nContent-Type: text/plain; charset=UTF-8\\n') +
  entry('Settings', 'Einstellungen') +
  entry('The album \\"%s\\" was not found.') +
  entry('The watermark was saved.') +
  entry('The watermark could not be loaded.') +
  entry('The backup is complete.');

const XLIFF = `<xliff version="1.2"><file source-language="en" target-language="de" original="app"><body>
<trans-unit id="1">
  <source>The <g id="b">album</g> is empty.</source>
</trans-unit>
<trans-unit id="2">
  <source>Import videos</source>
  <target state="needs-review-translation">Videos importieren</target>
</trans-unit>
</body></file></xliff>
`;

const LATIN_1 = entry('', 'Language: de\\nContent-Type: text/plain; charset=ISO-8859-1\\n') + entry('Size', 'Größe') + entry('Delete the album.');

describe('a translator', () => {
  let editor: Editor;
  let workspace: Workspace;
  const active = (selector: string) => editor.page.locator(`.editor-group-container.active ${selector}`);
  const ghost = async () => (await active('.ghost-text-decoration, .ghost-text-decoration-preview').allTextContents()).join('').replaceAll('\u00a0', ' ');
  const line = async (number: number) => (await editor.text()).split('\n')[number - 1];
  const cursor = () => editor.page.locator('#status\\.editor\\.selection').innerText();
  const confirmed = () => workspace.read('phrasewright/en-de/confirmed.jsonl').trim().split('\n').map((text) => JSON.parse(text));
  const saved = async (name: string) => {
    await editor.press('Control+S');
    await active('.tab.active:not(.dirty)').waitFor();
    return workspace.read(name);
  };
  const quickFix = async (title: string | RegExp) => {
    const rows = editor.page.locator('.action-widget .monaco-list-row');
    await editor.press('Control+.');
    await rows.filter({ hasText: title }).first().waitFor();
    await editor.screenshot(`quick-fix-${Date.now()}`);
    while (await rows.and(editor.page.locator('.focused')).filter({ hasText: title }).count() === 0) await editor.press('ArrowDown');
    await editor.press('Enter');
  };

  beforeAll(async () => {
    workspace = await Workspace.trainedSample({
      'app.de.po': PO,
      'app.xlf': XLIFF,
      'tips.en.txt': 'The folder is empty.\n\nThe camera was not found.\n',
      'tips.de.txt': '',
      'guide.md': '# Open the app\n\nThe **album** is empty.\n',
      'long.de.po': Array.from({ length: 20_000 }, (_, i) => entry(`Do you want to delete the album ${i} and the folder with the photos?`)).join(''),
    });
    workspace.write('old.de.po', Buffer.from(LATIN_1, 'latin1'));
    // The oldest supported editor opens the suggest widget over ghost text, and a user's settings may do the same.
    editor = await Editor.open(workspace, { settings: { 'editor.quickSuggestions': { other: 'on' } } });
  });
  afterAll(() => editor?.close());

  describe('in a PO file', () => {
    it('goes to the first open segment, and sees its suggestion escaped', async () => {
      await editor.openFile('app.de.po');
      await editor.statusItem('1 of 5 done').waitFor();
      await editor.press('Alt+PageDown');
      await expect.poll(ghost).toBe('Das Album \\"%s\\" wurde nicht gefunden.');
      await editor.screenshot('loop-ghost');
    });

    it('accepts a word, a phrase and the rest, and confirms', async () => {
      await editor.press('Control+ArrowRight');
      await expect.poll(ghost).toBe(' Album \\"%s\\" wurde nicht gefunden.');
      await editor.press('Control+Shift+ArrowRight');
      await expect.poll(ghost).toMatch(/^(?! Album).*gefunden\.$/);
      await editor.press('Tab', 'Control+Enter');
      await expect.poll(cursor).toContain('Ln 11, Col 9');
      expect(confirmed()).toMatchObject([{ target: 'Das Album "%s" wurde nicht gefunden.', file: '../../app.de.po', line: 8 }]);
    });

    it('has an unknown word marked, and the rest decoded again around a translation for it', async () => {
      await expect.poll(ghost).toContain('watermark');
      await editor.press('Tab');
      await active('.squiggly-warning').waitFor();
      await editor.goTo(11, (await line(11)).indexOf('watermark') + 2);
      await quickFix('“watermark” as…');
      await editor.page.getByPlaceholder('Your translation of this phrase').waitFor();
      await editor.type('Wasserzeichen\n');
      await expect.poll(() => line(12)).toMatch(/^msgstr "D.. Wasserzeichen wurde gespeichert\."$/);
      expect(await line(10)).toBe('#, fuzzy');
    });

    it('finds the new word in the next sentence', async () => {
      await editor.press('Control+Enter');
      await expect.poll(ghost).toMatch(/^D.. Wasserzeichen konnte nicht geladen werden\.$/);
      expect(await editor.text()).not.toContain('fuzzy');
    });

    it('is completed in mid-word after departing from the suggestion, with no suggest widget in the way', async () => {
      await editor.page.keyboard.type('Ein Was', { delay: 60 });
      await expect.poll(ghost).toBe('serzeichen konnte nicht geladen werden.');
      await editor.screenshot('loop-mid-word');
      await editor.press('Tab', 'Control+Enter');
      await expect.poll(cursor).toContain('Ln 17, Col 9');
      expect(confirmed().at(-1).target).toBe('Ein Wasserzeichen konnte nicht geladen werden.');
    });

    it('is told of a glossary term on hover, and has a departure from it mended', async () => {
      await editor.type('Die Kopie ist abgeschlossen.');
      await active('.squiggly-warning').waitFor();
      await editor.goTo(16, 14);
      await editor.press('Control+K', 'Control+I');
      await active('.monaco-hover').getByText('Glossary: backup → Sicherung').waitFor();
      await editor.screenshot('loop-hover');
      await editor.goTo(17, 10);
      await quickFix('Replace “Kopie” with “Sicherung”');
      await expect.poll(() => line(17)).toBe('msgstr "Die Sicherung ist abgeschlossen."');
      await editor.press('Control+Enter');
      await editor.statusItem('5 of 5 done').waitFor();
    });

    it('adds a term from a selection, which is checked at once', async () => {
      await editor.goTo(4, 8);
      await editor.press('Control+D');
      await editor.command('Phrasewright: Add Term…');
      await editor.rows.filter({ hasText: /^Translate “Settings” as “Einstellungen”/ }).waitFor();
      await editor.screenshot('loop-add-term');
      await editor.type('Optionen');
      await editor.rows.filter({ hasText: /^Translate “Settings” as “Optionen”/ }).waitFor();
      await editor.press('Enter');
      await active('.squiggly-warning').waitFor();
      await editor.answer('Glossary: Translate “Settings”', 'Remove');
      await active('.squiggly-warning').waitFor({ state: 'hidden' });
    });

    it('follows a change to the glossary file, and is told of a row that cannot be used', async () => {
      const glossary = workspace.read('glossary.csv');
      workspace.append('glossary.csv', 'settings,Vorgaben\nlonely,\n');
      await active('.squiggly-warning').waitFor();
      await editor.notification(/glossary\.csv:13: .*lacks one language/).waitFor();
      await editor.screenshot('loop-glossary-changed');
      workspace.write('glossary.csv', glossary);
      await active('.squiggly-warning').waitFor({ state: 'hidden' });
      await editor.command('Notifications: Clear All Notifications');
    });

    it('takes a translation back, which reopens its segment', async () => {
      await editor.command('Phrasewright: Take Back a Confirmed Translation…');
      await editor.rows.first().waitFor();
      await editor.screenshot('loop-take-back');
      await editor.pick('Die Sicherung ist abgeschlossen.');
      await editor.statusItem('4 of 5 done').waitFor();
      expect(confirmed().at(-1)).toMatchObject({ removed: true, source: 'The backup is complete.' });
      expect(await saved('app.de.po')).toContain('#, fuzzy\nmsgid "The backup is complete."');
    });

    it('adds terms that the corpus suggests', async () => {
      await editor.command('Phrasewright: Suggest Terms…');
      await editor.pick('folder → Ordner');
      await editor.screenshot('loop-suggest-terms');
      await editor.press('Enter');
      await editor.notification('1 term added').waitFor();
      expect(workspace.read('phrasewright/en-de/terms.jsonl')).toContain('"source":"folder","target":"Ordner"');
    });
  });

  it('works through an XLIFF file that lacks a target', async () => {
    await editor.openFile('app.xlf');
    await editor.statusItem('0 of 2 done').waitFor();
    await editor.press('Alt+PageDown');
    await expect.poll(ghost).toBe('Das <g id="b">Album</g> ist leer.');
    await editor.screenshot('loop-xliff');
    await editor.press('Tab', 'Control+Enter', 'Control+Enter');
    await editor.statusItem('2 of 2 done').waitFor();
    expect(await saved('app.xlf')).toBe(XLIFF
      .replace('empty.</source>', 'empty.</source>\n  <target state="translated">Das <g id="b">Album</g> ist leer.</target>')
      .replace('needs-review-translation', 'translated'));
  });

  it('works through two parallel text files, starting from the source', async () => {
    await editor.openFile('tips.en.txt');
    await editor.statusItem('0 of 2 done').waitFor();
    await editor.press('Shift+Alt+T');
    await expect.poll(() => line(1)).toBe('Der Ordner ist leer.');
    await editor.press('Control+Enter');
    await expect.poll(ghost).toBe('Die Kamera wurde nicht gefunden.');
    await editor.screenshot('loop-parallel');
    await editor.press('Tab', 'Control+Enter');
    await expect.poll(() => confirmed().at(-1).source).toBe('The camera was not found.');
    expect(await saved('tips.de.txt')).toBe('Der Ordner ist leer.\n\nDie Kamera wurde nicht gefunden.\n');
    await editor.command('View: Close All Editors');
  });

  describe('with whole files', () => {
    it('pre-translates a catalogue as one undo step', async () => {
      const before = workspace.read('messages.de.po');
      await editor.openFile('messages.de.po');
      await editor.command('Phrasewright: Pre-translate File');
      await editor.notification('Filled 12 targets in messages.de.po').waitFor();
      await editor.screenshot('pretranslated');
      expect(await saved('messages.de.po')).toContain('#, fuzzy\nmsgid "Import videos"\nmsgstr "Videos importieren"');
      await editor.press('Control+Z');
      await active('.tab.active.dirty').waitFor();
      expect(await saved('messages.de.po')).toBe(before);
    });

    it('keeps the code page of a catalogue', async () => {
      await editor.openFile('old.de.po');
      await editor.notification('is in iso88591 but open as UTF-8').waitFor();
      await editor.command('Phrasewright: Pre-translate File');
      await editor.notification('Filled 1 target in old.de.po').waitFor();
      await saved('old.de.po');
      expect(readFileSync(workspace.path('old.de.po'), 'latin1')).toMatch(/"Größe"[^]*"Löschen Sie das Album\."/);
    });

    it('cancels a long pre-translation, which leaves the file as it was', async () => {
      await editor.openFile('long.de.po');
      await editor.command('Phrasewright: Pre-translate File');
      await editor.answer('Pre-translating long.de.po', 'Cancel');
      await editor.notification('Pre-translating').waitFor({ state: 'hidden' });
      await editor.statusItem('0 of 20,000 done').waitFor();
      expect(await active('.tab.active.dirty').count()).toBe(0);
      await editor.command('View: Close All Editors');
    });

    it('translates Markdown into a new file, from the explorer', async () => {
      await editor.page.getByRole('treeitem', { name: 'guide.md' }).click({ button: 'right' });
      await editor.page.getByRole('menuitem', { name: 'Pre-translate File' }).hover();
      await editor.press('Enter');
      await editor.notification('Wrote guide.de.md').waitFor();
      expect(workspace.read('guide.de.md')).toBe('# Öffnen Sie die App\n\nDas **Album** ist leer.\n');
      await editor.command('View: Close All Editors');
    });

    it('exports the corpus and the confirmed pairs as TMX', async () => {
      await editor.command('Phrasewright: Export as TMX…');
      await editor.pick('The corpora and the confirmed translations');
      await editor.page.locator('.quick-input-widget').getByRole('button', { name: 'OK', exact: true }).click();
      await editor.notification(/Exported \d+ sentence pairs to en-de.tmx/).waitFor();
      expect(workspace.read('en-de.tmx')).toMatch(/<seg>Öffnen Sie die App\.<[^]*<seg>Ein Wasserzeichen konnte/);
    });

    it('sees corpus faults at their lines, and mends one', async () => {
      workspace.append('corpus/help.en', 'Delete the folder {name}.\nPlease check the memory card and try again later.\n');
      workspace.append('corpus/help.de', 'Löschen Sie den Ordner {Name}.\nDas Album enthält keine Fotos aus der Bibliothek.\n');
      await editor.command('Phrasewright: Check Corpus');
      const problem = (text: string) => editor.page.locator('.markers-panel .monaco-list-row').filter({ hasText: text });
      await problem('Little here aligns').filter({ hasText: 'Ln 297' }).waitFor();
      await problem('lacks {name}').filter({ hasText: 'Ln 296' }).first().dblclick();
      await active('.monaco-editor.focused[data-uri$="help.de"]').waitFor();
      await problem('target-placeholders').waitFor();
      await editor.screenshot('corpus-faults');
      await quickFix('Replace {Name} with {name}');
      await problem('lacks {name}').first().waitFor({ state: 'hidden' });
      expect(await saved('corpus/help.de')).toContain('den Ordner {name}.');
    });
  });
});

it('a translator with no configuration is invited to start, and the first confirmed pair helps with the second', async () => {
  const header = entry('', 'Language: de\\nX-Source-Language: en\\nContent-Type: text/plain; charset=UTF-8\\n');
  const editor = await Editor.open(new Workspace({ 'de.po': header + entry('Open the file') + entry('Open the file now') }));
  onTestFinished(() => editor.close());
  await editor.openFile('de.po');
  await editor.statusItem('Start Phrasewright').click();
  await editor.pick('English to German');
  await editor.statusItem('0 of 2 done').waitFor();
  await editor.notification('learns from each segment').waitFor();
  await editor.screenshot('loop-empty-model');
  await editor.goTo(5, 9);
  await editor.type('Öffne die Datei');
  await editor.press('Control+Enter');
  await expect.poll(() => editor.text()).toContain('msgstr "Öffne die Datei now"');
  expect(await editor.statusItem('Start Phrasewright').count()).toBe(0);
});
