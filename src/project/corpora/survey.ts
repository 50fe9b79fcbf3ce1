import { formatOfName, formatOfText } from '../../formats/detect';
import { groupBy } from '../../engine/core/group-by';
import { readBytes, readHead } from '../../formats/io/input';
import { isLanguageTag } from '../../formats/language-labels';
import { pairOfName, pathSlots } from '../../formats/language-paths';
import { parseTag } from '../../formats/languages';
import { catalogueLanguages } from '../../formats/po/header';
import { parseMo } from '../../formats/po/mo';
import { isHeader, parsePo } from '../../formats/po/parse';
import { HEAD_ROWS, headerLanguages, headRows } from '../../formats/table/columns';
import type { Row } from '../../formats/table/delimited';
import { readRows } from '../../formats/table/read';
import { tmxLanguages } from '../../formats/tmx';
import { xliffLanguages } from '../../formats/xliff/read';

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
  return corpora.map((corpus) => ({
    ...corpus,
    languages: [...new Set(corpus.languages.map((tag) => parseTag(tag).tag))],
  }));
}

type Languages = Omit<SurveyedCorpus, 'files'>;

async function surveyFile(file: string): Promise<Languages | undefined> {
  const byName = formatOfName(file);
  if (byName === 'json' || (!byName && !MAY_BE_BILINGUAL.test(file) && !pairOfName(file))) return undefined;
  if (byName === 'mo') return surveyCatalogue(parseMo(await readBytes(file), { file }).header, file);
  if (byName === 'xlsx') return surveyTable(await firstRows(file), file);
  const head = await readHead(file);
  switch (byName ?? formatOfText(head)) {
    case 'tmx':
      return /<tu[\s>]/.test(head) ? tmxLanguages(head) : undefined;
    case 'xliff':
      return /<(\w+:)?xliff/.test(head) ? { languages: xliffLanguages(head), directed: true } : undefined;
    case 'po':
      return surveyCatalogue(parsePo(head).entries.find(isHeader)?.translations[0].value.text ?? '', file);
    case 'pipes':
      return languagesOfName(file) ?? { languages: [], directed: true };
    case 'csv':
    case 'tsv':
      return surveyTable(headRows(head, file), file);
    default:
      return undefined;
  }
}

const MAY_BE_BILINGUAL = /\.(txt|xml)(\.gz)?$/i;

/** gettext's messages are in English unless the header says otherwise. A template has nothing to learn from. */
function surveyCatalogue(header: string, file: string): Languages | undefined {
  const { source = 'en', target } = catalogueLanguages(header, file);
  return /\.pot$/i.test(file) ? undefined : { languages: target ? [source, target] : [], directed: true };
}

function surveyTable(rows: readonly Row[], file: string): Languages | undefined {
  const languages = headerLanguages(rows);
  return languages.length > 0 ? { languages, directed: false } : languagesOfName(file);
}

function languagesOfName(file: string): Languages | undefined {
  const pair = pairOfName(file);
  return pair && { languages: [pair.source, pair.target], directed: true };
}

async function firstRows(file: string): Promise<Row[]> {
  const rows: Row[] = [];
  const enough = new Error('enough rows');
  await readRows(file, {}, (row) => {
    if (rows.push(row) === HEAD_ROWS) throw enough;
  }).catch((error: unknown) => (error === enough ? undefined : Promise.reject(error)));
  return rows;
}

/** Extensions of source code that are also language codes: `a.ts` beside `a.sh` is no corpus. */
const CODE_EXTENSIONS = /^(ts|sh|cs|ps|so|ml|sc|ss|mk|as|ne|gd|sv|pl|tt)$/;

/** A path may fit several groups, as `pt-br.json` does by `pt-br` and by `br`; the largest group takes it. */
function partnerGroups(files: readonly string[]): SurveyedCorpus[] {
  const members = files.flatMap((file) =>
    pathSlots(file)
      .filter(({ tag, after }) => isLanguageTag(tag) && /^$|\.(txt|jsonc?|arb|tok|lc|tc)$/i.test(after))
      .map((slot) => ({ file, ...slot })),
  );
  const groups = [...groupBy(members, ({ before, after }) => `${before}\n${after}`).values()].sort(
    (a, b) => b.length - a.length,
  );
  const taken = new Set<string>();
  return groups.flatMap((group) => {
    const free = group.filter(({ file }) => !taken.has(file));
    const languages = free.map(({ tag }) => tag);
    if (new Set(languages).size < 2 || free.every(({ tag, after }) => after === '' && CODE_EXTENSIONS.test(tag))) return [];
    for (const { file } of free) taken.add(file);
    return [{ files: free.map(({ file }) => file), languages, directed: false }];
  });
}
