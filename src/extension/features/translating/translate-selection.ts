import * as vscode from 'vscode';
import type { Span } from '../../../protocol/messages';
import { translateTexts, type TextTranslation } from '../../../protocol/translation';
import type { Context, PlacedTranslation } from '../../context';
import { lineBelow, rangeOf, trimmedText } from '../../documents';
import { counted, showMessage, withProgress } from '../../messages';
import { configuredPlacement, type Placement } from '../../settings';
import { trackSpan } from '../../tracked-span';

/** Less text than this is translated before a notification could be read, so the status bar shows the progress. */
const LONG_TEXT = 1000;
/** An edit is refused when a keystroke overtakes it. */
const EDIT_ATTEMPTS = 3;

interface Job {
  source: string;
  /** Follows the source through edits. Undefined once the source itself has changed. */
  span: Span | undefined;
}

interface Done extends Job {
  translation: TextTranslation;
}

export function translateSelection(context: Context): void {
  context.command('translateSelection', () => translate(context, configuredPlacement(vscode.window.activeTextEditor?.document)));
  context.command('translateSelectionBelow', () => translate(context, 'below'));
}

async function translate({ server, pairs, placed }: Context, placement: Placement): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const jobs = editor ? jobsOf(editor) : [];
  if (!editor || jobs.length === 0) {
    void showMessage('info', 'Select the text to translate, or put the cursor on its line.');
    return;
  }
  const { document } = editor;
  const tracking = vscode.workspace.onDidChangeTextDocument((event) => {
    if (event.document !== document) return;
    for (const job of jobs) job.span &&= trackSpan(job.span, event.contentChanges);
  });
  try {
    const pair = await pairs.require();
    const texts = jobs.map(({ source }) => source);
    const location = texts.join('').length < LONG_TEXT ? vscode.ProgressLocation.Window : undefined;
    const translations = await withProgress({ title: `Translating ${pairs.label(pair)}`, location }, (signal, report) =>
      server.request(translateTexts, { pair: pair.id, texts }, { signal, onProgress: ({ fraction }) => report(fraction) }));
    const done = jobs.map((job, index) => Object.assign(job, { translation: translations[index] }));

    const results = await place(document, done, placement);
    if (results.length > 0) placed.fire(results.map(({ job: _job, ...result }) => ({ ...result, pair: pair.id })));
    offerLeftovers(done.filter((job) => !results.some((result) => result.job === job)));
  } finally {
    tracking.dispose();
  }
}

/** The selections in document order, without their outer white space. A bare cursor stands for its line. */
function jobsOf({ document, selections }: vscode.TextEditor): Job[] {
  const ranges = selections
    .map((selection) => (selection.isEmpty ? document.lineAt(selection.start).range : selection))
    .sort((a, b) => a.start.compareTo(b.start));
  const merged: vscode.Range[] = [];
  for (const range of ranges) {
    const last = merged.at(-1);
    if (last?.end.isAfter(range.start)) merged[merged.length - 1] = last.union(range);
    else merged.push(range);
  }
  return merged.flatMap((range) => {
    const { text: source, span } = trimmedText(document, range);
    return source ? [{ source, span }] : [];
  });
}

type Placed = Omit<PlacedTranslation, 'pair'> & { job: Done };

/** Puts every translation whose source is unchanged into the document, as one undo step. */
async function place(document: vscode.TextDocument, jobs: Done[], placement: Placement): Promise<Placed[]> {
  for (let attempt = 0; attempt < EDIT_ATTEMPTS && !document.isClosed; attempt++) {
    const plans = jobs.flatMap((job) => (job.span ? [planEdit(document, job, job.span, placement)] : []));
    if (plans.length === 0) break;
    const edit = new vscode.WorkspaceEdit();
    for (const { replaced, lead, job } of plans) edit.replace(document.uri, rangeOf(document, replaced), lead + job.translation.text);
    if (!(await vscode.workspace.applyEdit(edit))) continue;

    const changes = plans.map(({ replaced: { start, end }, lead, job }) =>
      ({ rangeOffset: start, rangeLength: end - start, text: lead + job.translation.text }));
    let shift = 0;
    return plans.map(({ job, span, replaced, lead }, index) => {
      const { source, translation } = job;
      const start = replaced.start + shift + lead.length;
      shift += changes[index].text.length - changes[index].rangeLength;
      const kept = trackSpan(span, changes);
      const range = rangeOf(document, { start, end: start + translation.text.length });
      return { job, document, source, sourceRange: kept && rangeOf(document, kept), translation, range };
    });
  }
  return [];
}

interface Plan {
  job: Done;
  span: Span;
  replaced: Span;
  /** What goes before the translation. */
  lead: string;
}

function planEdit(document: vscode.TextDocument, job: Done, span: Span, placement: Placement): Plan {
  if (placement === 'replace') return { job, span, replaced: span, lead: '' };
  const { at, lead } = lineBelow(document, rangeOf(document, span));
  const end = document.offsetAt(at);
  return { job, span, replaced: { start: end, end }, lead };
}

function offerLeftovers(jobs: Done[]): void {
  if (jobs.length === 0) return;
  const message = jobs.every(({ span }) => !span)
    ? `${counted(jobs.length, 'selection')} changed during translation and ${jobs.length === 1 ? 'was' : 'were'} left alone.`
    : 'The translation could not be put in: the file is closed or read-only.';
  const text = jobs.map(({ translation }) => translation.text).join('\n');
  void showMessage('warning', message, { 'Copy Translation': () => vscode.env.clipboard.writeText(text) });
}
