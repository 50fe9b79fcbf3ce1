import { DiagnosticSeverity, Range, type Diagnostic } from 'vscode-languageserver/node';
import type { Config, ConfigProblem } from '../../project/workspace/config';
import type { ServerContext } from '../context';
import { uriOf } from '../uris';

/** Shows the mistakes of each phrasewright.json at their lines. */
export function configProblems({ pairs, shared }: ServerContext): void {
  const publish = shared.diagnostics();
  let published: string[] = [];
  pairs.onDidChange(() => {
    const uris = pairs.configs.map(({ file }) => uriOf(file));
    for (const uri of published) if (!uris.includes(uri)) publish(uri, []);
    published = uris;
    pairs.configs.forEach((config, index) => {
      const unmatched = pairs.all.flatMap(({ resolved }) => resolved.root === config.root ? resolved.unmatched : []);
      publish(uris[index], [
        ...config.problems.map((problem) => diagnostic(config, problem, DiagnosticSeverity.Error)),
        ...unmatched.map((problem) => diagnostic(config, problem, DiagnosticSeverity.Warning)),
      ]);
    });
  });
}

function diagnostic(config: Config, { message, line }: ConfigProblem, severity: DiagnosticSeverity): Diagnostic {
  const text = config.text.split(/\r\n?|\n/)[line - 1] ?? '';
  return { message, severity, range: Range.create(line - 1, Math.max(0, text.search(/\S/)), line - 1, text.length) };
}
