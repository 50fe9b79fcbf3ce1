import { realpath } from 'node:fs/promises';
import path from 'node:path';
import { parseTag } from '../../formats/languages';
import { surveyFiles } from '../corpora/survey';
import { globFiles, relativePath } from './pair';

/** Files that could train one language pair. Paths are relative to the workspace folder. */
export interface Proposal {
  /** Source and target. Empty when the files do not say, so that the user must. */
  languages: string[];
  /** Whether any file says which language is the source. */
  directed: boolean;
  corpora: string[];
  dev: string[];
  /** Left out, so that a score on them means something. */
  test: string[];
  glossary: string[];
}

type Role = 'corpora' | 'dev' | 'test' | 'glossary';

const ROLE_WORDS: [Role, RegExp][] = [
  ['corpora', /^train(ing)?$/],
  ['test', /^((news|dev)?test(set)?|tst)$/],
  ['dev', /^((news)?dev(set)?|val|valid|validation|tune|tuning)$/],
  ['glossary', /^(glossary|glossaries|termbase|terminology)$/],
];

/** Finds a folder's corpora and groups them by language pair, the pair with most files first. */
export async function discoverPairs(root: string): Promise<Proposal[]> {
  const found = await surveyFiles(await distinctFiles(await globFiles(root, '**/*')));
  const simplify = languageSimplifier(found.flatMap(({ languages }) => languages));
  const proposals = new Map<string, Proposal>();
  for (const corpus of found) {
    const files = corpus.files.map((file) => relativePath(root, file));
    const simple = corpus.languages.map(simplify);
    // A file that pairs two variants of one language needs their full tags.
    const spoken = new Set(simple).size < 2 ? corpus.languages : simple;
    for (const languages of pairsAmong([...new Set(spoken)], corpus.directed)) {
      const key = languages.toSorted().join(' ');
      const proposal = proposals.get(key) ?? { languages, directed: false, corpora: [], dev: [], test: [], glossary: [] };
      proposals.set(key, proposal);
      if (corpus.directed && !proposal.directed) Object.assign(proposal, { languages, directed: true });
      // Of line-parallel files in three or more languages, a pair takes its own two.
      const own = files.length > 2 && files.length === spoken.length
        ? files.filter((_, index) => languages.includes(spoken[index]))
        : files;
      const list = proposal[roleOf(files[0])];
      list.push(...own.filter((file) => !list.includes(file)));
    }
  }
  return [...proposals.values()].map(withSomethingToLearn).sort(
    (a, b) => b.languages.length - a.languages.length || b.corpora.length - a.corpora.length,
  );
}

/** Drops a file that a symbolic link reaches a second time. */
async function distinctFiles(files: string[]): Promise<string[]> {
  const real = await Promise.all(files.map((file) => realpath(file).catch(() => file)));
  const shortest = new Map<string, string>();
  files.forEach((file, index) => {
    if (file.length < (shortest.get(real[index])?.length ?? Infinity)) shortest.set(real[index], file);
  });
  return [...shortest.values()].sort();
}

/** "en-US" and "en" are one language, unless the workspace also holds "en-GB" or the tag changes the script. */
function languageSimplifier(tags: string[]): (tag: string) => string {
  const primary = (tag: string): string => tag.split(/[-_@]/)[0].toLowerCase();
  const variants = [...new Set(tags.map((tag) => tag.toLowerCase()))].filter((tag) => tag !== primary(tag));
  return (tag) => {
    const isOnlyVariant = variants.filter((variant) => primary(variant) === primary(tag)).length <= 1;
    return isOnlyVariant && parseTag(tag).script === parseTag(primary(tag)).script ? primary(tag) : tag;
  };
}

function pairsAmong(languages: string[], directed: boolean): string[][] {
  if (languages.length < 2) return [[]];
  if (directed) return languages.slice(1).map((target) => [languages[0], target]);
  // English is the likeliest source when nothing says otherwise.
  const ordered = languages.toSorted((a, b) => Number(/^en\b/.test(b)) - Number(/^en\b/.test(a)));
  return ordered.flatMap((source, index) => ordered.slice(index + 1).map((target) => [source, target]));
}

/** By a word in the file's name, or else by the name of its folder. */
function roleOf(file: string): Role {
  const words = path.posix.basename(file).toLowerCase().split(/[^a-z]+/);
  const folder = path.posix.basename(path.posix.dirname(file)).toLowerCase();
  const named = (names: string[]): Role | undefined =>
    ROLE_WORDS.find(([, pattern]) => names.some((name) => pattern.test(name)))?.[0];
  return named(words) ?? named([folder]) ?? 'corpora';
}

/** A workspace whose only corpus is called "test" still means it to be learned. */
function withSomethingToLearn(proposal: Proposal): Proposal {
  if (proposal.corpora.length > 0) return proposal;
  const role = (['dev', 'test'] as const).find((name) => proposal[name].length > 0);
  return role ? { ...proposal, corpora: proposal[role], [role]: [] } : { ...proposal, corpora: proposal.glossary };
}
