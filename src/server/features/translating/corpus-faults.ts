import { CodeActionKind, DiagnosticSeverity, Range, uinteger, type CodeAction, type Diagnostic } from 'vscode-languageserver/node';
import { readText } from '../../../formats/io/input';
import type { CorpusFault } from '../../../project/corpora/faults/find';
import { quickFixes } from '../../../project/corpora/faults/fixes';
import { faultsJob, LEAST_PAIRS_TO_JUDGE } from '../../../project/corpora/faults/job';
import { movedLines } from '../../../project/corpora/faults/moved-lines';
import { runInBackground } from '../../../project/workers/thread';
import { CANCELLED, RequestError } from '../../../protocol/failure';
import { checkCorpus } from '../../../protocol/files';
import type { ServerContext } from '../../context';
import type { Pair } from '../../pair';
import { editsIn } from '../../ranges';
import { stampFiles } from '../../stamp';
import { fileOf, uriOf } from '../../uris';
import { Postponed } from './postponed';
import { asSentence, isTrained, isTranslated, translatorIfAny } from './segment';

const SEVERITIES = { error: DiagnosticSeverity.Error, warning: DiagnosticSeverity.Warning, information: DiagnosticSeverity.Information };

/** Auto-save must not keep a core busy with checking. */
const PAUSE_AFTER_SAVE_MILLISECONDS = 1000;

/** Check Corpus: on request, after training, and when a file with faults is saved. */
export function corpusFaults(context: ServerContext): void {
  const { pairs, documents, units, shared } = context;
  const problems = new CorpusProblems(context);
  const checkQuietly = (pair: Pair): void => void problems.check(pair).catch(() => undefined);

  context.handle(checkCorpus, async ({ pair }, { signal }) => {
    await pairs.refresh({ rescan: true });
    return problems.check(pairs.get(pair), signal);
  });

  // Also after training that failed, since a fault is the likely cause.
  let training: Pair[] = [];
  pairs.onDidChange(() => {
    const before = training;
    training = pairs.all.filter((pair) => pair.status.training);
    for (const pair of training) problems.stop(pair);
    before.filter((pair) => !training.includes(pair) && pairs.all.includes(pair)).forEach(checkQuietly);
    problems.keepOnly(pairs.all);
  });

  const timers = new WeakMap<Pair, NodeJS.Timeout>();
  documents.onDidSave(({ document }) => {
    for (const pair of problems.pairsFaultedIn(fileOf(document.uri))) {
      clearTimeout(timers.get(pair));
      timers.set(pair, setTimeout(checkQuietly, PAUSE_AFTER_SAVE_MILLISECONDS, pair).unref());
    }
  });

  shared.onCodeAction(async (document, { context: { diagnostics } }) => {
    const own = diagnostics.filter(({ data }) => data?.corpusFault === true);
    const file = own.length > 0 ? await units.of(document.uri) : undefined;
    if (!file) return undefined;
    const { source, target } = file.documents;
    const { request } = file.pair.resolved;
    const options = { pair: request, columns: request.options?.columns, sourceText: source === target ? undefined : source.getText() };
    return own.flatMap((diagnostic) => {
      const fault = { kind: diagnostic.code as CorpusFault['kind'], file: fileOf(document.uri), line: diagnostic.range.start.line + 1 };
      return quickFixes(fault, document.getText(), options).map(({ title, edits }): CodeAction => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [diagnostic],
        edit: { changes: { [document.uri]: editsIn(document, edits) } },
      }));
    });
  });
}

/** The faults last found in each pair's corpora, shown at the lines where they now are. */
class CorpusProblems {
  private readonly found = new Map<Pair, CorpusFault[]>();
  private readonly running = new Map<Pair, AbortController>();
  /** The text that the faults' lines count in, for files that are open. */
  private readonly checkedTexts = new Map<string, string>();
  private readonly publish;

  constructor(private readonly context: ServerContext) {
    const { documents, shared } = context;
    this.publish = shared.diagnostics();
    new Postponed(documents, (uri) => this.show(uri));
    documents.onDidClose(({ document }) => {
      this.checkedTexts.delete(document.uri);
      void this.show(document.uri);
    });
  }

