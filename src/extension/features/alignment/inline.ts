import * as vscode from 'vscode';
import { getCounterpart, getHighlight, getPhraseHover } from '../../../protocol/alignment';
import type { Span } from '../../../protocol/messages';
import type { SpanLink } from '../../../protocol/translation';
import type { Side } from '../../../protocol/units';
import type { Context } from '../../context';
import { DOCUMENTS, cursorAt, rangeOf, toRange } from '../../documents';
import { signalOf } from '../../messages';
import type { PlacedLine } from '../../placed-translations';
import { isEnabled } from '../../settings';

interface Mark extends vscode.DecorationOptions {
  uri: string;
}

/** Lights up the phrase under the cursor and its counterpart. The server has the hover of bilingual files; this adds that of placed text. */
export function inline(context: Context): void {
  const { focus, pairs, server } = context;
  let styles: Record<'phrase' | 'note', vscode.TextEditorDecorationType> | undefined;
  let running = new AbortController();

  const draw = (marks: Mark[]): void => {
    if (!styles && marks.length === 0) return;
    if (!styles) context.own(...Object.values((styles = { phrase: createStyle(), note: vscode.window.createTextEditorDecorationType({}) })));
    for (const editor of vscode.window.visibleTextEditors) {
      const own = marks.filter(({ uri }) => uri === editor.document.uri.toString());
      editor.setDecorations(styles.phrase, own.filter(({ renderOptions }) => !renderOptions));
      editor.setDecorations(styles.note, own.filter(({ renderOptions }) => renderOptions));
    }
  };
  const update = async (): Promise<void> => {
    running.abort();
    const { signal } = (running = new AbortController());
    // Nobody asked for this by name, so a failure, such as the want of a model, just leaves the text unmarked.
    const marks = isEnabled('highlight') ? await findMarks(context, signal).catch(() => []) : [];
    if (!signal.aborted) draw(marks);
  };

  context.own(
    focus.onDidLook(update),
    pairs.onDidChangeModel(update),
    vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('phrasewright.highlight') && update()),
    vscode.languages.registerHoverProvider(DOCUMENTS, {
      async provideHover(document, position, token) {
        const line = isEnabled('hover') ? focus.placed.at(document, new vscode.Range(position, position)) : undefined;
        if (!line) return undefined;
        const { start, ...spot } = spotIn(document, line, position);
        const hover = await server.request(getPhraseHover, spot, { signal: signalOf(token) }).catch(() => null);
        return hover && new vscode.Hover(new vscode.MarkdownString(hover.markdown), rangeIn(document, start, hover.span));
      },
    }),
  );
}

async function findMarks({ focus, server }: Context, signal: AbortSignal): Promise<Mark[]> {
  const { editor, underCursor } = focus;
  if (!editor || !underCursor || underCursor.kind === 'text') return [];
  const { document, selection: { active } } = editor;
  const uri = document.uri.toString();
  if (underCursor.kind === 'unit') {
    const found = await server.request(getHighlight, cursorAt(document, active), { signal });
    return [...(found?.source ?? []), ...(found?.target ?? [])].map((place) => ({ uri: place.uri, range: toRange(place.range) }));
  }
  const { line } = underCursor;
  const { start: _start, ...spot } = spotIn(document, line, active);
  const found = await server.request(getCounterpart, spot, { signal });
  if (!found) return [];
  const marksOf = (spans: Span[], within: Span): Mark[] => spans.map((span) => ({ uri, range: rangeIn(document, within.start, span) }));
  const marks = marksOf(found.target, line.targetSpan);
  if (line.sourceSpan) return [...marks, ...marksOf(found.source, line.sourceSpan)];

  // The translation took its source's place, so the source phrase is shown at the end of the line.
  const { end } = document.lineAt(active.line).range;
  const contentText = `← ${found.source.map((span) => line.source.slice(span.start, span.end)).join(' … ')}`;
  const after = { contentText, margin: '0 0 0 2em', fontStyle: 'italic', color: new vscode.ThemeColor('editorCodeLens.foreground') };
  return [...marks, { uri, range: new vscode.Range(end, end), renderOptions: { after } }];
}

/** A position as an offset in one side of a placed translation. `start` is where that side is in the document. */
function spotIn(
  document: vscode.TextDocument,
  { pair, source, made, phrases, sourceSpan, targetSpan }: PlacedLine,
  position: vscode.Position,
): { pair: string; source: string; target: string; side: Side; offset: number; phrases: SpanLink[]; start: number } {
  const offset = document.offsetAt(position);
  const inSource = sourceSpan && sourceSpan.start <= offset && offset <= sourceSpan.end;
  const { start } = inSource ? sourceSpan : targetSpan;
  const target = document.getText(rangeOf(document, targetSpan));
  const side = inSource ? 'source' : 'target';
  return { pair, source, target, side, offset: Math.max(0, offset - start), phrases: target === made ? [...phrases] : [], start };
}

function rangeIn(document: vscode.TextDocument, offset: number, { start, end }: Span): vscode.Range {
  return rangeOf(document, { start: offset + start, end: offset + end });
}

function createStyle(): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor('editor.wordHighlightStrongBackground'),
    borderColor: new vscode.ThemeColor('focusBorder'),
    borderStyle: 'solid',
    borderWidth: '0 0 2px 0',
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
}
