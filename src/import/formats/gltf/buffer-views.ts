import { RampwrightError } from '../../../base/errors.js';
import { checkLimit } from '../../limits.js';
import type { OnSideFile } from '../../content.js';
import { truncated } from '../damage.js';
import { loadBuffer } from './files.js';
import { itemOf, type Gltf, type Meshopt } from './json.js';

/** Some bytes of a buffer. */
export interface ByteRange {
  buffer: Uint8Array;
  byteOffset: number;
  byteLength: number;
}

export type LoadView = (index: number) => Promise<ByteRange>;

function cached<T>(load: (index: number) => T): (index: number) => T {
  const loaded = new Map<number, T>();
  return (index) => {
    if (!loaded.has(index)) loaded.set(index, load(index));
    return loaded.get(index)!;
  };
}

async function decodeMeshopt(packed: Uint8Array, { count, byteStride, mode, filter }: Meshopt, view: number) {
  const damaged = () => new RampwrightError(`the meshopt data of buffer view ${view} is damaged`);
  // The decoder takes these rules of the extension on trust.
  const strideFits =
    mode === 'ATTRIBUTES'
      ? byteStride > 0 && byteStride <= 256 && byteStride % 4 === 0
      : byteStride === 2 || byteStride === 4;
  if (!strideFits || (mode === 'TRIANGLES' && count % 3)) throw damaged();
  const { MeshoptDecoder } = await import('meshoptimizer/decoder');
  await MeshoptDecoder.ready;
  const unpacked = new Uint8Array(count * byteStride);
  try {
    MeshoptDecoder.decodeGltfBuffer(unpacked, count, byteStride, packed, mode, filter);
  } catch {
    throw damaged();
  }
  return unpacked;
}

/** Only what is asked for is loaded and decompressed, and all of that together must keep to the limit. */
export function viewLoader(
  gltf: Gltf,
  binary: Uint8Array | undefined,
  path: string,
  onSideFile?: OnSideFile,
): LoadView {
  let heldBytes = 0;
  function hold(bytes: number): void {
    heldBytes += bytes;
    checkLimit('decompressed bytes', heldBytes);
  }

  const bufferAt = cached(async (index) => {
    const { uri } = itemOf(gltf.buffers, index, 'buffer');
    const bytes = uri === undefined ? binary : await loadBuffer(uri, path, onSideFile);
    if (!bytes) throw new RampwrightError(`its buffer ${index} has no data`);
    if (bytes !== binary) hold(bytes.length);
    return bytes;
  });

  return cached(async (index) => {
    const view = itemOf(gltf.bufferViews, index, 'buffer view');
    const meshopt = view.extensions?.EXT_meshopt_compression ?? view.extensions?.KHR_meshopt_compression;
    const { buffer: bufferIndex, byteOffset, byteLength } = meshopt ?? view;
    const buffer = await bufferAt(bufferIndex);
    const bytes = buffer.subarray(byteOffset, byteOffset + byteLength);
    if (bytes.length < byteLength) throw truncated(`buffer ${bufferIndex} ends before buffer view ${index} does`);
    if (!meshopt) return { buffer, byteOffset: Math.min(byteOffset, buffer.length), byteLength };

    hold(meshopt.count * meshopt.byteStride);
    const unpacked = await decodeMeshopt(bytes, meshopt, index);
    return { buffer: unpacked, byteOffset: 0, byteLength: unpacked.length };
  });
}
