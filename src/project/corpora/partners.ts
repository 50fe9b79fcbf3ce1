// Line-parallel and JSON locale files come in twos that differ only in the language code of their paths.
import { readdir, stat } from 'node:fs/promises';
import path from 'node:path';
import { isLanguageTag, languageOfLabel } from '../../formats/language-labels';
import { pairOfName, type PathSlot, pathSlots } from '../../formats/language-paths';
import { choosePair, directionOf, languageFit, type LanguagePair } from '../../formats/languages';

export interface Partners {
  readonly source: string;
  readonly target: string;
}

/** Pairs `file` with its partner: one of `named` if possible, else one on disk. */
export async function findPartners(
  file: string,
  pair: LanguagePair,
  named: readonly string[] = [],
): Promise<Partners | undefined> {
  const slots = pathSlots(file).flatMap((slot) => {
    const tag = tagOf(slot.tag, pair);
    // `a.en-de` names the pair, not the English of Germany.
    const named = pairOfName(slot.tag);
    if (named && directionOf(named, pair)) return [];
    return languageFit(tag, pair.source) + languageFit(tag, pair.target) > 0 ? [{ slot, tag }] : [];
  });
  for (const list of [async (): Promise<readonly string[]> => named, neighbours]) {
    for (const { slot, tag } of slots) {
      // With thousands of files named, this cheap test spares resolving each path for each file.
      const stem = path.basename(`${slot.before}*`).slice(0, -1);
      const end = path.basename(`*${slot.after}`).replace(/^\*/, '');
      const others = (await list(slot)).flatMap((other) => {
        const word = other.includes(stem) && other.includes(end) && wordInSlot(other, slot);
        return word && word !== slot.tag ? [{ file: other, tag: tagOf(word, pair) }] : [];
      });
      // Only the other language is open to choice: `file` itself must be one of the two.
      const side = languageFit(tag, pair.source) >= languageFit(tag, pair.target) ? 'source' : 'target';
      const chosen = choosePair([pair[side], ...others.map((other) => other.tag)], pair);
      if (!chosen) continue;
      if (side === 'source' && chosen[0] === 0) return { source: file, target: others[chosen[1] - 1].file };
      if (side === 'target' && chosen[1] === 0) return { source: others[chosen[0] - 1].file, target: file };
    }
  }
  return undefined;
}

/** Whether `file` is a pair of partners' text in some other language. */
export function isThirdLanguage(
  file: string,
  partners: { file: string; targetFile?: string },
  pair: LanguagePair,
): boolean {
  return pathSlots(partners.file).some((slot) => {
    const word = wordInSlot(file, slot);
    return (
      word &&
      wordInSlot(partners.targetFile ?? '', slot) &&
      languageFit(tagOf(slot.tag, pair), pair.source) > 0 &&
      isLanguageTag(word)
    );
  });
}

function tagOf(word: string, pair: LanguagePair): string {
  if (word === pair.source || word === pair.target) return word;
  if (/^(src|source)$/i.test(word)) return pair.source;
  if (/^(tgt|trg|target)$/i.test(word)) return pair.target;
  // Spelled-out names are slow to look up, and most words of a path are not one.
  return word.length > 4 && !COMMON_WORDS.test(word) ? (languageOfLabel(word, pair) ?? word) : word;
}

const COMMON_WORDS = /^(train|valid|corpus|corpora|locales?|messages)$|\d/i;

function wordInSlot(file: string, { before, after }: PathSlot): string | undefined {
  const [start, end] = [path.resolve(`${before}*`).slice(0, -1), path.normalize(`*${after}`).slice(1)];
  const plain = path.resolve(file).replace(/\.gz$/i, '');
  if (!plain.startsWith(start) || !plain.endsWith(end)) return undefined;
  const word = plain.slice(start.length, plain.length - end.length);
  return /^[\p{L}\d@_-]+$/u.test(word) ? word : undefined;
}

/** The files on disk that might fill the slot otherwise. */
async function neighbours({ before, after }: PathSlot): Promise<string[]> {
  const folder = path.dirname(`${before}*`);
  const names = (await readdir(folder).catch(() => [])).sort().map((name) => path.join(folder, name));
  const below = /[\\/].*/.exec(after)?.[0];
  if (!below) return names;
  const files = names.flatMap((name) => [name + below, `${name}${below}.gz`]);
  const found = await Promise.all(
    files.map((file) =>
      stat(file).then(
        () => [file],
        () => [],
      ),
    ),
  );
  return found.flat();
}
