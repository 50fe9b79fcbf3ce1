import { InputError } from '../../engine/core/errors';
import { tmxWriter } from '../../formats/tmx';
import { type FileSummary, type LanguagePair, readCorpora, type ReadOptions, resolveCorpora } from '../corpora/read';
import { isSameFile, writeWhole } from './output';

const FLUSH_LENGTH = 1 << 20;

/** Writes the pairs of any corpora as one TMX 1.4 file, as they are read. */
export async function exportTmx(
  files: readonly string[],
  pair: LanguagePair,
  output: string,
  options?: ReadOptions,
): Promise<FileSummary[]> {
  for (const { file, targetFile = file } of await resolveCorpora(files, pair, options)) {
    if ((await isSameFile(file, output)) || (await isSameFile(targetFile, output))) {
      throw new InputError('the export would replace one of its own corpora; name another output file', { file: output });
    }
  }
  const writer = tmxWriter(pair);
  let summaries: FileSummary[] = [];
  await writeWhole(output, async (write) => {
    let pending = writer.head;
    summaries = await readCorpora(
      files,
      pair,
      ({ source, target }) => {
        pending += writer.unit(source, target);
        if (pending.length < FLUSH_LENGTH) return;
        write(pending);
        pending = '';
      },
      options,
    );
    write(pending + writer.tail);
  });
  return summaries;
}
