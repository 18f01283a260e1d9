import { checkOptions, type ImportOptions } from './options.js';

export interface ImportedMap {
  /** The map, ready for `parseMap` or to be saved as `*.heightmap.json`. */
  text: string;
  /** What was read, guessed and changed, in sentences for people. */
  notes: string[];
}

/** Makes a map of a scan, a model, an image or a grid. It rejects with a RampwrightError that names the cause. */
export async function importMap(path: string, options: ImportOptions = {}): Promise<ImportedMap> {
  const { importFile } = await import('./import-file.js');
  return importFile(path, checkOptions(options), () => {});
}
