import { vi } from 'vitest';

const ARRAYS = [Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array, Float64Array];
const BUFFER_MAKERS = ['alloc', 'allocUnsafe', 'allocUnsafeSlow'] as const;

/**
 * The bytes of all the typed arrays and buffers that `work` makes. They are counted as they are made: the memory in use
 * afterwards misses what has been collected, and the resident size misses what was never written to.
 */
export async function bytesAllocatedBy(work: () => unknown): Promise<number> {
  let bytes = 0;
  for (const type of [ArrayBuffer, ...ARRAYS]) {
    const construct = (_, args) => {
      const made = Reflect.construct(type, args);
      const isViewOfOther = args[0] !== undefined && made.buffer === args[0];
      if (!isViewOfOther) bytes += made.byteLength;
      return made;
    };
    vi.stubGlobal(type.name, new Proxy(type, { construct }));
  }
  // Node's own modules, zlib and fs among them, take their memory from these.
  const spies = BUFFER_MAKERS.map((name) => vi.spyOn(Buffer, name));
  try {
    await work();
    return spies.flatMap((spy) => spy.mock.calls).reduce((sum, [size]) => sum + size, bytes);
  } finally {
    vi.unstubAllGlobals();
    for (const spy of spies) spy.mockRestore();
  }
}
