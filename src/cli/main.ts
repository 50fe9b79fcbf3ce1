#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { InputError } from '../engine/core/errors';
import { alignCommand } from './align';
import { alignDocumentsCommand } from './align-documents';
import { corpusCommand } from './corpus';
import { exportCommand } from './export';
import { importCommand } from './import';
import { learnCommand } from './learn';
import { scoreCommand } from './score';
import { serveCommand } from './serve';
import { UsageError } from './shared/arguments';
import { trainCommand } from './train';
import { transducerCommand } from './transducer';
import { translateCommand } from './translate';
import { tuneCommand } from './tune';

const COMMANDS = [
  trainCommand, translateCommand, learnCommand, tuneCommand, alignCommand, alignDocumentsCommand, scoreCommand, corpusCommand,
  importCommand, exportCommand, transducerCommand, serveCommand,
];
const BAD_INPUT = 1;
const BAD_USAGE = 2;

const program = new Command('phrasewright')
  .description('Learns a phrase-based translator from parallel text, offline.')
  .version(version)
  .showHelpAfterError('Add --help to see the usage.')
  .exitOverride();
for (const command of COMMANDS) program.addCommand(command().copyInheritedSettings(program));

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.stderr.write(`error: the output could not be written (${error.code}); check the space on its disk\n`);
  process.exit(error.code === 'EPIPE' ? 0 : BAD_INPUT);
});

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    return;
  }
  if (!(error instanceof InputError || error instanceof UsageError)) throw error;
  process.stderr.write(`error: ${error.message}\n`);
  process.exitCode = error instanceof UsageError ? BAD_USAGE : BAD_INPUT;
});
