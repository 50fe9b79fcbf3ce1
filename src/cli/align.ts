import { Command } from 'commander';
import { formatLinks } from '../engine/corpus/links';
import type { TrainOptions } from '../project/options';
import { alignCorpora } from '../project/training/align';
import { threadsOption, withLanguages } from './shared/arguments';
import { printLine, withProgress } from './shared/output';
import { withReadingOptions } from './shared/reading-options';
import { corporaInScope, type ScopeFlags } from './shared/scope';
import { alignmentOptions } from './shared/training-options';

export function alignCommand(): Command {
  const command = withLanguages(new Command('align').description('print a line of i-j word links for each pair').argument('[corpus...]', 'parallel text'));
  for (const option of alignmentOptions()) command.addOption(option);
  return withReadingOptions(command).addOption(threadsOption()).action(run);
}

async function run(corpora: string[], flags: ScopeFlags & TrainOptions & { threads?: number }): Promise<void> {
  const { source: _source, target: _target, threads, ...chosen } = flags;
  const scope = await corporaInScope(corpora, flags);
  const request = { ...scope, options: { ...scope.options, ...chosen }, threads };
  for (const links of await withProgress((progress) => alignCorpora(request, progress))) await printLine(formatLinks(links));
}
