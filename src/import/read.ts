import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { RampwrightError } from '../base/errors.js';
import { readBytes } from '../base/files.js';
import { EXTENSIONS } from './extensions.js';
import { FORMATS, UNSUPPORTED } from './formats.js';
import { MAX_BYTES } from './limits.js';
import type { OnSideFile, FileContent } from './content.js';

const HEAD_BYTES = 1024;

/** The text readers work on bytes, which is quick and lets a title in any code page pass. */
function withoutTextMarks(bytes: Buffer): Buffer {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  const sample = bytes.subarray(0, 256);
  const asciiAt = (half: number) =>
    sample.length >= 8 && sample.every((byte, i) => (i % 2 === half ? byte >= 9 : byte === 0));
  const little = (bytes[0] === 0xff && bytes[1] === 0xfe) || asciiAt(0);
  const big = (bytes[0] === 0xfe && bytes[1] === 0xff) || asciiAt(1);
  if (!little && !big) return bytes;
  // In chunks, because a large file does not fit in one string.
  const decoder = new TextDecoder(little ? 'utf-16le' : 'utf-16be');
  const chunks: Buffer[] = [];
  for (let at = 0; at < bytes.length; at += 2 ** 24) {
    chunks.push(Buffer.from(decoder.decode(bytes.subarray(at, at + 2 ** 24), { stream: true })));
  }
  return Buffer.concat(chunks);
}

function chooseFormat(bytes: Buffer, extension: string) {
  const head = bytes.toString('latin1', 0, HEAD_BYTES);
  const named = FORMATS.find((format) => EXTENSIONS[format.name].includes(extension));
  // A binary STL may begin with any text, so its length is the surer sign.
  const isBinaryStl = bytes.length > 84 && bytes.length === 84 + 50 * bytes.readUInt32LE(80);
  if (isBinaryStl) return { named, found: FORMATS.find((format) => format.name === 'STL')! };
  if (named?.signature?.test(head)) return { named, found: named };
  const signed = FORMATS.find((format) => format.signature?.test(head));
  if (signed) return { named, found: signed };

  const foreign = UNSUPPORTED.find(([signature]) => signature.test(head));
  if (foreign) throw new RampwrightError(`it is ${foreign[1]}`);
  if (!named) {
    const known = Object.values(EXTENSIONS).flat().join(', ');
    throw new RampwrightError(`its format is not one that can be imported (${known})`);
  }
  if (named.signature && !named.mayLackSignature) {
    throw new RampwrightError(`it is named .${extension}, but does not begin as ${named.name} files do`);
  }
  return { named, found: named };
}

/** Reads a file's bytes by what they hold; the name decides only between formats that have no signature. */
export async function decodeContent(file: Uint8Array, path: string, onSideFile?: OnSideFile): Promise<FileContent> {
  const bytes = withoutTextMarks(Buffer.from(file.buffer, file.byteOffset, file.length));
  if (bytes.length === 0) throw new RampwrightError('the file is empty');
  const extension = extname(path).slice(1).toLowerCase();
  const { named, found } = chooseFormat(bytes, extension);
  const content = await (await found.load())(bytes, path, onSideFile);
  if (named?.signature && named !== found) {
    content.notes ??= [];
    content.notes.push(`The file is named .${extension}, but holds ${found.name} data and was read as that.`);
  }
  return content;
}

/** Puts the file's name before the message of whatever `work` refuses. */
export async function withFileName<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof RampwrightError) error.message = `cannot import ${path}: ${error.message}`;
    throw error;
  }
}

export async function readContent(path: string, onSideFile?: OnSideFile): Promise<FileContent> {
  const entry = await stat(path).catch(() => undefined);
  // A device or a pipe has no size to check, and may never end.
  if (entry && !entry.isFile() && !entry.isDirectory()) throw new RampwrightError(`${path} is not a regular file`);
  const bytes = await readBytes(path, MAX_BYTES);
  return withFileName(path, () => decodeContent(bytes, path, onSideFile));
}
