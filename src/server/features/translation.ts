import { splitSentences } from '../../engine/text/sentences';
import type { Translation } from '../../project/translation/guidance';
import type { Span } from '../../protocol/messages';
import { translateTexts, type SpanLink, type TextTranslation } from '../../protocol/translation';
import { breathe, type ServerContext } from '../context';

/** A line longer than this is handed to the translator a few sentences at a time, so that Cancel stays quick. */
const PIECE_LENGTH = 2000;

/** Translates texts of any length. */
export function translation(context: ServerContext): void {
  context.handle(translateTexts, async ({ pair, texts, system }, { signal, report }) => {
    const translator = await context.pairs.get(pair).translator();
    const total = texts.reduce((sum, text) => sum + text.length, 0);
    const results: TextTranslation[] = [];
    let done = 0;
    for (const text of texts) {
      const result: TextTranslation = { text: '', phrases: [], words: [], unknown: [] };
      let copied = 0;
      for (const { start, end } of piecesOf(text, translator.info.source)) {
        await breathe(signal);
        result.text += text.slice(copied, start);
        append(result, translator.translate(text.slice(start, end), { system }), start);
        copied = end;
        report({ fraction: (done + end) / total });
      }
      result.text += text.slice(copied);
      results.push(result);
      done += text.length;
    }
    return results;
  });
}

function* piecesOf(text: string, language: string): Generator<Span> {
  for (const { 0: line, index } of text.matchAll(/\S(?:.*\S)?/g)) {
    let start = 0;
    if (line.length > PIECE_LENGTH) {
      let end = 0;
      for (const sentence of splitSentences(line, language)) {
        if (end - start >= PIECE_LENGTH) {
          yield { start: index + start, end: index + end };
          start = sentence.start;
        }
        end = sentence.end;
      }
    }
    yield { start: index + start, end: index + line.length };
  }
}

function append(whole: TextTranslation, piece: Translation, sourceOffset: number): void {
  const shift = ({ start, end }: Span, by: number): Span => ({ start: start + by, end: end + by });
  const shiftLink = ({ source, target }: SpanLink): SpanLink =>
    ({ source: shift(source, sourceOffset), target: shift(target, whole.text.length) });
  for (const link of piece.phrases) whole.phrases.push(shiftLink(link));
  for (const link of piece.words) whole.words.push(shiftLink(link));
  for (const span of piece.unknown) whole.unknown.push(shift(span, whole.text.length));
  whole.text += piece.text;
}
