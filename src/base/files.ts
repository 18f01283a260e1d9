import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { chmod, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { messageOf, RampwrightError } from './errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than is allowed',
};

export function fileError(action: string, path: string, error: unknown): RampwrightError {
  if (error instanceof RampwrightError) return error;
  const cause = CAUSES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
  return new RampwrightError(`cannot ${action} ${path}: ${cause}`, { cause: error });
}

/** Reads a file, after checking that it is no larger than `maxBytes`. */
export async function readBytes(path: string, maxBytes: number): Promise<Uint8Array> {
  try {
    const { size } = await stat(path);
    const megabytes = (bytes: number) => `${Math.ceil(bytes / 2 ** 20)} MB`;
    if (size > maxBytes) {
      throw new RampwrightError(`${path} is ${megabytes(size)}; the limit is ${megabytes(maxBytes)}`);
    }
    return await readFile(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** What the disk says of a path or an open descriptor, if anything is there. */
export function entryAt(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Whether two names lead to one file: also through a link, or in another case on a disk that ignores case. */
export function isSameFile(path: string, other: string | number): boolean {
  const [a, b] = [path, other].map(entryAt);
  // Some network drives give every file the number 0.
  if (!a?.ino) return typeof other === 'string' && resolve(path) === resolve(other);
  return a.ino === b?.ino && a.dev === b.dev;
}

export const isWriteProtected = ({ mode }: { mode: number | bigint }): boolean => (Number(mode) & 0o222) === 0;

interface Output {
  path: string;
  content: string | Uint8Array;
}

/**
 * Writes each file beside its target, and renames them once all are whole. So a failure, or an abort before then,
 * leaves the old files as they are.
 */
export async function writeTogether(files: Output[], signal?: AbortSignal): Promise<void> {
  const steps: { path: string; draft?: string; finish(): Promise<void> }[] = [];
  let current = '';
  try {
    for (const { path, content } of files) {
      const target = await realpath((current = path)).catch(() => path);
      const existing = await stat(target).catch(() => undefined);
      if (existing?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
      // A rename would pay no heed to this.
      if (existing && isWriteProtected(existing)) throw new Error('it is read-only');
      // A rename would replace a device or a pipe instead of writing to it.
      if (existing && !existing.isFile()) {
        steps.push({ path, finish: () => writeFile(target, content) });
        continue;
      }
      const draft = `${target}.${process.pid}.tmp`;
      steps.push({ path, draft, finish: () => rename(draft, target) });
      await writeFile(draft, content, { flush: true });
      if (existing) await chmod(draft, existing.mode);
    }
    signal?.throwIfAborted();
    for (const { path, finish } of steps) {
      current = path;
      await finish();
    }
  } catch (error) {
    await Promise.allSettled(steps.map(({ draft }) => draft && rm(draft, { force: true })));
    throw fileError('write', current, error);
  }
}

export const writeAtomically = (path: string, content: Output['content']): Promise<void> =>
  writeTogether([{ path, content }]);
