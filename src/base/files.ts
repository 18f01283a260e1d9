import { chmod, readFile, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { messageOf, RampwrightError } from './errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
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

/** Writes beside the target and renames, so that a failure never leaves half a file. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const existing = await stat(target).catch(() => undefined);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    // A rename would replace a device or a pipe instead of writing to it.
    if (existing && !existing.isFile()) return await writeFile(target, content);
    await writeFile(draft, content, { flush: true });
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw fileError('write', path, error);
  }
}
