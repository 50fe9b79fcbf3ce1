import { URI } from 'vscode-uri';
import { InputError } from '../../../engine/core/errors';
import type { Unit } from '../../../formats/document';
import { isWork } from '../../../project/assist/segments';
import type { Translator } from '../../../project/translation/translator';
import type { Confirmation } from '../../../project/work/confirmed-pairs';
import { RequestError } from '../../../protocol/failure';
import type { Cursor } from '../../../protocol/loop';
import type { BilingualFileInfo } from '../../../protocol/units';
import type { BilingualFile, UnitAt } from '../../bilingual-file';
import type { ServerContext } from '../../context';
import type { Pair } from '../../pair';
import { fileOf } from '../../uris';

/** A glossary has two languages too, but nobody translates it. */
export function isTranslated(pair: Pair, { writable, targetUri }: BilingualFileInfo): boolean {
  return writable && !pair.resolved.glossary.includes(fileOf(targetUri));
}

/** For help that nobody asked for by name, the lack of a model is no failure. */
export function translatorIfAny(pair: Pair): Promise<Translator | undefined> {
  return pair.translator().catch((error: unknown) => (error instanceof RequestError ? undefined : Promise.reject(error)));
}

/** The unit at a cursor as it is once its model is ready, if there are both. */
export async function unitWithModel({ units }: ServerContext, { uri, position }: Cursor): Promise<[UnitAt, Translator] | []> {
  const first = await units.at(uri, position);
  const translator = first && (await translatorIfAny(first.pair));
  const at = translator && (await units.at(uri, position));
  return at && translator && at.pair === first.pair ? [at, translator] : [];
}

export async function requireFile({ units }: ServerContext, uri: string): Promise<BilingualFile> {
  const file = await units.of(uri);
  if (!file?.parsed.writable) throw new InputError('Open a PO, XLIFF, table or JSON locale file, or one of two parallel text files.');
  if (file.parsed.fault) throw file.parsed.fault;
  return file;
}

/** The segment that a command acts on. Throws an InputError that says what to do. */
export async function requireSegment(context: ServerContext, { uri, position }: Cursor): Promise<{ file: BilingualFile; unit: Unit }> {
  const file = await requireFile(context, uri);
  const unit = file.unitAt(uri, position)?.unit;
  if (unit?.locked) throw new InputError('This segment is locked in its file, so it is left as it is.');
  if (!unit || !isWork(unit)) throw new InputError('Put the cursor in a segment first.');
  return { file, unit };
}

export function confirmationOf(file: BilingualFile, unit: Unit): Confirmation {
  const { scheme, fsPath } = URI.parse(file.info.targetUri);
  const pair = { source: unit.source.text, target: unit.target.text };
  if (scheme !== 'file') return pair;
  // A line's number passes to another sentence when a line is added above it.
  const key = file.parsed.format === 'parallel' ? unit.source.text : unit.key;
  return { ...pair, file: fsPath, key, line: file.locate(unit, 'target').range.start.line + 1 };
}

export function isConfirmed({ confirmed }: Translator, file: BilingualFile, unit: Unit): boolean {
  const { source, target } = confirmed.get(confirmationOf(file, unit)) ?? {};
  return source === unit.source.text.normalize() && target === unit.target.text.normalize();
}

/** The placeholders of a pair that was trained on are the business of Check Corpus; others are checked as they are typed. */
export function isTrained(translator: Translator | undefined, file: BilingualFile, { source, target }: Unit): boolean {
  const path = fileOf(file.info.targetUri);
  return translator?.corpus.find(source.text, target.text).some(({ id, targetFile }) => targetFile === path && !translator.corpus.isLearned(id)) ?? false;
}

export const textsOf = ({ source, target }: Unit): { source: string; target: string } => ({ source: source.text, target: target.text });

/** A reason as the command line gives it after a file's name, made to stand alone. It may start with another name. */
export function asSentence(reason: string): string {
  return `${reason.replace(/^[a-z]+(?= )/, (word) => word[0].toUpperCase() + word.slice(1))}${/[.)]$/.test(reason) ? '' : '.'}`;
}
