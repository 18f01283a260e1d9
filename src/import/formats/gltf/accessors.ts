import { Accessor, Logger, MathUtils, WebIO, type GLTF, type JSONDocument } from '@gltf-transform/core';
import { RampwrightError } from '../../../base/errors.js';
import type { LoadView } from './buffer-views.js';
import { itemOf, type Gltf } from './json.js';

type AccessorType = 'SCALAR' | 'VEC3' | 'VEC4';
type Stored = Pick<Gltf['accessors'][number], 'byteOffset' | 'componentType' | 'count'> & { bufferView: number };

/** An accessor's index in the file, and the type that its use calls for. */
export type AccessorUse = [index: number, type: AccessorType];

/** By the accessor's index in the file. */
export type AccessorValues = Map<number, ArrayLike<number>>;

/**
 * A glTF document of chosen accessors and nothing else. The library decodes all that it is given and checks no bounds,
 * so it is given only what the scene uses, and only once that is known to fit its buffers.
 */
class CheckedDocument {
  /** By their index in the file. */
  readonly accessors = new Map<number, GLTF.IAccessor>();
  private readonly bufferViews: GLTF.IBufferView[] = [];
  private readonly bufferIndices = new Map<Uint8Array, number>();

  constructor(
    private readonly gltf: Gltf,
    private readonly loadView: LoadView,
  ) {}

  async add([index, type]: AccessorUse): Promise<void> {
    const accessor = itemOf(this.gltf.accessors, index, 'accessor');
    if (accessor.type !== type) throw new RampwrightError(`accessor ${index} must be of type ${type}`);
    if (this.accessors.has(index)) return;
    const { bufferView, componentType, count, normalized, sparse } = accessor;
    if (bufferView === undefined && !sparse) throw new RampwrightError(`accessor ${index} has no data`);
    const stored = bufferView === undefined ? {} : await this.addView({ ...accessor, bufferView }, type);
    const checked: GLTF.IAccessor = { type, componentType, count, normalized, ...stored };
    if (sparse) {
      if (sparse.count > count) throw new RampwrightError(`accessor ${index} replaces more values than it has`);
      const indices = await this.addView({ ...sparse.indices, count: sparse.count }, 'SCALAR');
      const values = await this.addView({ ...sparse.values, componentType, count: sparse.count }, type);
      checked.sparse = { count: sparse.count, indices: { ...sparse.indices, ...indices }, values };
    }
    this.accessors.set(index, checked);
  }

  toJSONDocument(): JSONDocument {
    const contents = [...this.bufferIndices.keys()] as Uint8Array<ArrayBuffer>[];
    const buffers = contents.map(({ byteLength }, i) => ({ uri: `${i}.bin`, byteLength }));
    return {
      json: {
        asset: { version: '2.0' },
        accessors: [...this.accessors.values()],
        bufferViews: this.bufferViews,
        buffers,
      },
      resources: Object.fromEntries(buffers.map(({ uri }, i) => [uri, contents[i]])),
    };
  }

  private async addView({ bufferView, byteOffset, componentType, count }: Stored, type: AccessorType) {
    const span = await this.loadView(bufferView);
    const elementBytes = Accessor.getElementSize(type) * Accessor.getComponentSize(componentType);
    // Some exporters write a stride of 0 for data that is tightly packed.
    const byteStride = Math.max(this.gltf.bufferViews[bufferView].byteStride ?? 0, elementBytes);
    if (byteOffset + (count - 1) * byteStride + elementBytes > span.byteLength) {
      throw new RampwrightError(`an accessor reaches past the end of buffer view ${bufferView}`);
    }
    if (!this.bufferIndices.has(span.buffer)) this.bufferIndices.set(span.buffer, this.bufferIndices.size);
    this.bufferViews.push({ ...span, buffer: this.bufferIndices.get(span.buffer)!, byteStride });
    return { bufferView: this.bufferViews.length - 1, byteOffset };
  }
}

function valuesOf(accessor: Accessor): ArrayLike<number> {
  const [stored, componentType] = [accessor.getArray()!, accessor.getComponentType()];
  if (!accessor.getNormalized()) return stored;
  // glTF forbids normalised 32-bit integers, so the library throws on them.
  const isWide = componentType === Accessor.ComponentType.UNSIGNED_INT;
  return new Float64Array(stored).map((value) =>
    isWide ? value / (2 ** 32 - 1) : MathUtils.decodeNormalizedInt(value, componentType),
  );
}

/** Decodes strides, sparse values and quantisation. The accessors' counts must have been checked against the limits. */
export async function readAccessors(gltf: Gltf, uses: AccessorUse[], loadView: LoadView): Promise<AccessorValues> {
  const checked = new CheckedDocument(gltf, loadView);
  for (const use of uses) await checked.add(use);
  // Unlike `read`, `readJSON` opens no file and no URL.
  const document = await new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).readJSON(checked.toJSONDocument());
  const decoded = document.getRoot().listAccessors();
  return new Map([...checked.accessors.keys()].map((index, i) => [index, valuesOf(decoded[i])]));
}
