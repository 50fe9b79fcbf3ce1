// test/fixtures/format-1 is a workspace as the first release stored it. Never make it again: every release must open it as it is.
import { cpSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { SYSTEM_NAMES } from '../../src/engine/systems/registry';
import { Translator } from '../../src/project/translation/translator';
import { Ratings } from '../../src/project/work/ratings';
import { runCli } from '../support/cli';
import { folderWith } from '../support/folder';

function workspace() {
  const root = folderWith();
  cpSync('test/fixtures/format-1', root, { recursive: true });
  return root;
}

async function expectSavedWork(root: string) {
  const translator = await Translator.open(path.join(root, '.phrasewright/en-es'));
  const translate = (text: string) => translator.translate(text).text;
  expect(translator.warnings).toEqual([]);
  expect(translate('The owl sings.')).toBe('El búho canta.');
  expect(translator.confirmed.get({ source: 'The bat sings.' })).toBeUndefined();
  expect(translate('The red bear sees a bear.')).toBe('El plantígrado rojo ve un plantígrado.');
  expect(translate('The red horse sees a horse.')).toBe('El corcel rojo ve un corcel.');
  expect(translator.phraseRules.ruleOf(['follows'], ['ve'])).toBe('ban');
  expect([...translator.linkFixes.linksOf('The grey wolf hears a bird.', 'El lobo gris oye un pájaro.')!]).toEqual([0]);
  expect(translator.savedWeights.get('phrase')).toEqual({ words: 0.125 });
  expect(translator.savedWeights.get('phrase', 'Short')).toEqual({ words: -1 });
  const ratings = new Ratings(path.join(root, 'phrasewright/en-es'));
  await ratings.journal.refresh();
  expect(ratings.qualityOf({ source: 'The owl sings.', target: 'El búho canta.' })).toBe(1);
}

describe('a workspace of format 1', () => {
  it.each(SYSTEM_NAMES)('translates with its %s system', (system) => {
    const { stdout, stderr } = runCli(workspace(), ['translate', '--system', system, '--no-memory'], 'The white dog hears a cat.\n');
    expect([stdout, stderr]).toEqual(['El perro blanco oye un gato.\n', '']);
  });

  it('aligns with its saved aligner, and enforces its glossary file', () => {
    const root = workspace();
    expect(runCli(root, ['align', '--model', '.phrasewright/en-es']).stdout.split('\n')[0]).toBe('0-0 1-2 2-1 3-3 4-4 5-5 6-6');
    expect(runCli(root, ['translate'], 'The red bird sees a bird.\n').stdout).toBe('El ave rojo ve un ave.\n');
  });

  it("gives back all the user's work, before and after retraining", async () => {
    const root = workspace();
    await expectSavedWork(root);
    expect(runCli(root, ['train', '--system', 'phrase', '--no-tune', '--threads', '1']).status).toBe(0);
    await expectSavedWork(root);
  });
});
