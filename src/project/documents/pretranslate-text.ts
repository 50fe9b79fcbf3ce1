import { describePlace, InputError } from '../../engine/core/errors';
import { type Format, isMarkdown } from '../../formats/detect';
import { applyEdits, type TargetChange, type TextEdit } from '../../formats/document';
import { unencodable } from '../../formats/io/editable';
import { LineIndex, lineSpans } from '../../formats/io/lines';
import { directionOf } from '../../formats/languages';
import { markdownPassages, type Passage } from '../../formats/markdown/passages';
import { parseDocument } from '../../formats/open-document';
import { isBlank } from '../../formats/reading';
import { characterReference } from '../../formats/xml/text';
import { type PretranslateCounts, type PretranslateOptions, translateDistinct } from './translating';

/**
 * The edits that fill the empty targets of a bilingual file's text and mark them for review, or undefined if it is not
 * bilingual. For JSON and line-parallel files, `sourceText` is the text of the source-language sibling.
 */
export async function pretranslateText(
  text: string,
  file: string,
  options: PretranslateOptions & { readonly sourceText?: string },
): Promise<(PretranslateCounts & { edits: TextEdit[] }) | undefined> {
  const document = parseDocument(text, file, options);
  if (!document) return undefined;
  const { pair, encoding } = options;
  if (document.fault) throw document.fault;
  if (!document.writable)
    throw new InputError('a translation memory has no targets to fill; name a PO, XLIFF, table or JSON file', { file });
  // A template's Language is whatever its tool put there.
  if (directionOf(document.languages, pair) !== 'forward' && !/\.pot$/i.test(file)) {
    const { source = 'its source', target = 'another language' } = document.languages;
    throw new InputError(
      `it goes from ${source} to ${target}, but the model goes from ${pair.source} to ${pair.target}; ` +
        'use a model for that pair, or correct the languages in the file',
      { file },
    );
  }
  const empty = document.units.filter((unit) => unit.state === 'empty' && !isBlank(unit.source.text));
  const open = empty.filter((unit) => !unit.locked);
  const translations = await translateDistinct(
    open.map((unit) => unit.source.text),
    options,
  );
  const spell = ESCAPES[document.format];
  const all = open.map((unit, i) => ({ unit, text: translations[i] }));
  const changes = spell ? all : encodableChanges(all, text, file, options);
  const edits = document.edits(changes, 'review').map((edit) => ({
    ...edit,
    text: spell
      ? unencodable(edit.text, encoding).reduce(
          (result, character) => result.replaceAll(character, spell(character)),
          edit.text,
        )
      : edit.text,
  }));
  const kept = document.units.filter((unit) => unit.state !== 'empty').length;
  return { edits, filled: changes.length, kept, left: empty.length - changes.length };
}

/** How a format spells a character that the file's encoding lacks. */
const ESCAPES: Partial<Record<Format, (character: string) => string>> = {
  xliff: characterReference,
  json: (character) => character.replace(/[^]/g, (half) => `\\u${half.charCodeAt(0).toString(16).padStart(4, '0')}`),
};

const PLAIN_PUNCTUATION: [RegExp, string][] = [
  [/[‘’‚]/, "'"],
  [/[“”„]/, '"'],
  [/[‐‑–—]/, '-'],
  [/…/, '...'],
  [/\s/, ' '],
];

/** Typographic punctuation falls back to ASCII. A target with any other such character stays empty. */
function encodableChanges(
  changes: TargetChange[],
  whole: string,
  file: string,
  { encoding, onWarning }: PretranslateOptions,
): TargetChange[] {
  let refused = 0;
  return changes.flatMap(({ unit, text }) => {
    for (const character of unencodable(text, encoding)) {
      const plain = PLAIN_PUNCTUATION.find(([pattern]) => pattern.test(character))?.[1];
      if (plain) text = text.replaceAll(character, plain);
      else {
        if (refused++ > 0) return [];
        const place = describePlace({ file, line: new LineIndex(whole).lineAt(unit.target.range.start) });
        onWarning?.(
          `${place}: ${encoding} cannot hold "${character}", so this target and any like it stay empty; convert the file to UTF-8`,
        );
        return [];
      }
    }
    return [{ unit, text }];
  });
}

/** A translation of plain text, line for line, or of Markdown with its structure kept. */
export async function translateProse(
  text: string,
  file: string,
  options: PretranslateOptions,
): Promise<{ text: string; filled: number }> {
  const all = isMarkdown(file) ? markdownPassages(text, file) : linePassages(text);
  const passages = all.filter((passage) => !isBlank(passage.text));
  const translations = await translateDistinct(
    passages.map((passage) => passage.text),
    options,
  );
  const edits = passages.flatMap((passage, i) => (translations[i] === passage.text ? [] : [passage.edit(translations[i])]));
  return { text: applyEdits(text, edits), filled: passages.length };
}

function linePassages(text: string): Passage[] {
  return lineSpans(text).map((span) => ({
    text: text.slice(span.start, span.end),
    edit: (translation) => ({ ...span, text: translation }),
  }));
}
