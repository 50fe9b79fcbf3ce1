import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** The licence of every package that one of the bundled `files` comes from. */
export function licenceNotices(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = [...new Set([...folders].map(noticeOf))].sort();
  return `Phrasewright's bundles contain code from these packages.\n\n${notices.join('\n')}`;
}

function noticeOf(folder) {
  const { name, version, author, licenses, license = licenses?.[0].type } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(path.join(folder, file), 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const text = texts.join('\n\n') || `The package ships no licence text.${author ? ` Its author is ${author.name ?? author}.` : ''}`;
  return `===== ${name} ${version} (${license}) =====\n\n${text}\n`;
}
