import { Command } from 'commander';
import { directionOf } from '../formats/languages';
import { writeAlignedDocuments } from '../project/documents/align-documents';
import { loadModel } from '../project/store/model-file';
import { UsageError, withLanguages } from './shared/arguments';
import { counted, note, withProgress } from './shared/output';
import type { ScopeFlags } from './shared/scope';

export function alignDocumentsCommand(): Command {
  return withLanguages(new Command('align-documents').description('turn a text and its translation into a table of sentence pairs'))
    .argument('<text>', 'plain text or Markdown')
    .argument('<translation>', 'its translation')
    .requiredOption('--output <file>', 'the .tsv or .csv file to write')
    .option('--model <folder>', 'a model of the same languages, whose words help')
    .action(run);
}

async function run(source: string, target: string, flags: ScopeFlags & { output: string }): Promise<void> {
  const data = flags.model === undefined ? undefined : (await loadModel(flags.model)).data;
  const [from, to] = [flags.source ?? data?.summary.source, flags.target ?? data?.summary.target];
  if (!from || !to) throw new UsageError('give the languages of the two files with --source and --target, or name a --model');
  if (data && directionOf(data.summary, { source: from, target: to }) !== 'forward') {
    throw new UsageError(`the model translates ${data.summary.source} to ${data.summary.target}; give the files in those languages, or leave out --model`);
  }
  const request = { languages: { source: from, target: to }, source, target, model: data?.aligner };
  const pairs = await withProgress(({ onProgress, onWarning }) =>
    writeAlignedDocuments(request, flags.output, { onWarning, progress: (fraction) => onProgress({ stage: 'Aligning sentences', fraction }) }));
  note(`${flags.output}: ${counted(pairs.length, 'pair')}, ${pairs.filter(({ doubtful }) => doubtful).length} marked for review`);
}
