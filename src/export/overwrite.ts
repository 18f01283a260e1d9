// Which files an export must leave as they are.
import { open, realpath, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { RampwrightError } from '../base/errors.js';
import { fileError, isSameFile } from '../base/files.js';
import { decodeLeniently } from '../base/text.js';
import { SIGNATURES } from './formats.js';

const HEAD_BYTES = 2 ** 16;

export interface Inputs {
  /** The map's path or open descriptor, if it is on a disk. */
  map?: string | number;
  /** The name of the file that the map was imported from. */
  sourceName?: string;
}

/** A file that an export is about to write. */
export interface OutputFile {
  /** For messages. */
  label: string;
  /** Its name, and that of the file behind it if it is a link. */
  names: string[];
  /** The first bytes of what is there now, if anything is. */
  head?: Uint8Array;
  isMap: boolean;
  /** It is the file beside the map that has the name of the map's source. */
  isSource: boolean;
  /** The user did not choose it: the exported file refers to it. */
  isCompanion: boolean;
}

const looksLikeMap = (head: string) => /^\s*[{/]/.test(head) && /"(cellSize|heights|shapes)"\s*:/.test(head);

/** Throws if writing the target could destroy an input. */
export function checkTarget(target: OutputFile, sourceName?: string): void {
  const { label, names, isCompanion } = target;
  const refusal = (cause: string) =>
    new RampwrightError(`${label} ${cause}, so nothing was written. Choose another name for the export.`);
  const head = target.head && decodeLeniently(target.head);
  if (target.isMap || names.some((name) => /\.heightmap\.json$/i.test(name)) || (head && looksLikeMap(head))) {
    throw refusal('is the name of a map');
  }
  const isUsersOwn = head && !Object.values(SIGNATURES).some((signature) => head.includes(signature));
  // A map records the name of its source, but not the folder.
  const hasSourcesName = names.some((name) => name.toLowerCase() === sourceName?.toLowerCase());
  if (target.isSource || (isUsersOwn && hasSourcesName)) {
    throw refusal('is, or is named as, the file that the map was imported from');
  }
  if (isUsersOwn && isCompanion) throw refusal("would be replaced by the terrain's mesh, and is not an earlier export");
}

async function headOf(path: string): Promise<Uint8Array | undefined> {
  // Opening a pipe would wait for its other end.
  if (!(await stat(path).catch(() => undefined))?.isFile()) return undefined;
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES)).finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

/** `checkTarget` for a file on disk, where links and case can give one file several names. */
export async function checkTargetOnDisk(path: string, { map, sourceName }: Inputs, isCompanion = false) {
  const real = (name: string) => realpath(name).catch(() => name);
  const mapPaths = typeof map === 'string' ? [map, await real(map)] : [];
  const sourcePaths = sourceName ? mapPaths.map((other) => join(dirname(other), sourceName)) : [];
  const head = await headOf(path).catch((error) => Promise.reject(fileError('replace', path, error)));
  const target = {
    label: path,
    names: [basename(path), basename(await real(path))],
    head,
    isMap: map !== undefined && isSameFile(path, map),
    isSource: head !== undefined && sourcePaths.some((source) => isSameFile(path, source)),
    isCompanion,
  };
  checkTarget(target, sourceName);
}
