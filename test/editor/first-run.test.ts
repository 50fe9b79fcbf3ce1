import { readdirSync, readFileSync, statSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest';
import { Editor } from './harness/editor';
import { serverProcesses } from './harness/processes';
import { Workspace } from './harness/workspace';

describe('a new user with the installed package and a folder of parallel text', () => {
  let editor: Editor;
  let workspace: Workspace;
  const firstLine = async () => (await editor.text()).split('\n')[0];

  beforeAll(async () => {
    const corpus = (side: string) => readFileSync(`media/sample/corpus/help.${side}`, 'utf8');
    workspace = new Workspace({ 'data/help.en': corpus('en'), 'data/help.de': corpus('de'), 'notes.txt': 'The album is empty.\n' });
    editor = await Editor.open(workspace);
    await editor.openFile('notes.txt');
  });
  afterAll(() => editor?.close());

  it('gets a package under 5 MB', () => {
    expect(statSync(inject('editor').vsix).size).toBeLessThan(5e6);
  });

  it('is led from Translate Selection to training, and writes no JSON', async () => {
    await editor.command('Phrasewright: Translate Selection');
    await editor.answer('has not been trained', 'Train');
    await editor.rows.filter({ hasText: 'German to English' }).waitFor();
    await editor.screenshot('choose-direction');
    await editor.pick('English to German');
    await editor.notification(/en → de is ready: learned from \d+ sentence pairs/).waitFor();
    await editor.screenshot('trained');
    expect(JSON.parse(workspace.read('phrasewright.json')).pairs).toEqual([{ source: 'en', target: 'de', corpora: ['data/help.de', 'data/help.en'] }]);
  });

  it('translates with the key and from the context menu', async () => {
    await editor.goTo(1);
    await editor.press('Shift+Alt+T');
    await expect.poll(firstLine).toBe('Das Album ist leer.');
    await editor.press('Control+Z', 'Control+A', 'Shift+F10');
    await editor.page.getByRole('menuitem', { name: 'Translate Selection and Insert Below' }).hover();
    await editor.press('Enter');
    await expect.poll(() => editor.text()).toBe('The album is empty.\nDas Album ist leer.\n');
    await editor.press('Control+Z');
  });

  it('sees when the corpora have changed, and retrains with one click', async () => {
    workspace.append('data/help.en', 'Birds sing.\n');
    workspace.append('data/help.de', 'Vögel singen.\n');
    await editor.statusItem('Out of date').waitFor();
    await editor.screenshot('stale');
    await editor.statusItem('Out of date').click();
    await editor.notification('learned from 296').waitFor();
    expect(await editor.statusItem(/Out of date|training/).count()).toBe(0);
  });

  it('is told when the server dies, and goes on translating', async () => {
    await expect.poll(serverProcesses).toHaveLength(1);
    process.kill(serverProcesses()[0], 'SIGKILL');
    await editor.notification('was restarted').waitFor();
    await editor.goTo(1);
    await editor.command('Phrasewright: Translate Selection');
    await expect.poll(firstLine).toBe('Das Album ist leer.');
  });

  it('is offered retraining for a corrupt model', async () => {
    const model = workspace.path('.phrasewright/en-de');
    for (const name of readdirSync(model)) truncateSync(path.join(model, name), 100);
    await editor.statusItem('Unreadable model').waitFor();
    await editor.command('Phrasewright: Translate Selection');
    await editor.notification('Cannot use en → de').waitFor();
    await editor.screenshot('corrupt');
    await editor.answer('Cannot use en → de', 'Retrain');
    await editor.statusItem(/Unreadable model/).waitFor({ state: 'hidden' });
    await editor.statusItem(/en → de$/).waitFor();
  });

  it('adds the other direction, and switches between the pairs', async () => {
    await editor.statusItem('en → de').click();
    await editor.pick('Add Language Pair');
    await editor.pick('German to English');
    await editor.notification('de → en is ready').waitFor();
    await editor.goTo(1);
    await editor.command('Phrasewright: Translate Selection');
    await expect.poll(firstLine).toBe('The album is empty.');
    await editor.statusItem('de → en').click();
    await editor.rows.first().waitFor();
    await editor.screenshot('choose-pair');
    await editor.pick('English to German');
    await editor.statusItem('en → de').waitFor();
  });

  it('cancels a long training and keeps the model', async () => {
    for (const side of ['en', 'de']) workspace.write(`data/help.${side}`, workspace.read(`data/help.${side}`).repeat(1000));
    await editor.command('Phrasewright: Train');
    await editor.statusItem('training').waitFor();
    await editor.answer('Training en → de', 'Cancel');
    await editor.statusItem('Out of date').waitFor();
  });

  it('leaves no server behind when the window closes', async () => {
    await editor.close();
    await expect.poll(serverProcesses).toEqual([]);
  });
});
