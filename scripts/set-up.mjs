// Installs what a fresh clone lacks: the npm packages and, with --tests, the programs that the tests drive.
import { execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Debian's package for each program. */
const TEST_PROGRAMS = { chromium: 'chromium', msgfmt: 'gettext', fstcompile: 'libfst-tools', ps: 'procps' };

const run = (command) => execSync(command, { stdio: 'inherit' });
const isInstalled = (program) => spawnSync(program, ['--version'], { stdio: 'ignore' }).error === undefined;

if (!existsSync('node_modules/esbuild')) run('npm ci --ignore-scripts --no-audit --no-fund');

if (process.argv.includes('--tests')) {
  const wanted = Object.keys(TEST_PROGRAMS).filter((program) => program !== 'chromium' || !process.env.PHRASEWRIGHT_CHROMIUM);
  const missing = wanted.filter((program) => !isInstalled(program)).map((program) => TEST_PROGRAMS[program]);
  if (missing.length > 0 && isInstalled('apt-get')) {
    console.log(`The tests need these packages, which are being installed: ${missing.join(', ')}`);
    const apt = `${process.getuid() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
    run(`${apt} update && ${apt} install -y --no-install-recommends ${missing.join(' ')} fonts-dejavu-core`);
  } else if (missing.length > 0) {
    console.warn(`warning: some tests need these, by their Debian names; install them: ${missing.join(', ')}`);
  }
}
