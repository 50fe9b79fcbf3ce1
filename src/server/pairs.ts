import path from 'node:path';
import { Emitter } from 'vscode-languageserver/node';
import { readConfig, type Config } from '../project/workspace/config';
import { isInside } from '../project/workspace/containment';
import { resolvePair } from '../project/workspace/pair';
import { CONFIG_FILE, pairName } from '../project/workspace/schema';
import { RequestError } from '../protocol/failure';
import { Pair } from './pair';
import { stampFiles } from './stamp';
import { fileOf } from './uris';

/** The language pairs of all workspace folders. */
export class Pairs {
  private readonly refreshed = new Emitter<void>();
  private readonly modelChanged = new Emitter<Pair>();
  /** Fires when the configuration, or the status of any pair, may have changed. */
  readonly onDidChange = this.refreshed.event;
  /** Fires when a pair may translate differently, whether this process or another changed its model. */
  readonly onDidChangeModel = this.modelChanged.event;

  folders: string[] = [];
  configs: Config[] = [];
  all: Pair[] = [];
  /** The id of the pair that the user chose. */
  activeId: string | undefined;
  /** Settles once the folders last set have been read. */
  loaded: Promise<void> = Promise.resolve();
  private queue: Promise<void> = Promise.resolve();
  private configStamp = '';

  get(id: string): Pair {
    const pair = this.all.find((candidate) => candidate.id === id);
    if (pair) return pair;
    throw new RequestError({ kind: 'no-pair', message: `This language pair is no longer in ${CONFIG_FILE}.` });
  }

  /** The active pair, unless the document lies in another folder that has pairs of its own. */
  forDocument(uri: string): Pair | undefined {
    const file = fileOf(uri);
    const around = this.all.filter(({ resolved }) => isInside(resolved.root, file));
    const depth = Math.max(...around.map(({ resolved }) => resolved.root.length));
    const candidates = around.length > 0 ? around.filter(({ resolved }) => resolved.root.length === depth) : this.all;
    return candidates.find(({ id }) => id === this.activeId) ?? candidates[0];
  }

  setFolders(uris: string[]): void {
    this.folders = uris.filter((uri) => uri.startsWith('file:'));
    this.loaded = this.refresh({ rescan: true }).catch(console.error);
  }

  /** Notices changes on disk. Globs are matched again only on `rescan`, or when a phrasewright.json has changed. */
  refresh({ rescan }: { rescan: boolean }): Promise<void> {
    const done = this.queue.then(async () => {
      const stamp = await stampFiles(this.folders.map((uri) => path.join(fileOf(uri), CONFIG_FILE)));
      const reread = rescan || stamp !== this.configStamp;
      this.configStamp = stamp;
      const pairs = reread ? await this.readPairs() : this.all;
      await Promise.all(pairs.map((pair) => pair.refresh()));
      this.all = pairs;
      if (reread) this.refreshed.fire();
    });
    this.queue = done.catch(() => undefined);
    return done;
  }

  /** A pair that is still listed keeps its object, and so its loaded model. */
  private async readPairs(): Promise<Pair[]> {
    const configs: Config[] = [];
    const pairs: Pair[] = [];
    for (const folder of this.folders) {
      const config = await readConfig(fileOf(folder));
      if (!config) continue;
      configs.push(config);
      for (const entry of config.pairs) {
        const id = pairIdOf(folder, entry);
        const resolved = await resolvePair(config, entry);
        const pair = this.all.find((known) => known.id === id) ?? new Pair(id, folder, resolved, {
          statusChanged: () => this.refreshed.fire(),
          modelChanged: (changed) => this.modelChanged.fire(changed),
        });
        pair.resolved = resolved;
        pairs.push(pair);
      }
    }
    this.configs = configs;
    return pairs;
  }
}

export function pairIdOf(folder: string, languages: { source: string; target: string }): string {
  return `${folder}#${pairName(languages)}`;
}
