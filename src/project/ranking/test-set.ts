import path from 'node:path';
import { InputError } from '../../engine/core/errors';
import type { LanguagePair } from '../../formats/languages';
import { readCorpora, readLines, type ReadOptions, resolveCorpora } from '../corpora/read';
import { discoverPairs } from '../workspace/discover';

export interface TestSet {
  readonly sources: string[];
  /** Each is a whole translation of the sources. */
  readonly references: string[][];
}

/** A workspace's corpora in these languages that are named as test sets. Of line-parallel files it gives the source. */
export async function findTestSets(root: string, pair: LanguagePair): Promise<string[]> {
  const primary = (tags: string[]): string => tags.map((tag) => tag.split(/[-_@]/)[0].toLowerCase()).sort().join();
  const proposals = (await discoverPairs(root)).filter(({ languages }) => primary(languages) === primary([pair.source, pair.target]));
  const files = proposals.flatMap(({ test }) => test.map((file) => path.resolve(root, file)));
  return (await resolveCorpora(files, pair, {}, () => undefined)).map(({ file }) => file);
}

/** Reads parallel text with an entry for each line. With `sourceAlone`, plain text that has no partner will do too. */
export async function readTestSet(file: string, pair: LanguagePair, reading: ReadOptions, sourceAlone: boolean): Promise<TestSet> {
  if (sourceAlone && (await resolveCorpora([file], pair, reading, () => undefined)).length === 0) {
    return { sources: await linesOf(file, pair.source, reading), references: [] };
  }
  const [sources, targets]: string[][] = [[], []];
  await readCorpora([file], pair, ({ source, target }) => {
    sources.push(source);
    targets.push(target);
  }, { ...reading, keepEmpty: true });
  return { sources, references: [targets] };
}

/** Adds references that match the set line for line, and then leaves out entries with no source or no reference. */
export async function withReferences(set: TestSet, files: readonly string[], language: string, reading: ReadOptions): Promise<TestSet> {
  const references = [...set.references];
  for (const file of files) {
    const lines = await linesOf(file, language, reading);
    if (lines.length !== set.sources.length) {
      throw new InputError(`it has ${lines.length} lines but the test set has ${set.sources.length}; check for a missing or split line`, { file });
    }
    if (!references.some((known) => known.every((line, index) => line === lines[index]))) references.push(lines);
  }
  const isUsable = (_: string, index: number): boolean => set.sources[index].trim() !== '' && references.some((lines) => lines[index].trim() !== '');
  return { sources: set.sources.filter(isUsable), references: references.map((lines) => lines.filter(isUsable)) };
}

async function linesOf(file: string, language: string, { encoding }: ReadOptions): Promise<string[]> {
  const lines: string[] = [];
  await readLines(file, (line) => void lines.push(line.normalize()), { languages: [language], encoding });
  return lines;
}
