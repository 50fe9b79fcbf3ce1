// Every system, the rescorers, lattice input and transducer export, from the command line.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { SYSTEM_NAMES } from '../../src/engine/systems/registry';
import { stateCount } from '../../src/engine/transducers/graph';
import { SymbolTable } from '../../src/engine/transducers/symbols';
import { parseFst } from '../../src/engine/transducers/text';
import { runCli } from '../support/cli';
import { folderWith } from '../support/folder';
import { TOY_ARGUMENTS, TOY_PAIRS, toyFiles } from '../support/toy-corpus';

const [UNSEEN, TRANSLATION] = ['The red wolf hears a wolf.\n', 'El lobo rojo oye un lobo.\n'];

function trained(flags: string[], files: Record<string, string> = {}) {
  const folder = folderWith({ ...toyFiles(), ...files });
  const run = (args: string[], input?: string) => runCli(folder, [...args, '--model', 'model'], input);
  const training = run(['train', ...TOY_ARGUMENTS, '--threads', '1', '--no-tune', ...flags]);
  expect(training.status, training.stderr).toBe(0);
  return { folder, run };
}

it('trains every system into one model, and translates and tunes with each', () => {
  const { run } = trained(SYSTEM_NAMES.flatMap((name) => ['--system', name]), toyFiles(TOY_PAIRS.slice(0, 12), 'dev'));
  for (const system of SYSTEM_NAMES) {
    const tuning = run(['tune', 'dev.en', 'dev.es', '--system', system, '--method', 'simplex', '--rounds', '2', '--threads', '1']);
    expect(tuning.stderr, system).toContain('100.00 after');
    expect(run(['translate', '--system', system], `${UNSEEN}\nZork\n`).stdout, system).toBe(`${TRANSLATION}\nZork\n`);
  }
}, 120_000);

it("rescores the phrase system's lattices with both rescorers, whose weights then decide", () => {
  const { run } = trained(['--rescorers', '6gram,segmentation']);
  const translate = (...flags: string[]) => JSON.parse(run(['translate', '--json', ...flags], UNSEEN).stdout);
  const { text, features } = translate();
  expect(text).toBe(TRANSLATION.trim());
  for (const name of ['stupidBackoff6', 'segmentation']) {
    expect(features[name]).toBeLessThan(0);
    expect(translate('--weight', `${name}=-5`).features[name]).toBeLessThan(features[name]);
  }
});

describe('recogniser lattices', () => {
  /** The recogniser slightly prefers "read" to "red". */
  const ARCS: [from: number, word: string, cost: number][] =
    [[0, 'the', 0], [1, 'read', 0.6], [1, 'red', 0.8], [2, 'wolf', 0], [3, 'hears', 0], [4, 'a', 0], [5, 'cat', 0]];
  const arcsFrom = (node: number) => ARCS.filter(([from]) => from === node).map(([, word, cost]) => `('${word}', ${-cost}, 1),`).join('');
  const LATTICES = {
    plf: `(${[0, 1, 2, 3, 4, 5].map((node) => `(${arcsFrom(node)}),`).join('')})\n`,
    slf: `N=7 L=7\n${ARCS.map(([from, word, cost], at) => `J=${at} S=${from} E=${from + 1} W=${word} a=${-cost}\n`).join('')}`,
    fst: `${ARCS.map(([from, word, cost]) => `${from} ${from + 1} ${word} ${cost}\n`).join('')}6\n`,
  };

  it('are translated alike in every format, with the transcript that suits the translation', () => {
    const { run } = trained([]);
    for (const [format, lattice] of Object.entries(LATTICES)) {
      const found = JSON.parse(run(['translate', '--lattice', format, '--json'], lattice).stdout);
      expect(found, format).toMatchObject({ transcript: 'the red wolf hears a cat', text: 'el lobo rojo oye un gato' });
      expect(found.features.acoustic).toBeCloseTo(-0.8);
    }
    const trusting = run(['translate', '--lattice', 'plf', '--json', '--weight', 'acoustic=1000'], LATTICES.plf);
    expect(JSON.parse(trusting.stdout).transcript).toBe('the read wolf hears a cat');
    expect(run(['translate', '--lattice', 'plf'], `${LATTICES.plf}((('a', 0, 1)\n`))
      .toMatchObject({ status: 1, stderr: expect.stringMatching(/^error: standard input:2: expected/) });
  });

  it('are translated on several threads as on one', () => {
    const { run } = trained([]);
    const { stdout, stderr } = run(['translate', '--lattice', 'plf', '--threads', '2'], `${LATTICES.plf}\n`.repeat(110));
    expect(stdout, stderr).toBe('el lobo rojo oye un gato\n\n'.repeat(110));
  });

  it('tune the acoustic weight, and the model keeps it', () => {
    // This recogniser prefers a wrong word that translates well.
    const lattice = LATTICES.plf.replace('-0.8', '-2.5').replace('read', 'grey');
    const { run } = trained([], { 'dev.plf': lattice, 'dev.txt': 'el lobo rojo oye un gato\n' });
    expect(run(['translate', '--lattice', 'plf'], lattice).stdout).toBe('el lobo gris oye un gato\n');
    expect(run(['tune', 'dev.plf', '--lattice', 'plf']).status).toBe(2);
    const tuning = run(['tune', 'dev.plf', '--lattice', 'plf', '--ref', 'dev.txt', '--method', 'mert', '--threads', '2']);
    expect(tuning.stdout, tuning.stderr).toMatch(/^acoustic\t/m);
    expect(run(['translate', '--lattice', 'plf'], lattice).stdout).toBe('el lobo rojo oye un gato\n');
  });
});

it('exports each transducer with the counts of its states and arcs', () => {
  const { folder, run } = trained(['--system', 'phrase', '--system', 'giati']);
  const read = (name: string) => readFileSync(path.join(folder, 'out', name), 'utf8');
  for (const part of ['phrases', 'language-model', 'giati']) {
    const { stdout } = run(['transducer', part, '--output', 'out']);
    const [source, target] = ['source.syms', 'target.syms'].map((name) => SymbolTable.parse(read(name), name));
    const fst = parseFst(read(`${part}.txt`), part, { inputSymbols: part === 'language-model' ? target : source, outputSymbols: target });
    expect(fst.targets.length).toBeGreaterThan(20);
    expect(stdout.replace(/(?<=\d),(?=\d)/g, '')).toBe(`${path.join('out', part)}.txt: ${stateCount(fst)} states, ${fst.targets.length} arcs\n`);
  }
});
