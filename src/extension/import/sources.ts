// The files that a preview was made from: the imported one, and those that it refers to.
import { entryAt } from '../../base/files.js';
import type { SourceFile } from '../../protocol/import.js';

/** The time of the last change of status is in the stamp, because a copy can keep both the size and the date. */
export function stamped(path: string): SourceFile {
  const entry = entryAt(path);
  return { path, stamp: entry ? [entry.ino, entry.size, entry.mtimeNs, entry.ctimeNs].join() : 'missing' };
}

export const changedAmong = (sources: SourceFile[]): SourceFile | undefined =>
  sources.find(({ path, stamp }) => stamped(path).stamp !== stamp);
