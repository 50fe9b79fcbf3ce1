import { CodeActionKind, DiagnosticSeverity, type CodeAction, type Diagnostic } from 'vscode-languageserver/node';
import { InputError } from '../../../engine/core/errors';
import type { Unit } from '../../../formats/document';
import { Offer, type Mark } from '../../../project/assist/offer';
import { isWork } from '../../../project/assist/segments';
import { fillSegment, segmentEntered, type Cursor } from '../../../protocol/loop';
import type { BilingualFile } from '../../bilingual-file';
import type { ServerContext } from '../../context';
import type { Offers } from './offers';
import { isTranslated, requireSegment, unitWithModel } from './segment';

const MOST_ALTERNATIVES = 6;

/** Whole suggestions, their unknown and unsure words, and the choice of other translations for those. */
export function doubts(context: ServerContext, offers: Offers): void {
  context.handle(fillSegment, async ({ choice, ...cursor }) => {
    const translator = await (await requireSegment(context, cursor)).file.pair.translator();
    const { file, unit } = await requireSegment(context, cursor);
    const [assistant, uri] = [offers.assistant(translator), file.info.targetUri];
    const last = offers.get(uri, unit);
    const mark = last?.marksIn(unit.target.text).find(({ source }) => choice && source.start < choice.source.end && choice.source.start < source.end);
    if (choice && !mark) throw new InputError('This word has changed since it was suggested.');
    const chosen = choice && mark && last?.choose(assistant, unit.target.text, mark, choice);
    const offer = chosen?.offer ?? Offer.make(assistant, unit.source.text);
    offers.set(uri, unit, offer);
    return { key: unit.key, edits: file.edits([{ unit, text: chosen?.text ?? offer.text }], 'review') };
  });

  const markDraft = async (cursor: Cursor): Promise<void> => {
    const [at, translator] = await unitWithModel(context, cursor);
    offers.typeIn(at && { uri: at.file.targetUri, key: at.unit.key });
    if (!at || !translator || at.unit.state === 'empty' || !isWork(at.unit) || !isTranslated(at.pair, at.file)) return;
    const { unit, file: { targetUri, format } } = at;
    const mayBeDraft = unit.state === 'review' || (format !== 'po' && format !== 'xliff');
    if (!mayBeDraft || offers.get(targetUri, unit) || translator.corpus.find(unit.source.text, unit.target.text).length > 0) return;
    const offer = Offer.make(offers.assistant(translator), unit.source.text);
    if (unit.state === 'review' || offer.text === unit.target.text) offers.set(targetUri, unit, offer);
  };
  context.listen(segmentEntered, (cursor) => void markDraft(cursor).catch(console.error));

  context.shared.onCodeAction(async ({ uri }, { context: { diagnostics } }) => {
    const diagnostic = diagnostics.find(({ code }) => code === 'unknown-word' || code === 'unsure-word');
    const cursor = diagnostic && { uri, position: diagnostic.range.start };
    const [at, translator] = cursor ? await unitWithModel(context, cursor) : [];
    if (!diagnostic || !at || !translator) return undefined;
    const { source: { text: source }, target: { text: target } } = at.unit;
    const mark = offers.get(uri, at.unit)?.marksIn(target).find(({ target: word }) => word.start <= at.offset && at.offset < word.end);
    if (!mark) return undefined;
    const action = (title: string, command: string, argument: object): CodeAction =>
      ({ title, kind: CodeActionKind.QuickFix, diagnostics: [diagnostic], command: { title, command, arguments: [argument] } });
    const phrase = source.slice(mark.source.start, mark.source.end);
    const present = target.slice(mark.phrase.start, mark.phrase.end).toLowerCase();
    const others = offers.assistant(translator).alternatives(source, mark.source, MOST_ALTERNATIVES + 1)
      .filter(({ text }) => text.toLowerCase() !== present && text.trim() !== '')
      .slice(0, MOST_ALTERNATIVES);
    return [
      ...others.map(({ source: span, text }) => action(
        `Translate “${source.slice(span.start, span.end)}” as “${text}”`,
        'phrasewright.choosePhrase',
        { ...cursor, source: span, phrase, text },
      )),
      action(`Translate “${phrase}” as…`, 'phrasewright.choosePhrase', { ...cursor, source: mark.source, phrase }),
    ];
  });
}

export function doubtDiagnostics(file: BilingualFile, unit: Unit, marks: readonly Mark[]): Diagnostic[] {
  return marks.map(({ kind, source, target, confidence }) => {
    const phrase = unit.source.text.slice(source.start, source.end);
    const { range } = file.locate(unit, 'target', target);
    return kind === 'unknown'
      ? { range, code: 'unknown-word', severity: DiagnosticSeverity.Warning, message: `“${phrase}” was copied: the model has no translation for it.` }
      : {
        range,
        code: 'unsure-word',
        severity: DiagnosticSeverity.Information,
        message: `The model is only ${Math.round(100 * confidence)}% sure of this word for “${phrase}”.`,
      };
  });
}
