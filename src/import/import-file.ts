import { convert } from './convert.js';
import type { OnStage } from './draft.js';
import { checkOptions, type ImportOptions } from './options.js';
import { naming, readScene } from './read.js';

export async function importFile(path: string, options: ImportOptions, onStage: OnStage) {
  const settings = checkOptions(options);
  onStage('Reading');
  const scene = await readScene(path);
  const { text, notes } = await naming(path, () => convert(scene, path, settings, onStage));
  return { text, notes };
}
