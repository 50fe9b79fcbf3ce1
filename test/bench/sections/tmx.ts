// Reads a generated 300 MB TMX that is mostly markup and metadata, as exports from translation tools are.
import { closeSync, openSync, writeSync } from 'node:fs';
import path from 'node:path';
import { Random } from '../../../src/engine/core/random';
import { readCorpora } from '../../../src/project/corpora/read';
import { type Section, timed } from '../report';

const MEGABYTE = 2 ** 20;
const FILE_BYTES = 300 * MEGABYTE;

export const section: Section = {
  name: 'tmx',
  needsData: false,
  async run(report, scratch) {
    const file = path.join(scratch, 'large.tmx');
    const units = writeMemory(file);
    const before = liveBytes();
    const kept: string[] = [];
    let peak = 0;
    const [, milliseconds] = await timed(() => readCorpora([file], { source: 'en', target: 'de' }, ({ source, target }) => {
      if (kept.push(source, target) % 20_000 === 0) peak = Math.max(peak, process.memoryUsage.rss());
    }));
    const retained = (liveBytes() - before) / MEGABYTE;
    // What V8 needs for these strings at two bytes a character, with a header and an array slot each.
    const text = kept.reduce((sum, segment) => sum + 2 * segment.length + 64, 0) / MEGABYTE;
    report.figure('Pairs read from a 300 MB TMX', kept.length / 2, '', { atLeast: units });
    report.figure('Time to read it', milliseconds / 1000, 's', { atMost: 30 });
    report.figure('Memory held afterwards, with every segment kept', retained, 'MB', { atMost: 1.2 * text });
    report.figure('Peak resident memory of the process', peak / MEGABYTE, 'MB');
  },
};

function liveBytes() {
  globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function writeMemory(file: string) {
  const random = new Random(1);
  const words = Array.from({ length: 5000 }, () => Array.from({ length: 2 + random.below(7) }, () => 'abcdefghiklmnoprstuäö'[random.below(21)]).join(''));
  const phrase = () => Array.from({ length: 3 + random.below(5) }, () => words[random.below(words.length)]).join(' ');
  // Plain segments matter most here: they are the ones that could stay slices of the XML.
  const segment = () => (random.below(4) > 0 ? `${phrase()} ${phrase()}.` : `${phrase()} <bpt i="1">&lt;b&gt;</bpt>${phrase()}<ept i="1">&lt;/b&gt;</ept>.`);
  const variant = (language: string) => `  <tuv xml:lang="${language}" changedate="20200101T000000Z">\n    <seg>${segment()}</seg>\n  </tuv>\n`;
  const handle = openSync(file, 'w');
  let bytes = writeSync(handle, '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4"><header srclang="en-US"/><body>\n');
  let units = 0;
  while (bytes < FILE_BYTES) {
    bytes += writeSync(handle, Array.from({ length: 1000 }, () =>
      `<tu tuid="${units++}" creationdate="20200101T000000Z" usagecount="1">\n  <prop type="x-context">${phrase()}</prop>\n` +
      `${variant('en-US')}${variant('fr-FR')}${variant('de-DE')}</tu>\n`).join(''));
  }
  writeSync(handle, '</body></tmx>\n');
  closeSync(handle);
  return units;
}
