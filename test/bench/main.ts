// Runs the benchmark's sections: those named as arguments, or all but the slow ones. Exits with 1 on a missed target.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import path from 'node:path';
import { DATA_ROOT } from '../support/data-root';
import { Report, type Section } from './report';

export async function runBenchmark(sections: Section[]) {
  const wanted = process.argv.slice(2);
  const unknown = wanted.find((name) => !sections.some((section) => section.name === name));
  if (unknown) {
    console.error(`error: there is no section "${unknown}"; choose from ${sections.map(({ name }) => name).join(', ')}`);
    process.exit(2);
  }
  const report = new Report();
  const scratch = mkdtempSync(path.join(tmpdir(), 'phrasewright-bench-'));
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
  try {
    for (const section of sections.filter(({ name, slow }) => (wanted.length > 0 ? wanted.includes(name) : !slow))) {
      console.log(`\n## ${section.name}\n`);
      if (!section.needsData || existsSync(path.join(DATA_ROOT, 'data'))) await section.run(report, scratch);
      else console.log('Skipped: set PHRASEWRIGHT_DATA to the folder of public corpora.');
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
  if (report.missed.length > 0) console.log(`\n## Missed\n\n- ${report.missed.join('\n- ')}`);
  process.exitCode = report.missed.length > 0 ? 1 : 0;
}
