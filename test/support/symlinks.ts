import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function trySymlink(): boolean {
  const folder = mkdtempSync(join(tmpdir(), 'rampwright-link-'));
  try {
    symlinkSync('target', join(folder, 'link'), 'file');
    return true;
  } catch (error) {
    if (['EPERM', 'EACCES', 'ENOTSUP', 'ENOSYS'].includes(error.code)) return false;
    throw error;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** For `test.skipIf(!canSymlink)`. Windows allows symbolic links only in Developer Mode, or to administrators. */
export const canSymlink = trySymlink();
