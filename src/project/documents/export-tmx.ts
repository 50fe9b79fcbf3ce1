import { InputError } from '../../engine/core/errors';
import { formatOfName } from '../../formats/detect';
import { tmxWriter } from '../../formats/tmx';
import { withoutCodes } from '../../formats/xml/inline';
import { type FileSummary, readCorpora, type ReadOptions, resolveCorpora } from '../corpora/read';
import type { LanguagePair } from '../../formats/languages';
import type { Confirmation } from '../work/confirmed-pairs';
import { isSameFile, writeWhole } from './output';

const FLUSH_LENGTH = 1 << 20;

export interface ExportOptions extends ReadOptions {
  /** Confirmed pairs, to follow those of the corpora. One that a corpus holds is written once. */
  readonly confirmed?: readonly Confirmation[];
  /** Called for each pair. */
  readonly onWritten?: () => void;
}

/** Writes the pairs of any corpora as one TMX 1.4 file, as they are read. */
export async function exportTmx(
  files: readonly string[],
  pair: LanguagePair,
  output: string,
  options: ExportOptions = {},
): Promise<FileSummary[]> {
  for (const { file, targetFile = file } of await resolveCorpora(files, pair, options)) {
    if ((await isSameFile(file, output)) || (await isSameFile(targetFile, output))) {
      throw new InputError('the export would replace one of its own corpora; name another output file', { file: output });
    }
  }
  const writer = tmxWriter(pair);
  const keyOf = (source: string, target: string): string => `${source}\0${target}`;
  const confirmed = new Map(options.confirmed?.map(asInCorpus).map((entry) => [keyOf(entry.source, entry.target), entry]));
  let summaries: FileSummary[] = [];
  await writeWhole(output, async (write) => {
    let pending = writer.head;
    const add = ({ source, target }: { source: string; target: string }): void => {
      if (confirmed.size > 0) confirmed.delete(keyOf(source, target));
      options.onWritten?.();
      pending += writer.unit(source, target);
      if (pending.length < FLUSH_LENGTH) return;
      write(pending);
      pending = '';
    };
    summaries = await readCorpora(files, pair, add, options);
    confirmed.forEach(add);
    write(pending + writer.tail);
  });
  return summaries;
}

/** The short tags of an XLIFF segment mean nothing outside their file. */
function asInCorpus({ source, target, file = '' }: Confirmation): { source: string; target: string } {
  return formatOfName(file) === 'xliff' ? { source: withoutCodes(source), target: withoutCodes(target) } : { source, target };
}
