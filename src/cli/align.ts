import { Command, Option } from 'commander';
import { formatLinks } from '../engine/corpus/links';
import { formatCount } from '../formats/limits';
import type { TrainOptions } from '../project/options';
import { alignCorpora, type AlignRequest, scoreCorpora } from '../project/training/align';
import { Translator } from '../project/translation/translator';
import { threadsOption, UsageError, withLanguages } from './shared/arguments';
import { printLine, warn, withProgress } from './shared/output';
import { withReadingOptions } from './shared/reading-options';
import { corporaInScope, type ScopeFlags } from './shared/scope';
import { alignmentOptions } from './shared/training-options';

interface Flags extends ScopeFlags, TrainOptions {
  readonly gold?: string;
  readonly threads?: number;
}

export function alignCommand(): Command {
  const command = new Command('align').description('print a line of i-j word links for each pair').argument('[corpus...]', 'parallel text');
  withLanguages(command);
  const training = alignmentOptions();
  for (const option of training) command.addOption(option);
  const model = new Option('--model <folder>', "use this model's aligner, and train none");
  return withReadingOptions(command)
    .addOption(model.conflicts(training.map((option) => option.attributeName())))
    .option('--gold <file>', 'print, in place of the links, their error rate against these links for the first pairs')
    .addOption(threadsOption())
    .action(run);
}

async function run(corpora: string[], flags: Flags): Promise<void> {
  const request = await requestOf(corpora, flags);
  const { gold } = flags;
  if (gold === undefined) {
    for (const links of await withProgress((progress) => alignCorpora(request, progress))) await printLine(formatLinks(links));
    return;
  }
  const score = await withProgress((progress) => scoreCorpora(request, gold, progress));
  const [errorRate, precision, recall] = [score.errorRate, score.precision, score.recall].map((share) => (100 * share).toFixed(2));
  const coverage = `${formatCount(score.scored)} of ${formatCount(score.pairs)} pairs`;
  await printLine(`AER ${errorRate}, precision ${precision}, recall ${recall}, on ${coverage}`);
}

async function requestOf(corpora: string[], { source, target, model, gold: _gold, threads, ...chosen }: Flags): Promise<AlignRequest> {
  if (model === undefined) {
    const scope = await corporaInScope(corpora, { source, target });
    return { ...scope, options: { ...scope.options, ...chosen }, threads };
  }
  const { info, corpus, warnings } = await Translator.open(model);
  warnings.forEach(warn);
  if ((source ?? info.source) !== info.source || (target ?? info.target) !== info.target) {
    throw new UsageError(`the model is for ${info.source}-${info.target}; leave out --source and --target`);
  }
  const scope = await corporaInScope(corpora, { source: info.source, target: info.target });
  return { ...scope, options: { ...scope.options, ...chosen }, trained: corpus };
}
