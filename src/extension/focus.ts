import * as vscode from 'vscode';
import { RequestError } from '../protocol/failure';
import { getTargetEdits, getUnitAt, type BilingualFileInfo, type UnitInfo } from '../protocol/units';
import type { PlacedTranslation } from './context';
import { DOCUMENTS, applyDocumentEdits, cursorAt, lineBelow, rangeOf, trimmedText } from './documents';
import type { Pairs } from './pairs';
import { PlacedTranslations, type PlacedLine } from './placed-translations';
import type { Server } from './server';
import { configuredPlacement } from './settings';

/** A held arrow key or quick typing asks the server only once. */
const SETTLE_MILLISECONDS = 50;

export type FocusedSegment = {
  pair: string;
  document: vscode.TextDocument;
  source: string;
  /** Absent when there is no translation yet. */
  target?: string;
} & (
  | { kind: 'unit'; unit: UnitInfo }
  | { kind: 'placed'; line: PlacedLine }
  | { kind: 'text'; range: vscode.Range }
);

/** The segment that panels follow: the unit under the cursor, a translation just placed, or else the selection or line. */
export class Focus implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<FocusedSegment>();
  private readonly looked = new vscode.EventEmitter<void>();
  /** Fires when the segment, its source or its target is another. */
  readonly onDidChange = this.changed.event;
  /** Fires after every look at the cursor, once `editor`, `file` and `underCursor` are up to date. */
  readonly onDidLook = this.looked.event;
  readonly placed = new PlacedTranslations();

  /** The last text editor to be active. It stays while a panel has the keyboard. */
  editor: vscode.TextEditor | undefined;
  /** Set if `editor` shows a bilingual file. */
  file: BilingualFileInfo | undefined;
  /** Absent on a blank line or between units. */
  underCursor: FocusedSegment | undefined;
  /** The last segment that was under the cursor. */
  current: FocusedSegment | undefined;

  private timer: NodeJS.Timeout | undefined;
  private latest: Promise<void> = Promise.resolve();
  private looks = 0;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly server: Server,
    private readonly pairs: Pairs,
    private readonly placing: vscode.EventEmitter<PlacedTranslation[]>,
  ) {
    const soon = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => void this.refresh(), SETTLE_MILLISECONDS);
    };
    this.subscriptions = vscode.Disposable.from(
      this.placed,
      pairs.onDidChange(soon),
      vscode.window.onDidChangeActiveTextEditor(() => void this.refresh()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => textEditor === this.editor && soon()),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document === this.editor?.document || document.uri.toString() === this.file?.targetUri) soon();
      }),
      placing.event((translations) => {
        for (const translation of translations) this.placed.add(translation);
        soon();
      }),
    );
  }

  /** Looks at the cursor now, as a command should before it acts. Gives `current`. */
  async refresh(): Promise<FocusedSegment | undefined> {
    clearTimeout(this.timer);
    let awaited: Promise<void> | undefined;
    for (this.latest = this.look(); awaited !== this.latest;) await (awaited = this.latest);
    return this.current;
  }

  /**
   * Writes a translation of the current segment into its document, as one undo step; a unit is marked for review.
   * With `source`, it refuses if the segment is another by now. Throws a RequestError that says what to do.
   */
  async put(text: string, source?: string): Promise<void> {
    const segment = await this.refresh();
    if (!segment || segment.document.isClosed || (source !== undefined && source !== segment.source)) {
      throw refusal('Put the cursor on this sentence in the editor first.');
    }
    if (!(await this.write(segment, text))) throw refusal('The translation could not be put in: the text has changed or is read-only.');
    await this.refresh();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private async look(): Promise<void> {
    const turn = ++this.looks;
    const editor = [vscode.window.activeTextEditor, this.editor, ...vscode.window.visibleTextEditors].find((candidate) =>
      candidate && !candidate.document.isClosed && DOCUMENTS.some(({ scheme }) => scheme === candidate.document.uri.scheme));
    this.editor = editor;
    const pair = this.pairs.active?.id;
    const found = editor && pair
      ? await this.server.request(getUnitAt, cursorAt(editor.document, editor.selection.active)).catch(() => undefined)
      : undefined;
    if (turn !== this.looks) return;

    const { file, unit } = found ?? {};
    if (file?.writable !== this.file?.writable) {
      void vscode.commands.executeCommand('setContext', 'phrasewright.inBilingualFile', file?.writable ?? false);
    }
    this.file = file;
    const segment = !editor || !pair ? undefined : file ? unitSegment(editor, file, unit) : this.textSegment(editor, pair);
    const before = this.current;
    this.underCursor = segment;
    this.current = segment ?? before;
    if (segment && (['pair', 'source', 'target', 'document'] as const).some((key) => segment[key] !== before?.[key])) {
      this.changed.fire(segment);
    }
    this.looked.fire();
  }

  private textSegment({ document, selection }: vscode.TextEditor, pair: string): FocusedSegment | undefined {
    const line = this.placed.at(document, selection);
    if (line) {
      const target = document.getText(rangeOf(document, line.targetSpan));
      return { kind: 'placed', pair: line.pair, document, source: line.source, target, line };
    }
    const { text: source, span } = trimmedText(document, selection.isEmpty ? document.lineAt(selection.active.line).range : selection);
    return source ? { kind: 'text', pair, document, source, range: rangeOf(document, span) } : undefined;
  }

  private async write(segment: FocusedSegment, text: string): Promise<boolean> {
    const { pair, document, source } = segment;
    if (segment.kind === 'unit') {
      const uri = document.uri.toString();
      return applyDocumentEdits(await this.server.request(getTargetEdits, { uri, key: segment.unit.key, text, state: 'review' }));
    }
    const old = segment.kind === 'placed' ? rangeOf(document, segment.line.targetSpan) : segment.range;
    if (document.getText(old) !== (segment.target ?? source)) return false;
    const below = segment.kind === 'text' && configuredPlacement(document) === 'below' ? lineBelow(document, old) : undefined;
    const [replaced, lead] = below ? [new vscode.Range(below.at, below.at), below.lead] : [old, ''];
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, replaced, lead + text);
    const start = document.offsetAt(replaced.start) + lead.length;
    if (!(await vscode.workspace.applyEdit(edit))) return false;
    const sourceRange = segment.kind === 'placed'
      ? segment.line.sourceSpan && rangeOf(document, segment.line.sourceSpan)
      : below && segment.range;
    const translation = { text, phrases: [], words: [], unknown: [] };
    this.placing.fire([{ pair, document, source, sourceRange, translation, range: rangeOf(document, { start, end: start + text.length }) }]);
    return true;
  }
}

function unitSegment({ document }: vscode.TextEditor, { pair }: BilingualFileInfo, unit: UnitInfo | undefined): FocusedSegment | undefined {
  if (!unit?.source.trim()) return undefined;
  return { kind: 'unit', pair, document, source: unit.source, target: unit.state === 'empty' ? undefined : unit.target, unit };
}

const refusal = (message: string): RequestError => new RequestError({ kind: 'input', message });
