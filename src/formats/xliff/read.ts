import { textPieces } from '../io/input';
import { directionOf, OtherLanguagesError } from '../languages';
import { isBlank, NEEDS_REVIEW, type Reading, reversed } from '../reading';
import { plainText } from '../xml/inline';
import { readXml } from '../xml/reader';
import { isGettextHeader, isTranslatable, needsReview, segmentsOf, UNIT_ELEMENTS, unitLanguages } from './segments';

export async function readXliff(reading: Reading): Promise<void> {
  const { file, pair, onWarning } = reading;
  const readings = { forward: reading, reversed: reversed(reading) };
  const others = new Set<string | undefined>();
  let found = false;
  await readXml(textPieces(file, reading), file, {
    root: 'xliff',
    records: UNIT_ELEMENTS,
    onRecord(unit) {
      const languages = unitLanguages(unit);
      const direction = directionOf(languages, pair);
      if (!direction) {
        others.add(languages.source).add(languages.target);
        return reading.onSkip('other languages', unit.line);
      }
      found = true;
      const segments = segmentsOf(unit);
      if (segments.length === 0) reading.onSkip('no source', unit.line);
      for (const segment of segments) {
        const [source, target] = [plainText(segment.source, onWarning), plainText(segment.target, onWarning)];
        const { line } = segment.source;
        if (isGettextHeader(unit) || (!isTranslatable(unit) && (isBlank(target) || target === source))) {
          if (!isBlank(source)) reading.onSkip('a mark that says not to translate', line);
        } else if (!reading.drafts && needsReview(segment) && !isBlank(target)) reading.onSkip(NEEDS_REVIEW, line);
        else readings[direction].onPair(source, target, line, segment.target?.line ?? line);
      }
    },
  });
  if (!found && others.size > 0) throw new OtherLanguagesError(file, pair, others);
}

export function xliffLanguages(head: string): string[] {
  return ['source-language|srcLang', 'target-language|trgLang'].flatMap((names) =>
    new RegExp(`\\s(?:${names})\\s*=\\s*["']([\\w-]+)`).exec(head)?.[1] ?? []);
}
