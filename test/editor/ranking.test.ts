import type { Frame, Locator } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { Editor } from './harness/editor';
import { serverProcesses } from './harness/processes';
import { Workspace } from './harness/workspace';

const SENTENCE = 'The new photos appear in the album.';
const MARKUP = 'Open the <img src=x onerror=alert(1)> album [x](command:y).';
/** Model-written, as the sample is. */
const TEST_SET = [
  ['Create a new album and choose a name.', 'Erstellen Sie ein neues Album und wählen Sie einen Namen.'],
  ['Drag the videos into the album.', 'Ziehen Sie die Videos in das Album.'],
  ['If the photo is too dark, use a filter.', 'Wenn das Foto zu dunkel ist, verwenden Sie einen Filter.'],
  ['Share the album with your friends.', 'Teilen Sie das Album mit Ihren Freunden.'],
  ['The album could not be saved.', 'Das Album konnte nicht gespeichert werden.'],
  ['The app sorts the videos by name.', 'Die App sortiert die Videos nach Namen.'],
  ['You can delete the backup in the settings.', 'Sie können die Sicherung in den Einstellungen löschen.'],
  ['The app cannot open the folder.', 'Die App kann den Ordner nicht öffnen.'],
  ['=Close the map and open the library.', '=Schließen Sie die Karte und öffnen Sie die Mediathek.'],
];
const lines = (side: number) => TEST_SET.map((pair) => `${pair[side]}\n`).join('');

