import type { Bitext, Side } from '../../src/engine/corpus/bitext';
import { packRows } from '../../src/engine/corpus/rows';
import { Vocabulary } from '../../src/engine/corpus/vocabulary';

export const wordsOf = (line: string) => line.split(' ').filter(Boolean);

export function sideOf(lines: string[], vocabulary = new Vocabulary()): Side {
  const sentences = packRows(lines.map((line) => wordsOf(line).map((word) => vocabulary.add(word))));
  return { sentences, words: vocabulary.pack(), vocabularySize: vocabulary.size };
}

export const bitextOf = (source: string[], target: string[]): Bitext => ({ source: sideOf(source), target: sideOf(target) });
