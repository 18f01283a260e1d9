import { convert } from './convert.js';
import type { OnStage } from './conversion.js';
import type { Settings } from './options.js';
import { withFileName, readContent } from './read.js';
import type { OnSideFile } from './content.js';

export async function importFile(path: string, settings: Settings, onStage: OnStage, onSideFile?: OnSideFile) {
  onStage('Reading');
  const content = await readContent(path, onSideFile);
  const { text, notes } = await withFileName(path, () => convert(content, path, settings, onStage));
  return { text, notes };
}
