import { Command } from 'commander';
import { formatCount } from '../formats/limits';
import { importMoses, type ImportRequest } from '../project/moses/import';
import { note, withProgress } from './shared/output';
import { searchOptions } from './shared/training-options';

export function importCommand(): Command {
  const command = new Command('import')
    .description('make a model of a phrase-based Moses system')
    .argument('<moses.ini>', 'the configuration, which names the text tables and the ARPA model')
    .requiredOption('--source <language>', 'the language to translate from, such as en')
    .requiredOption('--target <language>', 'the language to translate into')
    .requiredOption('--model <folder>', 'the folder for the model')
    .option('--encoding <name>', 'the encoding of the tables and the ARPA model (default: detected)');
  for (const option of searchOptions()) command.addOption(option);
  return command.action(run);
}

async function run(config: string, flags: Omit<ImportRequest, 'config'> & ImportRequest['options']): Promise<void> {
  const { source, target, model, ...options } = flags;
  const { imported } = await withProgress((progress) => importMoses({ config, source, target, model, options }, progress));
  note(`Imported ${source}-${target} with ${formatCount(imported?.phrasePairs ?? 0)} phrase pairs: ${model}`);
}
