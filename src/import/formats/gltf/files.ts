import { realpath, stat } from 'node:fs/promises';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { RampwrightError } from '../../../base/errors.js';
import { readBytes } from '../../../base/files.js';
import { MAX_BYTES } from '../../limits.js';
import type { OnSideFile } from '../../content.js';
import { quoted } from '../damage.js';

function isInside(folder: string, path: string): boolean {
  const fromFolder = relative(folder, path);
  return fromFolder.split(sep)[0] !== '..' && !isAbsolute(fromFolder);
}

function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    // Some exporters write a name with a percent sign as it is.
    return uri;
  }
}

/** The bytes of a buffer: embedded, or a file in the model's folder or below. A model names nothing else that we open. */
export async function loadBuffer(uri: string, modelPath: string, onSideFile?: OnSideFile): Promise<Uint8Array> {
  const embedded = /^data:[^,]{0,100};base64,/i.exec(uri);
  if (embedded) return Buffer.from(uri.slice(embedded[0].length), 'base64');
  const refuse = (cause: string) => new RampwrightError(`its buffer ${quoted(uri)} ${cause}`);
  const name = unescaped(uri).replaceAll('\\', '/');
  if (/^([a-z][a-z\d+.-]+:|\/\/)/i.test(name))
    throw refuse('is a URL, and nothing is fetched. Put the file beside the model.');

  const outside = () => refuse("is outside the model's folder, so it is not read. Put the file beside the model.");
  const missing = () => Promise.reject(refuse('is missing. Put the file beside the model.'));
  const folder = await realpath(dirname(modelPath)).catch(missing);
  if (/^(\/|[a-z]:)/i.test(name) || !isInside(folder, resolve(folder, name))) throw outside();
  onSideFile?.(resolve(dirname(modelPath), name));
  // Again once links are followed.
  const path = await realpath(resolve(folder, name)).catch(missing);
  if (!isInside(folder, path)) throw outside();
  if (!(await stat(path).catch(missing)).isFile()) throw refuse('is not a regular file');
  return readBytes(path, MAX_BYTES);
}
