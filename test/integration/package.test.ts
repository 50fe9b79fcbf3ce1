import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { TOY_ARGUMENTS, toyFiles } from '../support/toy-corpus';

const PROGRAM = `
  import { type Model, openModel, scoreCorpus, train } from 'phrasewright';

  await train({ source: 'en', target: 'es', corpora: ['toy.en'], model: 'library model', options: { preset: 'fast', tune: false } });
  const model: Model = await openModel('library model');
  const { text } = model.translate('The red wolf hears a wolf.');
  console.log(text, scoreCorpus([text], [[text]]).bleu.toFixed());

  // @ts-expect-error The declarations know the presets.
  export const wrong: Parameters<typeof train>[0]['options'] = { preset: 'slow' };
`;

const run = (cwd: string, program: string, args: string[], input?: string) =>
  execFileSync(program, args, { cwd, input, encoding: 'utf8', stdio: 'pipe' });
const QUIETLY = ['--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error'];
/** npm then clones the sources and installs their tools first, which takes a minute more. */
const FROM_GIT = process.env.PHRASEWRIGHT_PACK === 'git';

describe('the npm package, outside the checkout', () => {
  const scratch = realpathSync(mkdtempSync(path.join(os.tmpdir(), 'pw-package-')));
  const repository = path.join(scratch, 'repository');
  let packed: string;

  beforeAll(() => {
    const files = run('.', 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0').filter((file) => existsSync(file));
    for (const file of files) cpSync(file, path.join(repository, file));
    if (FROM_GIT) {
      run(repository, 'git', ['init', '--quiet']);
      run(repository, 'git', ['add', '--all']);
      run(repository, 'git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '--quiet', '--message', 'Copy']);
    } else {
      symlinkSync(path.resolve('node_modules'), path.join(repository, 'node_modules'), 'junction');
    }
    const source = FROM_GIT ? `git+${pathToFileURL(repository)}` : repository;
    packed = path.join(scratch, run(scratch, 'npm', ['pack', source, ...QUIETLY]).trim().split('\n').at(-1)!);
  }, 400_000);
  afterAll(() => rmSync(scratch, { recursive: true, force: true }));

  const user = path.join(scratch, 'wörk folder');

  it(`is built from ${FROM_GIT ? 'a git URL' : 'its sources'}, and installs with no other package`, () => {
    mkdirSync(user);
    for (const [name, text] of Object.entries({ ...toyFiles(), 'package.json': '{"type":"module"}', 'main.ts': PROGRAM })) writeFileSync(path.join(user, name), text);
    run(user, 'npm', ['install', packed, ...QUIETLY]);
    expect(Object.keys(JSON.parse(readFileSync(path.join(user, 'package-lock.json'), 'utf8')).packages)).toEqual(['', 'node_modules/phrasewright']);
    expect(readFileSync(path.join(user, 'node_modules/phrasewright/dist/licences.txt'), 'utf8')).toMatch(/===== commander .*\n+[^=]*Permission is hereby granted/);
  });

  it('trains and translates from the command line', () => {
    run(user, 'npx', ['--no-install', 'phrasewright', 'train', ...TOY_ARGUMENTS, '--model', 'model', '--no-tune']);
    expect(run(user, 'npx', ['--no-install', 'phrasewright', 'translate', '--model', 'model'], 'The red wolf hears a wolf.\n')).toBe('El lobo rojo oye un lobo.\n');
  });

  it('trains and translates from a strictly typed program', () => {
    run(user, process.execPath, [path.resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', '--target', 'es2022', 'main.ts']);
    expect(run(user, process.execPath, ['main.js'])).toBe('El lobo rojo oye un lobo. 100\n');
  });
});
