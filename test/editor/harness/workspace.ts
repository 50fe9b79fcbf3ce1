import { execFileSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';
import { trainWorkspace } from '../../support/server';

/** A temporary folder for the editor to open. Its name has a space and an accent, as users' folders do. */
export class Workspace {
  readonly root = mkdtempSync(path.join(inject('editor').scratch, 'wörk '));

  constructor(files: Record<string, string> = {}) {
    for (const [name, text] of Object.entries(files)) this.write(name, text);
  }

  static copyOf(folder: string, files: Record<string, string> = {}): Workspace {
    const workspace = new Workspace();
    cpSync(folder, workspace.root, { recursive: true, filter: (file) => path.basename(file) !== '.phrasewright' });
    for (const [name, text] of Object.entries(files)) workspace.write(name, text);
    return workspace;
  }

  /** The sample with a model, which is trained once for the whole run. */
  static async trainedSample(files: Record<string, string> = {}): Promise<Workspace> {
    const trained = path.join(inject('editor').scratch, 'trained-sample');
    if (!existsSync(path.join(trained, '.phrasewright'))) {
      cpSync(Workspace.copyOf('media/sample').root, trained, { recursive: true });
      await trainWorkspace(trained);
    }
    const workspace = new Workspace();
    cpSync(trained, workspace.root, { recursive: true, preserveTimestamps: true });
    for (const [name, text] of Object.entries(files)) workspace.write(name, text);
    return workspace;
  }

  path(name: string): string {
    return path.join(this.root, name);
  }

  has(name: string): boolean {
    return existsSync(this.path(name));
  }

  read(name: string): string {
    return readFileSync(this.path(name), 'utf8');
  }

  write(name: string, text: string | Uint8Array) {
    mkdirSync(path.dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), text);
  }

  append(name: string, text: string) {
    appendFileSync(this.path(name), text);
  }

  /** Runs the command line in this folder, and gives its stdout. */
  cli(args: string[], input?: string): string {
    return execFileSync(process.execPath, [path.resolve('dist/cli.js'), ...args], { cwd: this.root, input, encoding: 'utf8', stdio: 'pipe' });
  }
}