describe('the panels that rank translations', () => {
  let editor: Editor;
  let workspace: Workspace;
  const violations: string[] = [];
  const page = async (name: string) => (await editor.webview(name)).frame;
  const button = (within: Frame | Locator, name: string | RegExp) => within.getByRole('button', { name, exact: true });
  const candidates = (nbest: Frame) => nbest.locator('.summary .text').allTextContents();
  const treeRow = (text: string | RegExp) => editor.page.getByRole('tree', { name: 'Language Pairs' }).getByRole('treeitem').filter({ hasText: text });
  const journal = (name: string) => (workspace.has(`phrasewright/en-de/${name}`) ? workspace.read(`phrasewright/en-de/${name}`) : '');

  const chosen = (frame: Frame, list: string) => frame.getByRole('combobox', { name: list }).locator('vscode-option.selected').textContent();

  async function choose(frame: Frame, list: string, option: string) {
    await frame.getByRole('combobox', { name: list }).click();
    await frame.getByRole('option', { name: option }).click();
  }

  async function expectAccessible(...names: string[]) {
    for (const name of names) expect(await (await editor.webview(name)).accessibilityFaults(), name).toEqual([]);
  }

  beforeAll(async () => {
    workspace = await Workspace.trainedSample({
      'notes.txt': `${SENTENCE}\nOpen the settings.\n${MARKUP}\nפתח את האלבום החדש.\n`,
      'test.en': lines(0),
      'test.de': lines(1),
      'many.en': lines(0).repeat(1000),
      'many.de': lines(1).repeat(1000),
      'second.txt': lines(1).replaceAll('verwenden', 'nutzen'),
      'heard.plf': "((('the',0,1),),(('album',-0.9,1),('albums',-3,1),('alpine',-0.7,1),),(('is',0,1),),(('empty',0,1),),)\n",
    });
    editor = await Editor.open(workspace);
    editor.page.on('console', (message) => /Content Security Policy.*'nonce-/.test(message.text()) && violations.push(message.text()));
    await editor.openFile('notes.txt');
    await editor.statusItem('en → de').waitFor();
  });
  afterEach(({ task }) => task.result?.state === 'fail' && editor.screenshot(`failed-${task.id}`));
  afterAll(() => editor?.close());

  it('lists the pair in the side bar, and its dev BLEU above the weights', async () => {
    await editor.command('Phrasewright: Show Weights');
    for (const text of ['en → de', /System\s*phrase/, /Size\s*295 pairs/, 'Trained', /Held-out BLEU\s*\d/]) await treeRow(text).waitFor();
    await treeRow('Corpora').click();
    await treeRow(/help\.de\s*295 pairs/).waitFor();
    await (await page('weights')).getByText(/Dev BLEU \d+\.\d$/).waitFor();
    await editor.screenshot('side-bar');
    await editor.page.getByRole('button', { name: 'Language Pairs Section' }).click();
  });

  it('shows candidates with their differences and near matches, and says why one beats another', async () => {
    await editor.command('Phrasewright: Show N-best List');
    const nbest = await page('nbest');
    await nbest.getByRole('heading', { name: SENTENCE }).waitFor();
    const rows = nbest.locator('.candidates > li');
    expect(await rows.nth(0).locator('mark').count()).toBe(0);
    expect(await rows.nth(1).locator('mark').count()).toBeGreaterThan(0);
    expect(await nbest.locator('.matches li').first().innerText()).toMatch(/^\d\d%[^]*help\.en:\d+/);

    await rows.nth(0).locator('.summary').focus();
    await editor.press('ArrowDown', 'Enter');
    await nbest.getByRole('heading', { name: 'Why 1 over 2' }).waitFor();
    await button(rows.nth(4), 'Compare with Candidate 2').click();
    await nbest.getByRole('heading', { name: 'Why 2 over 5' }).waitFor();
    await button(nbest.locator('.own-score'), /Show all/).click();
    const numberIn = (text: string) => Number(/[−+]?\d+\.\d+/.exec(text)![0].replace('−', '-'));
    const shares = (await nbest.locator('.own-score td.number').allTextContents()).map(numberIn);
    expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(numberIn(await nbest.locator('.own-score h3').innerText()), 0);
    await button(nbest.locator('.own-score'), /Show only/).click();
  });

  it('keeps ratings in the workspace, and reports SSER with its coverage', async () => {
    const nbest = await page('nbest');
    await button(nbest, 'Poor').click();
    await nbest.getByText('SSER unknown · first candidates: 0 of 1 rated (0%)').waitFor();
    await nbest.locator('.summary').first().click();
    await button(nbest.locator('.candidates > li').first(), 'Nearly right').click();
    await nbest.getByText('SSER 25.0% · first candidates: 1 of 1 rated (100%)').waitFor();
    const saved = journal('ratings.jsonl').trim().split('\n').map((line) => JSON.parse(line));
    expect(saved).toMatchObject([{ version: 1, source: SENTENCE, quality: 0.25 }, { quality: 0.75 }]);
    await nbest.locator('.summary').first().click();
  });

  it('re-ranks and estimates while a slider is held, and decodes when it is let go', async () => {
    const [nbest, weights] = [await page('nbest'), await page('weights')];
    // Decoding again may bring new candidates only far down the list.
    await button(nbest, 'Show all 100 candidates').click();
    await expect.poll(() => candidates(nbest)).toHaveLength(100);
    const before = await candidates(nbest);
    const slider = weights.getByRole('slider', { name: 'Words', exact: true });
    await slider.scrollIntoViewIfNeeded();
    const { x, y, width, height } = (await slider.boundingBox())!;
    await editor.page.mouse.move(x + width / 2, y + height / 2);
    await editor.page.mouse.down();
    await editor.page.mouse.move(x, y + height / 2, { steps: 5 });
    await expect.poll(() => candidates(nbest)).not.toEqual(before);
    await weights.getByText(/→ ≈\d+\.\d/).waitFor();
    await nbest.locator('.rise').first().waitFor();
    await editor.screenshot('dragging');
    const reranked = await candidates(nbest);

    await editor.page.mouse.up();
    await weights.getByText(/→ \d+\.\d \(−/).waitFor();
    await expect.poll(() => candidates(nbest)).not.toEqual(reranked);
    expect(journal('weights.jsonl')).toBe('');
  });

  it('saves, applies, reverts and loads weights', async () => {
    const [nbest, weights] = [await page('nbest'), await page('weights')];
    const number = weights.getByRole('textbox', { name: 'Words', exact: true });
    await number.fill('many');
    await number.press('Enter');
    await weights.getByRole('alert').getByText('Type a number').waitFor();
    await number.fill('-3');
    await number.press('Enter');
    await button(weights, 'Save as Preset…').click();
    await editor.page.getByText('A name for these weights').waitFor();
    await editor.type('terse');
    await editor.press('Enter');
    await expect.poll(() => journal('weights.jsonl')).toMatch(/"preset":"terse".*"words":-3\b/);

    await button(weights, 'Revert').click();
    await expect.poll(() => number.inputValue()).not.toBe('-3.000');
    await choose(weights, 'Preset', 'terse');
    await expect.poll(() => number.inputValue()).toBe('-3.000');
    await button(weights, 'Apply').click();
    await nbest.getByText('not applied yet').waitFor({ state: 'hidden' });
    const [terse] = workspace.cli(['translate'], `${SENTENCE}\n`).split('\n');
    await expect.poll(async () => (await candidates(nbest))[0]).toBe(terse);

    await button(weights, 'Revert').click();
    await editor.notification('back to the weights from training').waitFor();
    await expect.poll(async () => (await candidates(nbest))[0]).not.toBe(terse);
    await editor.command('Notifications: Clear All Notifications');
  });

  it('cancels a tuner, runs another with a plot, and compares before and after', async () => {
    const weights = await page('weights');
    await choose(weights, 'Preset', 'terse');
    await button(weights, 'Apply').click();
    await button(weights, 'Tuner').click();
    await choose(weights, 'Method', 'MERT');
    await button(weights, 'Tune').click();
    await button(weights, 'Cancel').click();
    await weights.getByText('MERT was cancelled').waitFor();

    await choose(weights, 'Method', 'Batch MIRA');
    await button(weights, 'Tune').click();
    await weights.getByRole('img', { name: /BLEU by round: [\d.]+, / }).waitFor();
    await weights.getByText(/Batch MIRA raised BLEU from/).waitFor();
    await weights.getByText(/→ \d+\.\d \(\+/).waitFor();
    await editor.screenshot('tuned');

    await button(weights, 'Compare Before and After').click();
    const compare = await page('compare');
    await compare.getByRole('rowheader', { name: 'phrase (trial weights)' }).waitFor();
    expect(await compare.getByText('The model has learned').count()).toBe(0);
    await expect.poll(() => chosen(compare, 'Test set')).toMatch(/^Tuning set/);
    await editor.screenshot('before-and-after');
    await button(weights, 'Revert').click();
    await weights.getByText(/Dev BLEU \d+\.\d$/).waitFor();
    await button(weights, 'Delete Preset').click();
    await editor.notification('The preset "terse" was deleted').waitFor();
    await button(weights, 'Revert').click();
    await expect.poll(() => chosen(weights, 'Preset')).toBe('From training');
    await editor.command('Notifications: Clear All Notifications');
  });

  it('draws the lattice, prunes it, and follows the arrow keys', async () => {
    await editor.command('Phrasewright: Show N-best List');
    await button(await page('nbest'), 'Show Lattice').click();
    const lattice = await page('lattice');
    const arcs = lattice.locator('.arc');
    await lattice.getByText('It is on the best path').waitFor();
    await lattice.locator('.arc[aria-pressed="true"]').focus();
    await editor.press('ArrowDown');
    await lattice.getByText('The best path through it scores').waitFor();
    await editor.screenshot('lattice');
    await expectAccessible('lattice');
    const before = await arcs.count();
    await lattice.getByRole('slider', { name: 'Beam' }).press('Home');
    await expect.poll(() => arcs.count()).toBeLessThan(before);
    expect(await lattice.locator('.arc.lit').count()).toBe(await arcs.count());
    await lattice.getByRole('slider', { name: 'Beam' }).press('End');
    await button(lattice, 'Show N-best List').click();
    await page('nbest');
  });

  it('follows the cursor, shows markup as text, and puts a candidate in the editor with one click', async () => {
    await editor.openFile('notes.txt', 1);
    const nbest = await page('nbest');
    await editor.goTo(3);
    await nbest.getByRole('heading', { name: MARKUP }).waitFor();
    expect(await nbest.locator('img, a').count()).toBe(0);
    await editor.goTo(4);
    await expect.poll(() => nbest.locator('h1 .text').evaluate((element) => element.matches(':dir(rtl)'))).toBe(true);
    await editor.goTo(2);
    await nbest.locator('.percent.exact').waitFor();
    const second = (await candidates(nbest))[1];
    await button(nbest.locator('.candidates > li').nth(1), 'Put in the Editor').click();
    await editor.openFile('notes.txt', 1);
    await expect.poll(async () => (await editor.text()).split('\n')[1]).toBe(second);
    await editor.press('Control+Z');
    await editor.goTo(1);
    await nbest.getByRole('heading', { name: SENTENCE }).waitFor();
    await button(nbest, 'Put This Match in the Editor').first().click();
    await editor.openFile('notes.txt', 1);
    await expect.poll(() => editor.text()).toMatch(/^Die neuen Fotos erscheinen in der Bibliothek/);
    await editor.press('Control+Z');
    await button(nbest, /^help\.en:\d+/).first().click();
    await expect.poll(() => editor.text()).toContain('The new photos appear in the library.');
    await editor.openFile('notes.txt', 1);
    await editor.goTo(1);
    await nbest.getByRole('heading', { name: SENTENCE }).waitFor();
    await nbest.locator('.summary').nth(1).click();
  });

  it.each(['light', 'high-contrast', 'dark'] as const)('has no serious accessibility fault in the %s theme', async (theme) => {
    await editor.setTheme(theme);
    await (await page('nbest')).locator(`body.vscode-${theme}`).waitFor();
    await (await page('weights')).locator(`body.vscode-${theme}`).waitFor();
    await editor.screenshot(`nbest-${theme}`);
    await expectAccessible('nbest', 'weights');
    expect(violations).toEqual([]);
  });

  it('links a candidate to the phrase table and the grid', async () => {
    await (await page('nbest')).locator('.phrase').first().click();
    await (await page('phrases')).getByText(/Fotos/).first().waitFor();
    await editor.command('Phrasewright: Show N-best List');
    await button(await page('nbest'), 'Show alignment grid').click();
    await (await page('grid')).getByText('erscheinen').first().waitFor({ state: 'attached' });
    await editor.command('Phrasewright: Show N-best List');
    await page('nbest');
  });

  it('chooses another system, which the panels and Translate Selection use once it is trained', async () => {
    await editor.command('Phrasewright: Choose System…');
    await expect.poll(() => editor.rows.count()).toBe(6);
    await editor.screenshot('choose-system');
    await editor.pick('giati');
    await editor.notification('will translate with giati').waitFor();
    expect(JSON.parse(workspace.read('phrasewright.json')).pairs[0].options).toEqual({ systems: ['giati', 'phrase'] });
    await editor.page.getByRole('button', { name: 'Language Pairs Section' }).click();
    await treeRow('out of date').hover();
    await treeRow('out of date').getByRole('button', { name: 'Train' }).click();
    await treeRow(/System\s*giati/).waitFor();
    await (await page('weights')).getByRole('slider', { name: 'Pair model' }).waitFor();
    const nbest = await page('nbest');
    await nbest.getByText('from giati').waitFor();
    const [best] = await candidates(nbest);
    await editor.openFile('notes.txt', 1);
    await editor.press('Shift+Alt+T');
    await expect.poll(async () => (await editor.text()).split('\n')[0]).toBe(best);
    await editor.press('Control+Z');

    await treeRow('System').click();
    await editor.pick('Phrase-based translation');
    await treeRow(/System\s*phrase/).waitFor();
    expect(await treeRow('out of date').count()).toBe(0);
    await editor.command('Notifications: Clear All Notifications');
  });

  it('compares systems on a test set, with two references, ratings and export', async () => {
    await editor.command('Phrasewright: Compare Systems…');
    // A page takes the focus when it appears, which would close the palette.
    const compare = await page('compare');
    await editor.command('View: Toggle Maximize Editor Group');
    await compare.getByRole('checkbox', { name: 'giati' }).click();
    await button(compare, 'Browse…').click();
    await editor.answerDialog('Choose a Test Set', workspace.path('many.en'));
    await expect.poll(() => chosen(compare, 'Test set')).toBe('many.en');
    await button(compare, 'Compare').click();
    await button(compare, 'Cancel').click();
    await compare.getByRole('progressbar').waitFor({ state: 'hidden' });
    expect(await compare.getByText('9,000 sentences').count()).toBe(0);

    await choose(compare, 'Test set', 'test.en');
    await button(compare, 'Add references…').click();
    await editor.answerDialog('Choose More References', workspace.path('second.txt'));
    await button(compare, 'Remove second.txt').waitFor();
    await button(compare, 'Compare').click();
    await compare.getByText('test.en · 9 sentences · 2 references · tokeniser 13a · mixed case').waitFor();
    expect(await compare.getByRole('columnheader').allInnerTexts()).toEqual(['System', 'BLEU ↑', 'chrF ↑', 'TER ↓', 'mWER ↓']);
    expect(await compare.getByRole('row', { name: /giati/ }).innerText()).toMatch(/p [=<] \d/);

    await choose(compare, 'Show', 'All (9)');
    await button(compare.locator('.output').first(), 'Right').click();
    await compare.getByRole('row', { name: /phrase/ }).getByText('1 of 9 rated (11%)').waitFor();
    await editor.screenshot('compare');
    await expectAccessible('compare');

    await button(compare, 'Copy Scores as Markdown').click();
    await expect.poll(() => editor.page.evaluate('navigator.clipboard.readText()')).toContain('| System | BLEU | chrF | TER | mWER | SSER |');
    await button(compare, 'Export Scores and Translations…').click();
    await editor.answerDialog('Export Comparison', workspace.path('scores.tsv'));
    await expect.poll(() => workspace.has('scores.tsv') && workspace.read('scores.tsv')).toContain("\n'=Close the map");
    await editor.command('View: Toggle Maximize Editor Group');
  });

  it("opens a compared system's n-best list, and goes back to the system in use", async () => {
    await button(await page('compare'), 'Show N-best List of giati').first().click();
    const nbest = await page('nbest');
    await nbest.getByText('from giati').waitFor();
    await editor.screenshot('nbest-giati');
    await choose(nbest, 'System', 'phrase (in use)');
    await nbest.getByText('from phrase').waitFor();
  });

  it('recovers when the server dies', async () => {
    await expect.poll(serverProcesses).toHaveLength(1);
    process.kill(serverProcesses()[0], 'SIGKILL');
    await editor.notification('was restarted').waitFor();
    await editor.command('Notifications: Clear All Notifications');
    await editor.openFile('notes.txt', 1);
    await editor.goTo(2);
    await (await page('nbest')).locator('.percent.exact').waitFor();
    await editor.command('Phrasewright: Compare Systems…');
    await (await page('compare')).getByRole('rowheader', { name: 'giati' }).waitFor();
  });

  it('keeps the comparison and trial weights across a reload', async () => {
    await editor.command('File: Save All Files');
    await editor.command('Phrasewright: Show Weights');
    await (await page('weights')).getByRole('slider', { name: 'Words', exact: true }).press('ArrowRight');
    await (await page('weights')).getByText(/→ \d/).waitFor();
    await editor.reload();
    await (await page('compare')).getByRole('rowheader', { name: 'giati' }).waitFor();
    await button(await page('weights'), /^was /).waitFor();
    await editor.command('Phrasewright: Show N-best List');
    await (await page('nbest')).getByText('not applied yet').waitFor();
  });

  it('fits a column of 350 pixels', async () => {
    await editor.page.setViewportSize({ width: 1050, height: 800 });
    for (const [tab, name, drawn] of [['Lattice', 'lattice', '.arc'], ['Compare Systems', 'compare', '.output'], ['N-best List', 'nbest', '.summary']]) {
      await editor.command(name === 'compare' ? 'Phrasewright: Compare Systems…' : `Phrasewright: Show ${tab}`);
      const view = await editor.webview(name);
      await view.frame.locator(drawn).first().click();
      await expect.poll(async () => (await view.width()).width).toBeLessThanOrEqual(350);
      await editor.screenshot(`narrow-${name}`);
      expect((await view.width()).overflow, name).toBe(0);
    }
    expect((await (await editor.webview('weights')).width()).overflow).toBe(0);
  });

  it('translates speech lattices into a new document', async () => {
    await editor.command('Phrasewright: Translate Speech Lattices…');
    await editor.answerDialog('Choose Speech Lattices', workspace.path('heard.plf'));
    await expect.poll(() => editor.text()).toMatch(/^the album is empty\n[Dd]as Album ist leer/);
  });

  it('tells of a line of saved work that cannot be used', async () => {
    workspace.append('phrasewright/en-de/weights.jsonl', 'nonsense\n');
    await editor.answer(/weights\.jsonl:\d+: this line was passed over/, 'Open File');
    await expect.poll(() => editor.text()).toContain('nonsense');
    await treeRow('weights.jsonl').waitFor();
  });
});
