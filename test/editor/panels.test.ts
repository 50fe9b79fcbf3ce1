import type { Frame } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { trainWorkspace } from '../support/server';
import { Editor } from './harness/editor';
import { serverProcesses } from './harness/processes';
import { Workspace } from './harness/workspace';

const HOSTILE = ['Zebra <img src=x onerror=alert(1)> or [x](command:workbench.action.quit) here.', 'Zebra <img src=x onerror=alert(1)> oder [x](command:workbench.action.quit) hier.'];
const long = (words: string) => Array.from({ length: 16 }, () => words).join(' ');

describe('the alignment panels', () => {
  let editor: Editor;
  let workspace: Workspace;

  beforeAll(async () => {
    const options = { systems: ['phrase', 'phmm'], tune: false, extras: [] };
    workspace = Workspace.copyOf('media/sample', {
      'phrasewright.json': JSON.stringify({ pairs: [{ source: 'en', target: 'de', corpora: ['corpus/help.en', 'odd.en'], options }] }, undefined, 2),
      'odd.en': `${HOSTILE[0]}\n${long('the photo and the album')}\nOpen the Hebrew album.\n`,
      'odd.de': `${HOSTILE[1]}\n${long('das Foto und das Album')}\nפתח את האלבום העברי.\n`,
      'endless.txt': `${'photo '.repeat(300)}\n`,
      'help.gold': '0-0 1-1 2-2 3-3 4-3\n',
      'guide.en.txt': 'Open the album. Choose a photo.\n\nThe folder contains 12 files. Our office is closed on every public holiday of the year.\n',
      'guide.de.txt': 'Öffnen Sie das Album. Wählen Sie ein Foto.\n\nDer Ordner enthält 12 Dateien.\n',
    });
    await trainWorkspace(workspace.root);
    editor = await Editor.open(workspace, { settings: { 'phrasewright.suggestions.enabled': false, 'editor.occurrencesHighlight': 'off' } });
    await editor.statusItem('en → de').first().waitFor();
    await editor.command('View: Close Primary Side Bar');
  });
  afterAll(() => editor?.close());

  const hover = async () => {
    await editor.press('Control+k', 'Control+i');
    return editor.page.locator('.monaco-hover:visible').filter({ has: editor.page.locator('table') });
  };
  const linksOf = (frame: Frame, kind = 'link') =>
    frame.locator(`.matrix circle.${kind}`).evaluateAll((all) => all.map((circle) => circle.getAttribute('data-link')));
  const rowsOf = (frame: Frame) => frame.locator('.body .row').evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  const choose = async (frame: Frame, label: string, option: string) => {
    await frame.getByRole('combobox', { name: label }).click();
    await frame.getByRole('option', { name: option, exact: true }).click();
  };

  it('lights up the counterpart in a translation just made, and explains it on hover', async () => {
    await editor.openFile('try-me.txt');
    await editor.goTo(6);
    await editor.command('Phrasewright: Translate Selection and Insert Below');
    await expect.poll(() => editor.text()).toMatch(/Freunde/);
    await editor.goTo(6, 30);
    await expect.poll(() => editor.underlined()).toEqual([expect.stringContaining('friends'), expect.stringContaining('Freunde')]);
    await (await hover()).getByText('Translations of').waitFor();
    await editor.screenshot('inline-placed');
    await editor.press('Escape', 'Control+z');
    await editor.goTo(4);
    await editor.press('Shift+Alt+T');
    await expect.poll(() => editor.text()).toMatch(/Videos/);
    await editor.goTo(4, (await editor.text()).split('\n')[3].indexOf('Videos') + 2);
    await expect.poll(() => editor.underlined()).toEqual([expect.stringContaining('Videos')]);
    expect(await editor.page.locator('.view-line span').evaluateAll((spans) =>
      spans.map((span) => span.ownerDocument.defaultView.getComputedStyle(span, '::after').content).join())).toMatch(/← .*videos/);
    await editor.screenshot('inline-replaced');
    await editor.command('File: Revert File');
  });

  it('does so for the unit under the cursor in a PO file', async () => {
    await editor.openFile('messages.de.po');
    await editor.goTo(workspace.read('messages.de.po').split('\n').indexOf('msgid "Import photos"') + 1, 17);
    await expect.poll(() => editor.underlined()).toEqual(['photos', 'Fotos']);
    const shown = await hover();
    await expect.poll(() => shown.locator('tbody tr').first().innerText()).toMatch(/^Fotos\s+\d+%\s+\d+$/);
    expect(await shown.locator('blockquote strong').allInnerTexts()).toEqual(['photos', 'Fotos']);
    await editor.screenshot('inline-po');
    await editor.press('Escape');
  });

  it('shows markup from the corpus as text in a hover', async () => {
    await editor.openFile('odd.en');
    await editor.goTo(1, 2);
    const shown = await hover();
    await expect.poll(() => shown.locator('blockquote').innerText()).toContain(HOSTILE[0]);
    expect(await shown.locator('blockquote img, blockquote a').count()).toBe(0);
    await editor.press('Escape');
  });

  it('opens two parallel files side by side, scrolls them together and marks both', async () => {
    await editor.openFile('corpus/help.en');
    await editor.command('Phrasewright: Open Source and Translation Side by Side');
    await editor.page.locator('.editor-group-container.active .monaco-editor.focused[data-uri$="help.de"]').waitFor();
    await editor.goTo(169, 7);
    await expect.poll(() => editor.underlined()).toEqual(['folder', 'Ordner']);
    await expect.poll(async () => {
      const [left, right] = await editor.topLines();
      return left > 100 && Math.abs(left - right) <= 1;
    }).toBe(true);
    await editor.screenshot('side-by-side');
    await editor.command('View: Close Editor');
  });

  it('shows the grid of a translation, and says what to do about a text that is too long', async () => {
    await editor.openFile('endless.txt');
    await editor.command('Phrasewright: Show Alignment Grid');
    const { frame } = await editor.webview('grid');
    await frame.getByRole('alert').getByText('Select one sentence').waitFor();
    await editor.screenshot('grid-failed');
    await editor.openFile('try-me.txt', 1);
    await editor.goTo(6);
    await frame.locator('.target-words').getByText('Freunde').waitFor();
    await frame.getByText("decoder's link").waitFor();
    await editor.screenshot('grid-translation');
  });

  it('corrects links by mouse and keyboard, saves them, and exports the grid', async () => {
    await editor.openFile('corpus/help.en', 1);
    await editor.goTo(169);
    const { frame } = await editor.webview('grid');
    const diagonal = ['0-0', '1-1', '2-2', '3-3', '4-4', '5-5'];
    await expect.poll(() => linksOf(frame)).toEqual(diagonal);
    expect(await frame.locator('.matrix .shade').count()).toBeGreaterThanOrEqual(6);
    expect(await frame.locator('.matrix .box').count()).toBe(6);
    await frame.getByRole('heading', { name: 'Phrase pairs 21' }).waitFor();

    await frame.locator('.matrix > svg').click({ position: { x: 24 * 2.5, y: 24 * 1.5 } });
    await expect.poll(() => linksOf(frame)).toContain('1-2');
    await editor.press('ArrowDown', 'Space');
    await expect.poll(() => linksOf(frame)).toEqual(['0-0', '1-1', '1-2', '3-3', '4-4', '5-5']);
    await frame.locator('.cell-status').getByText('not linked').waitFor();
    expect(workspace.read('phrasewright/en-de/alignments.jsonl')).toContain('The folder contains 12 files.');

    await frame.getByRole('button', { name: 'Export…' }).click();
    await editor.pick('Copy as i-j Text');
    await expect.poll(() => editor.page.evaluate('navigator.clipboard.readText()')).toBe('0-0 1-1 1-2 3-3 4-4 5-5');
    await frame.getByRole('button', { name: 'Export…' }).click();
    await editor.pick('Save as SVG');
    await editor.answerDialog('Export the Alignment', workspace.path('alignment.svg'));
    await editor.notification('Saved alignment.svg').waitFor();
    expect(workspace.read('alignment.svg')).toMatch(/^<svg[^]*>enthält</);
    await editor.command('Notifications: Clear All Notifications');
  });

  it('finds the corrected pair in the phrase table at once, and goes from its example back to the grid', async () => {
    const grid = (await editor.webview('grid')).frame;
    await grid.getByRole('option', { name: 'folder Ordner enthält', exact: true }).click();
    const { frame } = await editor.webview('phrases');
    await expect.poll(async () => (await rowsOf(frame)).map((row) => row.slice(0, 3))).toEqual([['folder', 'Ordner enthält', '1']]);
    await frame.locator('.body .row').click();
    await expect.poll(() => frame.locator('mark').allInnerTexts()).toEqual(['folder', 'Ordner enthält']);
    await frame.getByRole('button', { name: 'Show Alignment' }).click();
    const again = (await editor.webview('grid')).frame;
    await expect.poll(() => linksOf(again)).toContain('1-2');
    await editor.screenshot('grid-corrected');
  });

  it('compares two aligners, scores them against a gold file, and shows segment posteriors', async () => {
    await editor.openFile('corpus/help.en', 1);
    await editor.goTo(1);
    const { frame } = await editor.webview('grid');
    await frame.locator('.source-words').getByText('Welcome').waitFor();
    await choose(frame, 'Compare with', 'ibm1');
    await expect.poll(async () => (await linksOf(frame, 'second')).length).toBeGreaterThan(0);
    await frame.getByRole('button', { name: 'Score Against a Gold File…' }).click();
    await editor.answerDialog('Score Against a Gold File', workspace.path('help.gold'));
    await editor.pick('corpus/help.en');
    await editor.page.locator('.quick-input-message').getByText('first line of links').waitFor();
    await editor.press('Enter');
    await expect.poll(() => frame.locator('.gold-scores tbody tr').allInnerTexts()).toEqual([
      expect.stringMatching(/^agreement(\s+\d+\.\d%){4}$/), expect.stringMatching(/^ibm1(\s+\d+\.\d%){4}$/),
    ]);
    expect(await frame.locator('.matrix .gold').count()).toBe(5);
    await editor.screenshot('grid-two-aligners');
    expect(await (await editor.webview('grid')).accessibilityFaults()).toEqual([]);
    await choose(frame, 'Shade by', 'phmm segments');
    await frame.getByRole('heading', { name: /^Segments/ }).waitFor();
    expect(await frame.locator('.matrix .segment').count()).toBeGreaterThan(0);
    await editor.screenshot('grid-segments');
    await choose(frame, 'Shade by', 'agreement');
  });

  it('keeps the words and the cursor in view on a pair of 80 by 80 words', async () => {
    await editor.openFile('odd.en', 1);
    await editor.goTo(2);
    const { frame } = await editor.webview('grid');
    await frame.getByRole('application', { name: /80 source by 80 target/ }).press('Control+End');
    await expect.poll(() => frame.locator('.cell-status').innerText()).toMatch(/^album – Album/);
    const [outer, ...inner] = await Promise.all(['.matrix', '.matrix .cursor', '.source-words .current', '.target-words .current']
      .map(async (part) => (await frame.locator(part).boundingBox())!));
    for (const { x, y } of inner) expect([x >= outer.x && x < outer.x + outer.width, y >= outer.y && y < outer.y + outer.height]).toEqual([true, true]);
    await editor.screenshot('grid-long');
  });

  it('searches, pages, sorts, pins and bans in the phrase table, and opens an example at its line', async () => {
    await editor.command('Phrasewright: Show Phrase Table');
    const { frame } = await editor.webview('phrases');
    await frame.getByText(/pairs for the current sentence/).waitFor();
    await frame.getByRole('textbox', { name: 'Source' }).fill('the');
    await frame.getByText('Only the commonest phrases').waitFor();
    const table = frame.getByRole('grid');
    const total = Number(await table.getAttribute('aria-rowcount'));
    expect(total).toBeGreaterThan(200);
    await table.press('End');
    await frame.locator(`[aria-rowindex="${total}"] .phrase`).first().waitFor();
    expect((await rowsOf(frame)).length).toBeLessThan(60);

    await frame.getByRole('textbox', { name: 'Source' }).fill('');
    await frame.getByRole('textbox', { name: 'Target' }).fill('ordn');
    await frame.getByRole('button', { name: 'Count' }).click();
    await expect.poll(async () => (await rowsOf(frame))[0]?.slice(0, 2)).toEqual(['folder', 'Ordner']);
    await table.press('p');
    await frame.locator('.row.pin').waitFor();
    await frame.locator('.body .row').nth(1).hover();
    await frame.locator('.body .row').nth(1).getByRole('button', { name: 'banned' }).click();
    await frame.locator('.row.ban').waitFor();
    expect(workspace.read('phrasewright/en-de/phrases.jsonl')).toMatch(/"rule":"pin","source":\["folder"\][^]*"rule":"ban"/);
    await editor.screenshot('phrases-rules');

    await table.press('Enter');
    await expect.poll(() => frame.locator('.example').first().locator('mark').allInnerTexts()).toEqual(['folder', 'Ordner']);
    const place = frame.getByRole('button', { name: /help\.de:\d+/ }).first();
    const line = (await place.innerText()).split(':')[1];
    await place.click();
    await editor.page.locator('.editor-group-container.active .monaco-editor[data-uri$="help.de"]').waitFor();
    await editor.page.locator('.statusbar-item').getByText(`Ln ${line}, Col 1`).waitFor();
  });

  it('has no serious accessibility fault in any theme, nor overflows a column of 350 pixels with right-to-left text', async () => {
    await editor.openFile('odd.en', 1);
    await editor.goTo(3);
    await editor.page.setViewportSize({ width: 748, height: 800 });
    for (const theme of ['light', 'high-contrast', 'dark'] as const) {
      await editor.setTheme(theme);
      for (const [name, title, part] of [['phrases', 'Phrases', '.example'], ['grid', 'Alignment', '.pairs .row']]) {
        await editor.page.getByRole('tab', { name: new RegExp(`^${title}`) }).click();
        const webview = await editor.webview(name);
        await webview.frame.locator(`body.vscode-${theme} ${part}`).first().waitFor();
        await editor.screenshot(`${name}-${theme}`);
        expect.soft(await webview.accessibilityFaults(), `${name}, ${theme}`).toEqual([]);
        expect.soft(await webview.width(), name).toEqual({ width: expect.toSatisfy((width) => width <= 350), overflow: 0 });
      }
    }
    await editor.page.setViewportSize({ width: 1280, height: 800 });
  });

  it('searches the concordance for a selection, shows markup as text, and keeps it across a reload', async () => {
    await editor.openFile('odd.en', 1);
    await editor.goTo(1);
    await editor.press('Control+d');
    await editor.command('Phrasewright: Search Concordance');
    const before = await editor.webview('phrases');
    await expect.poll(() => before.frame.locator('.example .text').allInnerTexts()).toEqual(HOSTILE);
    expect(await before.frame.locator('img').count()).toBe(0);
    await before.frame.getByRole('textbox').fill('unheard of');
    await before.frame.getByText('Try fewer').waitFor();
    await choose(before.frame, 'Language', 'Either');
    await before.frame.getByRole('textbox').fill('האלבום');
    await before.frame.locator('.example .text:dir(rtl) mark').getByText('האלבום').waitFor();
    await editor.screenshot('concordance-rtl');
    await before.frame.getByRole('textbox').fill('memory card');
    await expect.poll(() => before.frame.locator('.example').first().locator('mark').allInnerTexts()).toEqual(['memory card', 'Speicherkarte']);
    await editor.screenshot('concordance');
    expect.soft(await before.accessibilityFaults()).toEqual([]);
    await editor.reload();
    const { frame } = await editor.webview('phrases');
    await frame.locator('mark').getByText('Speicherkarte').first().waitFor();
  });

  it('asks again when the server has died and restarted', async () => {
    const { frame } = await editor.webview('phrases');
    await frame.getByRole('textbox').fill('Zebra');
    await frame.locator('mark').getByText('Zebra').first().waitFor();
    await expect.poll(serverProcesses).toHaveLength(1);
    const [server] = serverProcesses();
    // Stopped first, so that the search is under way when it dies.
    process.kill(server, 'SIGSTOP');
    try {
      await frame.getByRole('textbox').fill('folder');
      await frame.locator('.examples[aria-busy="true"]').waitFor();
    } finally {
      process.kill(server, 'SIGKILL');
    }
    await frame.locator('mark').getByText('Ordner').first().waitFor();
    await editor.command('Notifications: Clear All Notifications');
  });

  it('aligns two documents into a table, and adds it to the corpora', async () => {
    await editor.command('Phrasewright: Align Documents…');
    await editor.pick('guide.en.txt');
    await editor.page.getByPlaceholder('Choose its translation').waitFor();
    await editor.pick('guide.de.txt');
    await editor.answerDialog('Save the Sentence Pairs', workspace.path('guide.en-de.tsv'));
    await editor.notification('needs review').waitFor();
    expect(workspace.read('guide.en-de.tsv')).toMatch(/^en\tde\tstatus\tconfidence\nOpen the album\.\tÖffnen Sie das Album\.\taligned[^]*holiday.*needs review/);
    await editor.screenshot('documents');
    await editor.answer('needs review', 'Add to Corpora and Train');
    await editor.notification('is ready').waitFor();
    expect(workspace.read('phrasewright.json')).toContain('"guide.en-de.tsv"');
  });

  it('still has the corrected links after that training, until they are reverted', async () => {
    await editor.openFile('corpus/help.en', 1);
    await editor.goTo(169);
    await editor.command('Phrasewright: Show Alignment Grid');
    const { frame } = await editor.webview('grid');
    // Its tab has been hidden since the reload, and must wake with its state.
    await frame.locator('.gold-scores').getByText('help.gold').waitFor();
    await expect.poll(() => frame.getByRole('combobox', { name: 'Compare with' }).locator('vscode-option.selected').textContent()).toBe('ibm1');
    expect(await editor.page.getByRole('tab', { name: /^Alignment/ }).count()).toBe(1);
    await expect.poll(() => linksOf(frame)).toEqual(['0-0', '1-1', '1-2', '3-3', '4-4', '5-5']);
    await frame.getByRole('button', { name: "Revert to the Aligner's Links" }).click();
    await expect.poll(() => linksOf(frame)).toContain('2-2');
    await editor.screenshot('grid-after-training');
  });

  it('writes the chosen aligner to phrasewright.json and offers to retrain', async () => {
    await editor.command('Phrasewright: Choose Aligner…');
    await editor.pick('ibm2');
    await editor.notification('aligned by ibm2').getByText('Retrain').waitFor();
    expect(JSON.parse(workspace.read('phrasewright.json')).pairs[0].options).toMatchObject({ aligner: 'ibm2', tune: false });
  });
});
