// Whether the language server's memory stays flat over a long day's requests.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Random } from '../../../src/engine/core/random';
import { getAlignment } from '../../../src/protocol/alignment';
import { completeTarget, confirmSegment } from '../../../src/protocol/loop';
import { getNbest } from '../../../src/protocol/nbest';
import { getConcordance, searchPhrases } from '../../../src/protocol/phrases';
import { translateTexts } from '../../../src/protocol/translation';
import { TestServer, trainWorkspace } from '../../support/server';
import type { Section } from '../report';

const REQUESTS = 10_000;
const SAMPLES = 5;

/** Run in the server: on a signal, collects garbage and reports the memory still in use, on the heap and off it. */
const probe = (file: string) => `if (require('node:worker_threads').isMainThread) process.on('SIGUSR2', () => {
  gc();
  setTimeout(() => {
    gc();
    const { heapUsed, external } = process.memoryUsage();
    require('node:fs').writeFileSync(${JSON.stringify(file)}, String((heapUsed + external) / 2 ** 20));
  }, 100);
});`;

export const section: Section = {
  name: 'soak',
  needsData: false,
  async run(report, scratch) {
    const [root, probeFile, memoryFile] = ['soak', 'soak.cjs', 'memory.txt'].map((name) => path.join(scratch, name));
    cpSync('media/sample', root, { recursive: true });
    await trainWorkspace(root);
    writeFileSync(probeFile, probe(memoryFile));
    const server = await TestServer.startWith(['--expose-gc', '--require', probeFile], [root]);
    try {
      const requests = await mixedRequests(server, root);
      const megabytes = [];
      for (let sent = 1; sent <= REQUESTS; sent++) {
        await requests[sent % requests.length]();
        if (sent % (REQUESTS / SAMPLES) === 0) megabytes.push(await memoryOf(server, memoryFile));
      }
      report.table(['Requests', 'MB in use'], megabytes.map((used, index) => [((index + 1) * REQUESTS) / SAMPLES, used]));
      report.figure('Growth after the first sample', (100 * (megabytes[SAMPLES - 1] - megabytes[0])) / megabytes[0], '%', { atMost: 10 });
    } finally {
      await server.stop();
    }
  },
};

/** Each call asks about new text, so that a cache with no bound would show. */
async function mixedRequests(server: TestServer, root: string) {
  const [pair] = await server.pairIds();
  const random = new Random(1);
  const words = readFileSync(path.join(root, 'corpus/help.en'), 'utf8').match(/\p{L}+/gu)!;
  const text = (length: number) => Array.from({ length }, () => words[random.below(words.length)]).join(' ');
  const page = { offset: 0, limit: 50 };
  const uri = await server.open(path.join(root, 'soak.de.po'), '');
  let version = 1;
  const edit = async (source: string, target: string) => {
    const contentChanges = [{ text: `msgid "${source}"\nmsgstr "${target}"\n` }];
    await server.connection.sendNotification('textDocument/didChange', { textDocument: { uri, version: ++version }, contentChanges });
    return { uri, position: { line: 1, character: 'msgstr "'.length + target.length } };
  };
  return [
    () => server.request(translateTexts, { pair, texts: [text(8)] }),
    () => server.request(getNbest, { pair, source: text(6) }),
    () => server.request(getAlignment, { pair, source: text(6) }),
    () => server.request(searchPhrases, { pair, source: text(1), target: '', ...page }),
    () => server.request(getConcordance, { pair, of: { text: text(1) }, ...page }),
    async () => server.request(completeTarget, await edit(text(6), 'Das ')),
    async () => server.connection.sendRequest('textDocument/hover', { textDocument: { uri }, position: { ...(await edit(text(4), '')).position, line: 0 } }),
    // The same segment each time, so that the model itself does not grow.
    async () => server.request(confirmSegment, await edit('The cat sleeps', `Die Katze schläft ${text(1)}`)),
  ];
}

async function memoryOf(server: TestServer, file: string) {
  writeFileSync(file, '');
  server.process.kill('SIGUSR2');
  while (readFileSync(file, 'utf8') === '') await new Promise((resolve) => setTimeout(resolve, 50));
  return Number(readFileSync(file, 'utf8'));
}
