import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';

export function serveCommand(): Command {
  return new Command('serve')
    .description('run the language server, for any editor')
    .requiredOption('--stdio', 'speak over standard input and output')
    .option('--clientProcessId <id>', 'end when that process ends')
    // The server is a bundle of its own, which the other commands need not load.
    .action(async () => void (await import(pathToFileURL(path.join(__dirname, 'server.js')).href)));
}
