import { convert } from './convert.js';
import type { OnStage } from './draft.js';
import type { Settings } from './options.js';
import { naming, readScene } from './read.js';
import type { OnSideFile } from './scene.js';

export async function importFile(path: string, settings: Settings, onStage: OnStage, onSideFile?: OnSideFile) {
  onStage('Reading');
  const scene = await readScene(path, onSideFile);
  const { text, notes } = await naming(path, () => convert(scene, path, settings, onStage));
  return { text, notes };
}
