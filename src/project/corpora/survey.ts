import { formatOfName, formatOfText } from '../../formats/detect';
import { readHead } from '../../formats/io/input';
import { isLanguageTag, pairOfName, pathSlots } from '../../formats/language-labels';
import { parseTag } from '../../formats/languages';
import { HEAD_ROWS, headerLanguages } from '../../formats/table/columns';
import { scanRows, sniffDialect } from '../../formats/table/delimited';

export interface SurveyedCorpus {
  files: string[];
  /** In standard form, the source first where the file says. Empty when a corpus does not name its languages. */
  languages: string[];
  directed: boolean;
}

/** Which of these files are corpora, and in which languages. Reads only their heads, and passes over a bad file. */
export async function surveyFiles(files: readonly string[]): Promise<SurveyedCorpus[]> {
  const corpora = partnerGroups(files.filter((file) => (formatOfName(file) ?? 'json') === 'json'));
  const grouped = new Set(corpora.flatMap((corpus) => corpus.files));
  for (const file of files.filter((name) => !grouped.has(name))) {
    const found = await surveyFile(file).catch(() => undefined);
    if (found) corpora.push({ files: [file], ...found });
  }
  return corpora.map((corpus) => ({ ...corpus, languages: [...new Set(corpus.languages.map((tag) => parseTag(tag).tag))] }));
}

type Languages = Omit<SurveyedCorpus, 'files'>;

async function surveyFile(file: string): Promise<Languages | undefined> {
  const head = await readHead(file);
  const format = formatOfName(file) ?? formatOfText(head);
  const named = pairOfName(file);
  const byName = named && { languages: [named.source, named.target], directed: true };
  if (format === 'pipes') return byName ?? { languages: [], directed: true };
  if (format !== 'csv' && format !== 'tsv') return undefined;
  const rows = [];
  for (const row of scanRows(head, sniffDialect(head, file))) if (rows.push(row) === HEAD_ROWS) break;
  const languages = headerLanguages(rows);
  return languages.length > 0 ? { languages, directed: false } : byName;
}

/** Source code and documents often have names that look like language codes: `a.ts` beside `a.sh`, `README.de.md`. */
const CODE_EXTENSIONS = /^(ts|sh|cs|ps|so|ml|sc|ss|mk|as|ne|gd|sv|pl|tt)$/;

function partnerGroups(files: readonly string[]): SurveyedCorpus[] {
  const groups = new Map<string, SurveyedCorpus>();
  for (const file of files) {
    const slot = pathSlots(file).find(({ tag, after }) => isLanguageTag(tag) && /^$|\.(txt|jsonc?|arb|tok|lc|tc)$/i.test(after));
    if (!slot) continue;
    const key = `${slot.before}\n${slot.after}`;
    const group = groups.get(key) ?? { files: [], languages: [], directed: false };
    groups.set(key, group);
    group.files.push(file);
    group.languages.push(slot.tag);
  }
  return [...groups.values()].filter(({ languages }) => new Set(languages).size >= 2 && !languages.every((tag) => CODE_EXTENSIONS.test(tag)));
}
