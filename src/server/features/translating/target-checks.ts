import { CodeActionKind, DiagnosticSeverity, Range, type CodeAction, type Diagnostic } from 'vscode-languageserver/node';
import type { Unit } from '../../../formats/document';
import { isWork } from '../../../project/assist/segments';
import { termFixes } from '../../../project/assist/term-help';
import { restorePlaceholder } from '../../../project/corpora/faults/fixes';
import { placeholderMismatch, type PlaceholderMismatch } from '../../../project/corpora/faults/placeholders';
import type { Translator } from '../../../project/translation/translator';
import type { TermIssue } from '../../../engine/terms/check';
import { progressChanged, type FileProgress } from '../../../protocol/loop';
import type { BilingualFile } from '../../bilingual-file';
import { breathe, type ServerContext } from '../../context';
import { editsIn } from '../../ranges';
import { doubtDiagnostics } from './doubts';
import type { Offers } from './offers';
import { Postponed } from './postponed';
import { asSentence, isTrained, isTranslated, textsOf, translatorIfAny } from './segment';

/** Past this many in a file, more would tell nothing new. */
const MOST_DIAGNOSTICS = 500;
const BUSY_MILLISECONDS = 10;

interface Findings {
  readonly terms: TermIssue[];
  readonly placeholders: PlaceholderMismatch | undefined;
}

/** What was found in each pair of texts of a document, under one glossary. */
interface Memo {
  readonly glossary: unknown;
  readonly findings: Map<string, Findings>;
}

/** Checks the targets of open documents against the glossary and their sources' placeholders, and reports progress. */
export function targetChecks(context: ServerContext, offers: Offers): void {
  const { documents, pairs, units, shared } = context;
  const publish = shared.diagnostics();
  const memos = new Map<string, Memo>();

  const check = async (uri: string, signal: AbortSignal): Promise<void> => {
    const file = await units.of(uri);
    if (!file || !isTranslated(file.pair, file.info)) return publish(uri, []);
    const { targetUri } = file.info;
    context.notify(progressChanged, progressOf(file));
    if (!documents.get(targetUri)) return;
    const translator = await translatorIfAny(file.pair);
    const last = memos.get(targetUri);
    const memo = { glossary: translator?.glossary.index, findings: new Map<string, Findings>() };
    const known = last && last.glossary === memo.glossary ? last.findings : memo.findings;
    // Even a check that is cut short leaves its findings to the next.
    memos.set(targetUri, { ...memo, findings: known });
    const diagnostics = syntaxDiagnostics(file);
    let rested = performance.now();
    for (const unit of file.units) {
      if (unit.state === 'empty' || !isWork(unit)) continue;
      const key = `${unit.source.text}\0${unit.target.text}`;
      const findings = known.get(key) ?? findingsOf(file, unit, translator);
      for (const map of [known, memo.findings]) map.set(key, findings);
      if (diagnostics.length < MOST_DIAGNOSTICS) diagnostics.push(...diagnosticsOf(file, unit, findings, offers.isUnderWay(targetUri, unit)));
      diagnostics.push(...doubtDiagnostics(file, unit, offers.get(targetUri, unit)?.marksIn(unit.target.text) ?? []));
      if (performance.now() - rested < BUSY_MILLISECONDS) continue;
      await breathe(signal);
      rested = performance.now();
    }
    signal.throwIfAborted();
    memos.set(targetUri, memo);
    publish(targetUri, diagnostics);
  };

  const checks = new Postponed(documents, check);
  const checkAll = (): void => documents.keys().forEach((uri) => checks.schedule(uri));
  pairs.onDidChange(checkAll);
  pairs.onDidChangeModel(checkAll);
  offers.onDidChange((uri) => checks.schedule(uri));
  documents.onDidClose(({ document: { uri } }) => {
    memos.delete(uri);
    publish(uri, []);
  });

  shared.onCodeAction(async ({ uri }, { context: { diagnostics } }) => {
    const own = diagnostics.filter(({ code }) => code === 'glossary' || code === 'target-placeholders');
    const first = own.length > 0 ? await units.of(uri) : undefined;
    const translator = first && (await translatorIfAny(first.pair));
    const file = first && (await units.of(uri));
    return file && !file.parsed.fault ? own.flatMap((diagnostic) => fixesOf(file, diagnostic, translator)) : undefined;
  });
}

function findingsOf(file: BilingualFile, unit: Unit, translator: Translator | undefined): Findings {
  const { source, target } = textsOf(unit);
  const mismatch = placeholderMismatch(source, target, unit.context);
  const issues = translator?.glossary.check(source, target) ?? [];
  // A forbidden word's message names the required one.
  const terms = issues.filter((issue) =>
    issue.kind === 'forbidden' || !issues.some((other) => other.kind === 'forbidden' && other.source?.start === issue.source?.start));
  return { terms, placeholders: mismatch && !isTrained(translator, file, unit) ? mismatch : undefined };
}

function diagnosticsOf(file: BilingualFile, unit: Unit, { terms, placeholders }: Findings, underWay: boolean): Diagnostic[] {
  const at = (code: string, message: string, span = { start: 0, end: unit.target.text.length }): Diagnostic =>
    ({ code, message, severity: DiagnosticSeverity.Warning, range: file.locate(unit, 'target', span).range });
  return [
    ...terms.filter(({ kind }) => !underWay || kind === 'forbidden').map(({ message, target }) => at('glossary', message, target)),
    ...(placeholders && !underWay ? [at('target-placeholders', asSentence(placeholders.message))] : []),
  ];
}

function syntaxDiagnostics({ parsed: { fault } }: BilingualFile): Diagnostic[] {
  const line = (fault?.place?.line ?? 1) - 1;
  return fault ? [{ code: 'syntax', message: asSentence(fault.reason), range: Range.create(line, 0, line + 1, 0) }] : [];
}

function fixesOf(file: BilingualFile, diagnostic: Diagnostic, translator: Translator | undefined): CodeAction[] {
  const { target: document } = file.documents;
  const at = file.unitAt(document.uri, diagnostic.range.start);
  if (!at) return [];
  const { unit } = at;
  const texts = textsOf(unit);
  const issue = translator?.glossary.check(texts.source, texts.target)
    .find(({ message, target }) => message === diagnostic.message && (!target || target.start === at.offset));
  const fixes = translator && issue
    ? termFixes(translator, texts, issue).map(({ title, text }) =>
      ({ title, edits: file.parsed.edits([{ unit, text }], unit.state === 'review' ? 'review' : 'done') }))
    : diagnostic.code === 'glossary' ? [] : restorePlaceholder(file.parsed, unit);
  return fixes.map(({ title, edits }, index) => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [diagnostic],
    isPreferred: index === 0,
    edit: { changes: { [document.uri]: editsIn(document, edits) } },
  }));
}

function progressOf({ units, info }: BilingualFile): FileProgress {
  const progress = { uri: info.targetUri, done: 0, review: 0, empty: 0, openWords: 0 };
  for (const { state, source } of units.filter(isWork)) {
    progress[state]++;
    if (state !== 'done') progress.openWords += source.text.match(/\S+/g)?.length ?? 0;
  }
  return progress;
}
