import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { RampwrightError } from '../base/errors.js';
import { fileError } from '../base/files.js';

async function mapsUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw fileError('read', folder, error);
  });
  const found: string[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) found.push(...(entry.name.endsWith('.heightmap.json') ? [path] : []));
    else if (entry.name !== 'node_modules' && !entry.name.startsWith('.')) found.push(...(await mapsUnder(path)));
  }
  return found;
}

async function mapsAt(path: string): Promise<string[]> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  const maps = isFolder ? await mapsUnder(path) : [path];
  if (maps.length === 0) throw new RampwrightError(`${path} holds no *.heightmap.json`);
  return maps;
}

/** The maps that the arguments name. A folder stands for every map under it. */
export const mapsAtAll = async (paths: string[]): Promise<string[]> => (await Promise.all(paths.map(mapsAt))).flat();
