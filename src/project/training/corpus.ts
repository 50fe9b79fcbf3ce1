import { IntList } from '../../engine/core/memory';
import type { Executor } from '../../engine/core/tasks';
import type { Bitext } from '../../engine/corpus/bitext';
import { type Rows, selectRows } from '../../engine/corpus/rows';
import { firstStrings, type PackedStrings, stringCount, StringsBuilder } from '../../engine/corpus/strings';
import { type FileSummary, readCorpora, readLines, type ReadOptions, summaryWarnings } from '../corpora/read';
import type { LanguagePair } from '../../formats/languages';
import type { LanguageData, Origins } from '../store/model-data';
import { checkTextSize, checkWordCount } from './capacity';
import { encodeTask } from './encode-task';

export interface CorpusText {
  readonly sources: PackedStrings;
  /** The pairs' targets, followed by any monolingual lines. */
  readonly targets: PackedStrings;
  readonly origins: Origins;
  readonly summaries: FileSummary[];
  readonly warnings: string[];
}

export async function readCorpusText(
  files: readonly string[],
  pair: LanguagePair,
  { mono = [], ...options }: ReadOptions & { mono?: readonly string[] } = {},
): Promise<CorpusText> {
  const [sources, targets, places] = [new StringsBuilder(), new StringsBuilder(), new IntList()];
  const numbers = new Map<string, number>();
  const place = (file: string, line: number): void => {
    if (!numbers.has(file)) numbers.set(file, numbers.size);
    places.push(numbers.get(file) ?? 0);
    places.push(line);
  };
  const summaries = await readCorpora(files, pair, (read) => {
    sources.add(read.source);
    targets.add(read.target);
    place(read.file, read.line);
    place(read.targetFile, read.targetLine);
    checkTextSize(sources.byteLength, targets.byteLength, read);
  }, options);
  const warnings = summaryWarnings(summaries);
  for (const file of mono) {
    await readLines(file, (text, line) => {
      if (text.trim() !== '') targets.add(text);
      checkTextSize(sources.byteLength, targets.byteLength, { file, line });
    }, { languages: [pair.target], encoding: options.encoding, onWarning: (warning) => warnings.push(`${file}: ${warning}`) });
  }
  const origins = { files: [...numbers.keys()], places: places.toShared() };
  return { sources: sources.build(), targets: targets.build(), origins, summaries, warnings };
}

export interface EncodedCorpus {
  readonly bitext: Bitext;
  readonly mono: Rows;
  readonly source: LanguageData;
  readonly target: LanguageData;
}

export async function encodeText(text: CorpusText, pair: LanguagePair, tokenized: boolean, executor: Executor): Promise<EncodedCorpus> {
  const [source, target] = await Promise.all([
    executor.run(encodeTask, { segments: text.sources, options: { language: pair.source, tokenized } }),
    executor.run(encodeTask, { segments: text.targets, options: { language: pair.target, tokenized } }),
  ]);
  const pairs = stringCount(text.sources);
  const { items, starts } = target.side.sentences;
  const sentences = { items: items.subarray(0, starts[pairs]), starts: starts.subarray(0, pairs + 1) };
  const segments = firstStrings(text.targets, pairs);
  checkWordCount(source.side.sentences.items.length + items.length);
  return {
    bitext: { source: source.side, target: { ...target.side, sentences } },
    mono: selectRows(target.side.sentences, (row) => row >= pairs),
    source: { words: source.side.words, habits: source.habits, segments: text.sources },
    target: { words: target.side.words, habits: target.habits, segments },
  };
}
