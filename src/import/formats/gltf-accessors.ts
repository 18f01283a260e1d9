import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { OnSideFile } from '../scene.js';
import { truncated } from './damage.js';
import { itemOf, type Gltf } from './gltf-document.js';
import { loadBuffer } from './gltf-files.js';
import { SCALARS, viewOf } from './scalars.js';

type Accessor = Gltf['accessors'][number];
type Stored = Pick<Accessor, 'byteOffset' | 'componentType' | 'count'> & { bufferView: number };

const TYPES = { 5120: 'i1', 5121: 'u1', 5122: 'i2', 5123: 'u2', 5125: 'u4', 5126: 'f4' };
const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4 };

function cached<T>(load: (index: number) => T): (index: number) => T {
  const loaded = new Map<number, T>();
  return (index) => loaded.get(index) ?? loaded.set(index, load(index)).get(index)!;
}

/** Gives a function that reads an accessor. Only the buffers that it needs are loaded and decompressed. */
export function accessorReader(gltf: Gltf, binary: Uint8Array | undefined, path: string, onSideFile?: OnSideFile) {
  let heldBytes = 0;
  const hold = (bytes: number) => checkLimit('decompressed bytes', (heldBytes += bytes));

  const bufferAt = cached(async (index) => {
    const { uri } = itemOf(gltf.buffers, index, 'buffer');
    const bytes = uri === undefined ? binary : await loadBuffer(uri, path, onSideFile);
    if (!bytes) throw new RampwrightError(`its buffer ${index} has no data`);
    if (bytes !== binary) hold(bytes.length);
    return bytes;
  });

  const viewAt = cached(async (index) => {
    const view = itemOf(gltf.bufferViews, index, 'buffer view');
    const packed = view.extensions?.EXT_meshopt_compression ?? view.extensions?.KHR_meshopt_compression;
    const { buffer, byteOffset, byteLength } = packed ?? view;
    const bytes = (await bufferAt(buffer)).subarray(byteOffset, byteOffset + byteLength);
    if (bytes.length < byteLength) throw truncated(`buffer ${buffer} ends before buffer view ${index} does`);
    if (!packed) return bytes;

    const { count, byteStride, mode, filter } = packed;
    hold(count * byteStride);
    const damaged = () => new RampwrightError(`the meshopt data of buffer view ${index} is damaged`);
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
      MeshoptDecoder.decodeGltfBuffer(unpacked, count, byteStride, bytes, mode, filter);
    } catch {
      throw damaged();
    }
    return unpacked;
  });

  async function readStored({ bufferView, byteOffset, componentType, count }: Stored, width: number) {
    const bytes = await viewAt(bufferView);
    const read = SCALARS.get(TYPES[componentType])!;
    const size = Number(TYPES[componentType][1]);
    const stride = Math.max(gltf.bufferViews[bufferView].byteStride ?? 0, size * width);
    if (byteOffset + (count - 1) * stride + size * width > bytes.length) {
      throw new RampwrightError(`an accessor reaches past the end of buffer view ${bufferView}`);
    }
    const view = viewOf(bytes);
    return new Float64Array(count * width).map((_, i) =>
      read(view, byteOffset + Math.floor(i / width) * stride + (i % width) * size, true),
    );
  }

  return async (index: number, type: keyof typeof WIDTHS): Promise<Float64Array> => {
    const accessor = itemOf(gltf.accessors, index, 'accessor');
    if (accessor.type !== type) throw new RampwrightError(`accessor ${index} must be of type ${type}`);
    const { bufferView, componentType, count, normalized, sparse } = accessor;
    const width = WIDTHS[type];
    if (bufferView === undefined && !sparse) throw new RampwrightError(`accessor ${index} has no data`);
    const values =
      bufferView === undefined ? new Float64Array(count * width) : await readStored({ ...accessor, bufferView }, width);
    if (sparse) {
      if (sparse.count > count) throw new RampwrightError(`accessor ${index} replaces more values than it has`);
      const places = await readStored({ ...sparse.indices, count: sparse.count }, 1);
      const changes = await readStored({ ...sparse.values, componentType, count: sparse.count }, width);
      changes.forEach((value, i) => (values[places[Math.floor(i / width)] * width + (i % width)] = value));
    }
    const [kind, size] = TYPES[componentType];
    if (!normalized || kind === 'f') return values;
    const largest = 2 ** (8 * Number(size) - (kind === 'i' ? 1 : 0)) - 1;
    return values.map((value) => Math.max(value / largest, -1));
  };
}

export type ReadAccessor = ReturnType<typeof accessorReader>;
