// The files that a preview was made from: the imported one, and those that it refers to.
import { type BigIntStats, statSync } from 'node:fs';
import type { SourceFile } from '../../protocol/import.js';

function entryAt(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The time of the last change of status is in the stamp, because a copy can keep both the size and the date. */
export function stamped(path: string): SourceFile {
  const entry = entryAt(path);
  return { path, stamp: entry ? [entry.ino, entry.size, entry.mtimeNs, entry.ctimeNs].join() : 'missing' };
}

export const changedAmong = (sources: SourceFile[]): SourceFile | undefined =>
  sources.find(({ path, stamp }) => stamped(path).stamp !== stamp);

/** Also through a link, or in another case on a disk that ignores case. */
export function isSameFile(a: string, b: string): boolean {
  const [first, second] = [a, b].map(entryAt);
  // Some network drives give every file the number 0.
  return a === b || Boolean(first?.ino && first.ino === second?.ino && first.dev === second.dev);
}
