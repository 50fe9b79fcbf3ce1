import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { Random } from '../../src/engine/core/random';
import { compose } from '../../src/engine/transducers/compose';
import { distancesFromStart, distancesToEnd } from '../../src/engine/transducers/distance';
import type { Fst } from '../../src/engine/transducers/fst';
import { project, prune, trim } from '../../src/engine/transducers/operations';
import { shortestPaths } from '../../src/engine/transducers/paths';
import { LOG, TROPICAL } from '../../src/engine/transducers/semiring';
import { SymbolTable } from '../../src/engine/transducers/symbols';
import { fstLines, parseFst } from '../../src/engine/transducers/text';
import { allPaths, randomFst, spelled } from '../support/transducers';

const installed = !spawnSync('fstcompile', ['--help']).error;
const MISSING = "OpenFst's tools are missing; install them (Debian: libfst-tools).";
if (!installed && process.env.CI === 'true') throw new Error(MISSING);
if (!installed) process.stderr.write(`Skipped the comparison with OpenFst. ${MISSING}\n`);

describe.skipIf(!installed).each([1, 2, 3, 4, 5])('OpenFst, on the random machines of seed %i,', (seed) => {
  const random = new Random(seed);
  const [first, second] = [0, 1].map(() => randomFst(random, { cyclic: seed % 3 > 0, states: 7 }));
  const symbols = SymbolTable.of(['año', '<b>']);
  const named = { inputSymbols: symbols, outputSymbols: symbols };
  let folder: string;
  beforeAll(() => {
    folder = mkdtempSync(path.join(tmpdir(), 'phrasewright-fst-'));
    writeFileSync(path.join(folder, 'first'), [...fstLines(first)].join(''));
    writeFileSync(path.join(folder, 'second'), [...fstLines(second)].join(''));
    writeFileSync(path.join(folder, 'named'), [...fstLines(first, named)].join(''));
    writeFileSync(path.join(folder, 'symbols'), symbols.toText());
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  const run = (script: string) => execFileSync('bash', ['-eo', 'pipefail', '-c', script], { cwd: folder, encoding: 'utf8' });
  const theirs = (script: string) => parseFst(run(`${script} | fstprint`), 'fstprint');
  const summary = (fst: Fst) => ({
    states: fst.finals.length,
    arcs: fst.targets.length,
    paths: spelled(allPaths(fst, seed % 3 > 0 ? 18 : Infinity)),
    total: distancesToEnd(fst, LOG)[fst.start]?.toFixed(5),
  });

  it('composes alike', () => {
    const composed = theirs('fstcompile second second.fst; fstcompile first | fstcompose - second.fst');
    expect(summary(compose(first, second))).toEqual(summary(composed));
  });

  it('trims and projects alike', () => {
    const projected = theirs('fstcompile first | fstconnect | fstproject --project_type=output');
    expect(summary(project(trim(first), 'output'))).toEqual(summary(projected));
  });

  it('prunes alike', () => {
    expect(summary(prune(first, 4))).toEqual(summary(theirs('fstcompile first | fstprune --weight=4')));
  });

  it('finds shortest paths of the same weights', () => {
    const paths = allPaths(theirs('fstcompile first | fstshortestpath --nshortest=12'));
    expect(shortestPaths(first, 12).map(({ weight }) => weight)).toEqual(paths.map(({ weight }) => weight));
  });

  it.each([
    ['standard', '', distancesFromStart, TROPICAL],
    ['standard', '--reverse', distancesToEnd, TROPICAL],
    ['log', '', distancesFromStart, LOG],
    ['log', '--reverse', distancesToEnd, LOG],
  ] as const)('finds the same %s distances %s', (type, flag, distances, semiring) => {
    const lines = run(`fstcompile --keep_state_numbering --arc_type=${type} first | fstshortestdistance --delta=1e-7 ${flag}`);
    const expected = lines.trim().split('\n').map((line) => Number(line.split('\t')[1]));
    distances(first, semiring).forEach((distance, state) => expect(distance).toBeCloseTo(expected[state] ?? Infinity, 3));
  });

  it('reads our symbols and writes text that we read', () => {
    const flags = '--isymbols=symbols --osymbols=symbols';
    expect(summary(parseFst(run(`fstcompile ${flags} named | fstprint ${flags}`), 'fstprint', named))).toEqual(summary(first));
  });
});
