import { resolveCorpora } from '../../../project/corpora/read';
import { writeAlignedDocuments } from '../../../project/documents/align-documents';
import { addPairCorpus } from '../../../project/workspace/config';
import { relativePath } from '../../../project/workspace/pair';
import { addCorpus, alignDocumentFiles, listPartnerFiles } from '../../../protocol/alignment';
import type { ServerContext } from '../../context';
import { fileOf, uriOf } from '../../uris';

/** A text and its translation as two files: found among the corpora, or aligned into a new one. */
export function documents(context: ServerContext): void {
  const { pairs } = context;

  context.handle(listPartnerFiles, async ({ pair }) => {
    const { request } = pairs.get(pair).resolved;
    const corpora = await resolveCorpora([...request.corpora, ...(request.dev ?? [])], request, request.options, () => undefined);
    return corpora.flatMap(({ file, targetFile }) => (!targetFile || [file, targetFile].some((name) => /\.gz$/i.test(name))
      ? [] : [{ source: uriOf(file), target: uriOf(targetFile) }]));
  });

  context.handle(alignDocumentFiles, async ({ languages, pair, source, target, output }, { signal, report }) => {
    // A model helps, but a pair's first corpus may well be these documents.
    const translator = pair === undefined ? undefined : await pairs.get(pair).translator().catch(() => undefined);
    const request = { languages, source: fileOf(source), target: fileOf(target), model: translator?.data.aligner };
    const warnings: string[] = [];
    const found = await writeAlignedDocuments(request, fileOf(output), {
      signal,
      progress: (fraction) => report({ fraction }),
      onWarning: (warning) => warnings.push(warning),
    });
    const first = found.findIndex(({ doubtful }) => doubtful);
    // Lines count from 1, and the first is the header.
    return { pairs: found.length, doubtful: found.filter(({ doubtful }) => doubtful).length, firstDoubtfulLine: first < 0 ? undefined : first + 2, warnings };
  });

  context.handle(addCorpus, async ({ pair, uri }) => {
    await pairs.refresh({ rescan: true });
    const { root, request } = pairs.get(pair).resolved;
    if (!request.corpora.includes(fileOf(uri))) await addPairCorpus(root, request, relativePath(root, fileOf(uri)));
    await pairs.refresh({ rescan: true });
    return null;
  });
}
