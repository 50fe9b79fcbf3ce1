import type { SegmentPair } from '../../../project/corpora/read';
import { relativePath } from '../../../project/workspace/pair';
import type { CorpusPlace } from '../../../protocol/phrases';
import type { Side } from '../../../protocol/units';
import type { Pair } from '../../pair';
import { uriOf } from '../../uris';

/** Where one side of a corpus pair was read. */
export function placeOf({ resolved }: Pair, read: SegmentPair, side: Side): CorpusPlace {
  const [file, line] = side === 'source' ? [read.file, read.line] : [read.targetFile, read.targetLine];
  return { uri: uriOf(file), line, label: `${relativePath(resolved.root, file)}:${line}` };
}
