// Installs what a fresh clone lacks: the npm packages and, with --tests, the programs that the tests drive.
import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';

/** Debian's package for each program. */
const TEST_PROGRAMS = { chromium: 'chromium', msgfmt: 'gettext', fstcompile: 'libfst-tools', ps: 'procps' };

const isInstalled = (program) => spawnSync(program, ['--version'], { stdio: 'ignore' }).error === undefined;

if (!existsSync('node_modules/esbuild')) execSync('npm ci --ignore-scripts --no-audit --no-fund', { stdio: 'inherit' });

if (process.argv.includes('--tests')) {
  // The editor installs while Debian's packages do.
  const packages = installPackages();
  const { evaluate } = await import('./bundle.mjs');
  (await evaluate('test/editor/harness/install.ts')).installCodeServer();
  await packages;
}

async function installPackages() {
  const wanted = Object.keys(TEST_PROGRAMS).filter((program) => program !== 'chromium' || !process.env.PHRASEWRIGHT_CHROMIUM);
  const missing = wanted.filter((program) => !isInstalled(program)).map((program) => TEST_PROGRAMS[program]);
  if (missing.length > 0 && isInstalled('apt-get')) {
    console.log(`The tests need these packages, which are being installed: ${missing.join(', ')}`);
    const apt = `${process.getuid() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
    const command = `${apt} update && ${apt} install -y --no-install-recommends ${missing.join(' ')} fonts-dejavu-core`;
    const [status] = await once(spawn(command, { shell: true, stdio: 'inherit' }), 'exit');
    if (status !== 0) throw new Error(`apt-get failed; install these packages yourself: ${missing.join(', ')}`);
  } else if (missing.length > 0) {
    console.warn(`warning: some tests need these, by their Debian names; install them: ${missing.join(', ')}`);
  }
}