  /** Runs on a thread of its own, and supersedes any check of the pair that is under way. */
  async check(pair: Pair, cancel?: AbortSignal): Promise<{ faults: number; judgedAlignment: boolean }> {
    this.stop(pair);
    const controller = new AbortController();
    this.running.set(pair, controller);
    const signal = AbortSignal.any([controller.signal, ...(cancel ? [cancel] : [])]);
    const { source, target, corpora, dev = [], options } = pair.resolved.request;
    const translator = await translatorIfAny(pair);
    const model = translator && translator.info.pairs >= LEAST_PAIRS_TO_JUDGE ? { folder: translator.folder, data: translator.data } : undefined;
    const request = { source, target, corpora: [...corpora, ...dev], encoding: options?.encoding, columns: options?.columns, model };
    const stamp = await stampFiles(request.corpora);
    const faults = await runInBackground(faultsJob, request, undefined, signal).catch((error: unknown) =>
      Promise.reject(controller.signal.aborted ? new RequestError(CANCELLED) : error));
    // The lines of a file that was saved meanwhile may have moved.
    if (stamp !== (await stampFiles(request.corpora))) return this.check(pair, cancel);
    await this.replace(pair, faults);
    return { faults: faults.length, judgedAlignment: model !== undefined };
  }

  stop(pair: Pair): void {
    this.running.get(pair)?.abort();
    this.running.delete(pair);
  }

  keepOnly(pairs: readonly Pair[]): void {
    for (const pair of this.found.keys()) if (!pairs.includes(pair)) void this.replace(pair, []);
  }

  /** Mending one of two partner files may cure the other, so any of a pair's corpora counts. */
  pairsFaultedIn(file: string): Pair[] {
    return [...this.found].flatMap(([pair, faults]) =>
      (pair.resolved.request.corpora.includes(file) || faults.some((fault) => fault.file === file) ? [pair] : []));
  }

  private async replace(pair: Pair, faults: CorpusFault[]): Promise<void> {
    const uris = new Set([...this.found.get(pair) ?? [], ...faults].map(({ file }) => uriOf(file)));
    if (faults.length > 0) this.found.set(pair, faults);
    else this.found.delete(pair);
    for (const uri of uris) {
      this.checkedTexts.delete(uri);
      await this.show(uri);
    }
  }

  private async show(uri: string): Promise<void> {
    const { documents, units } = this.context;
    const file = fileOf(uri);
    const faultsNow = (): CorpusFault[] => [...this.found.values()].flat().filter((fault) => fault.file === file);
    if (faultsNow().length === 0 || !documents.get(uri)) return this.publish(uri, faultsNow().map((fault) => diagnosticOf(fault, fault.line)));
    const checked = this.checkedTexts.get(uri) ?? (await readText(file).catch(() => ''));
    this.checkedTexts.set(uri, checked);
    const bilingual = await units.of(uri);
    const translator = bilingual && (await translatorIfAny(bilingual.pair).catch(() => undefined));
    const isCheckedAsTyped = (line: number): boolean => {
      const unit = bilingual?.unitAt(uri, { line: line - 1, character: 0 })?.unit;
      return bilingual !== undefined && unit !== undefined && isTranslated(bilingual.pair, bilingual.info) && !isTrained(translator, bilingual, unit);
    };
    const lineNow = movedLines(checked, documents.get(uri)?.getText() ?? checked);
    // A draft is not trained on, so marking a pair for review settles its fault.
    const drafts = new Set(bilingual?.units.flatMap((unit) => (unit.state === 'review' ? [bilingual.locate(unit, 'target').range.start.line + 1] : [])));
    this.publish(uri, faultsNow().flatMap((fault) => {
      const line = lineNow(fault.line);
      // An error stands until the corpus is checked again, even if its line is past the end.
      if (line === undefined) return fault.severity === 'error' ? [diagnosticOf(fault, fault.line)] : [];
      if (fault.kind === 'placeholders' && isCheckedAsTyped(line)) return [];
      return drafts.has(line) && fault.severity !== 'error' ? [] : [diagnosticOf(fault, line)];
    }));
  }
}

function diagnosticOf({ kind, severity, message, related }: CorpusFault, line: number): Diagnostic {
  const whole = (at: number): Range => Range.create(at - 1, 0, at - 1, uinteger.MAX_VALUE);
  return {
    code: kind,
    severity: SEVERITIES[severity],
    message: asSentence(message),
    range: whole(line),
    relatedInformation: related && [{ message: 'The first translation', location: { uri: uriOf(related.file), range: whole(related.line) } }],
    data: { corpusFault: true },
  };
}
