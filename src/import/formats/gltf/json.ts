import * as v from 'valibot';
import { RampwrightError } from '../../../base/errors.js';
import { describePath } from '../../../base/json-path.js';
import { endsEarly, quoted, truncated } from '../damage.js';

const whole = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const offset = v.optional(whole, 0);
const numbers = (length: number) => v.optional(v.pipe(v.array(v.number()), v.length(length)));
const list = <T extends v.GenericSchema>(item: T) => v.optional(v.array(item), []);
/** A name that is no text does not spoil the shapes. */
const name = v.fallback(v.optional(v.string()), undefined);
const span = { buffer: whole, byteOffset: offset, byteLength: whole };
const stored = { bufferView: whole, byteOffset: offset };
const meshopt = v.optional(
  v.object({
    ...span,
    byteStride: whole,
    count: whole,
    mode: v.picklist(['ATTRIBUTES', 'TRIANGLES', 'INDICES']),
    filter: v.optional(v.picklist(['NONE', 'OCTAHEDRAL', 'QUATERNION', 'EXPONENTIAL', 'COLOR'])),
  }),
);
const componentType = v.picklist([5120, 5121, 5122, 5123, 5125, 5126]);
const instancing = v.object({
  attributes: v.object({ TRANSLATION: v.optional(whole), ROTATION: v.optional(whole), SCALE: v.optional(whole) }),
});

/** The part of glTF 2 that gives shapes. Materials and textures are never looked at, so they may be missing. */
const schema = v.object({
  scene: offset,
  scenes: list(v.object({ nodes: list(whole) })),
  nodes: list(
    v.object({
      name,
      children: list(whole),
      mesh: v.optional(whole),
      matrix: numbers(16),
      translation: numbers(3),
      rotation: numbers(4),
      scale: numbers(3),
      extensions: v.optional(v.object({ EXT_mesh_gpu_instancing: v.optional(instancing) })),
    }),
  ),
  meshes: list(
    v.object({
      name,
      primitives: list(
        v.object({
          attributes: v.object({ POSITION: v.optional(whole) }),
          indices: v.optional(whole),
          mode: v.optional(whole, 4),
        }),
      ),
    }),
  ),
  accessors: list(
    v.object({
      bufferView: v.optional(whole),
      byteOffset: offset,
      componentType,
      normalized: v.optional(v.boolean()),
      count: whole,
      type: v.string(),
      sparse: v.optional(
        v.object({ count: whole, indices: v.object({ ...stored, componentType }), values: v.object(stored) }),
      ),
    }),
  ),
  bufferViews: list(
    v.object({
      ...span,
      byteStride: v.optional(whole),
      extensions: v.optional(v.object({ EXT_meshopt_compression: meshopt, KHR_meshopt_compression: meshopt })),
    }),
  ),
  buffers: list(v.object({ uri: v.optional(v.string()) })),
  extensionsRequired: list(v.string()),
});

export type Gltf = v.InferOutput<typeof schema>;
export type Meshopt = NonNullable<v.InferOutput<typeof meshopt>>;

const READ_OR_HARMLESS =
  /meshopt_compression|mesh_quantization|mesh_gpu_instancing|material|texture|light|technique|animation/i;
const MAX_JSON_BYTES = 2 ** 28;

export function itemOf<T>(items: T[], index: number, what: string): T {
  if (index < items.length) return items[index];
  throw new RampwrightError(`it refers to ${what} ${index}, which it does not have`);
}

/** The library's own splitter refuses a GLB whose textures lie beside it, and does not say where one is cut short. */
function splitGlb(bytes: Buffer): { json: Buffer; binary?: Buffer } {
  if (bytes.length < 20) throw truncated('it ends inside the GLB header');
  if (bytes.readUInt32LE(4) !== 2)
    throw new RampwrightError(`it is glTF ${bytes.readUInt32LE(4)}; only glTF 2 is supported`);
  if (bytes.length < bytes.readUInt32LE(8)) throw endsEarly(bytes.length, bytes.readUInt32LE(8), 'bytes');
  const jsonEnd = 20 + bytes.readUInt32LE(12);
  const hasBinary = bytes.toString('latin1', jsonEnd + 4, jsonEnd + 8) === 'BIN\0';
  return { json: bytes.subarray(20, jsonEnd), binary: hasBinary ? bytes.subarray(jsonEnd + 8) : undefined };
}

function parseJson(json: Buffer): { asset?: { version?: unknown } } | null {
  if (json.length > MAX_JSON_BYTES)
    throw new RampwrightError('its JSON is larger than the limit of 256 MB. Save it as GLB.');
  try {
    return JSON.parse(json.toString().replace(/\0{1,3}$/, ''));
  } catch (error) {
    throw new RampwrightError('it is not glTF, or is truncated: its JSON does not parse', { cause: error });
  }
}

export function parseGltf(bytes: Buffer): { gltf: Gltf; binary?: Buffer } {
  const { json, binary } = bytes.toString('latin1', 0, 4) === 'glTF' ? splitGlb(bytes) : { json: bytes };
  const document = parseJson(json);
  const version = document?.asset?.version;
  if (typeof version !== 'string') throw new RampwrightError('it is not glTF: it has no asset.version');
  if (!version.startsWith('2')) throw new RampwrightError(`it is glTF ${quoted(version)}; only glTF 2 is supported`);
  const result = v.safeParse(schema, document, { abortEarly: true });
  if (!result.success) {
    const [{ path = [], expected }] = result.issues;
    throw new RampwrightError(
      `${describePath(path.map(({ key }) => key as string | number))} is not valid glTF: expected ${expected ?? 'a whole number'}`,
    );
  }
  for (const extension of result.output.extensionsRequired) {
    if (/draco/i.test(extension)) {
      throw new RampwrightError(
        'its meshes are compressed with Draco, which is not supported. Export it uncompressed or with meshopt.',
      );
    }
    if (!READ_OR_HARMLESS.test(extension))
      throw new RampwrightError(`it needs the extension ${quoted(extension)}, which is not supported`);
  }
  return { gltf: result.output, binary };
}
