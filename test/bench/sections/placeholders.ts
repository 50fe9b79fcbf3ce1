// Whether translations of software messages can be handed to printf. The check shares no code with the product's.
import { spawnSync } from 'node:child_process';
import { Translator } from '../../../src/project/translation/translator';
import type { Section } from '../report';
import { setLines, setModel } from '../sets';

const DIRECTIVE = /%(?:(\d+)\$)?([-+#0']*(?:\d+|\*)?(?:\.(?:\d+|\*))?(?:(?:hh?|ll?|[qLjztZ])?[diouxXeEfFgGaAcspm]|<PRI\w+>))|%%/g;
const NAMED = /%\(\w+\)[a-z]|\$?\{[\w.]*\}/g;

/** The directive that takes each argument, in the order of the arguments, and then the placeholders that take none. */
function signature(text: string) {
  const directives = [...text.matchAll(DIRECTIVE)];
  const taking = directives.filter(([all]) => all !== '%%' && all !== '%m');
  const numbered = taking.filter(([, number]) => number !== undefined);
  if (numbered.length > 0 && numbered.length < taking.length) return 'numbered and unnumbered arguments, which printf refuses';
  const inOrder = taking.toSorted((a, b) => Number(a[1] ?? 0) - Number(b[1] ?? 0)).map(([, , directive]) => directive);
  const others = [...directives.filter((match) => !taking.includes(match)).map(([all]) => all), ...text.match(NAMED) ?? []];
  return JSON.stringify([inOrder, others.sort()]);
}

/** How many of the pairs gettext refuses as C format strings, or undefined if it is not installed. */
function refusedByGettext(pairs: { source: string; target: string }[]) {
  const entries = pairs.map(({ source, target }, index) =>
    `#, c-format\nmsgctxt "${index}"\nmsgid ${JSON.stringify(source)}\nmsgstr ${JSON.stringify(target)}\n`);
  const input = ['msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n', ...entries].join('\n');
  const { error, stderr } = spawnSync('msgfmt', ['--check-format', '-o', '-', '-'], { input, env: { ...process.env, LC_ALL: 'C' } });
  return error ? undefined : new Set(stderr.toString().match(/^<stdin>:\d+:(?! warning)/gm)).size;
}

export const section: Section = {
  name: 'placeholders',
  needsData: true,
  async run(report, scratch) {
    const translator = await Translator.open(await setModel('software', scratch));
    const pairs = setLines('software', 'test.en').map((source) => ({ source, target: translator.translate(source).text }));
    const wrong = pairs.filter(({ source, target }) => signature(source) !== signature(target));
    for (const { source, target } of wrong) console.log(`  ${source}\n  ${target}`);
    report.figure('software: test sources with placeholders', pairs.filter(({ source }) => signature(source) !== signature('')).length, '');
    report.figure("software: outputs with their source's placeholders, in printf's order", pairs.length - wrong.length, '', { atLeast: pairs.length });
    const refused = refusedByGettext(pairs);
    if (refused !== undefined) report.figure('software: outputs that msgfmt --check-format refuses', refused, '', { atMost: 0 });
  },
};
