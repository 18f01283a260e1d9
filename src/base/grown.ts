/** The array itself while it holds `length` items, or else a copy with room to spare. */
export function grown<T extends Int8Array | Int32Array | Float64Array>(array: T, length: number): T {
  if (length <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => T)(Math.max(1024, 2 * length));
  larger.set(array);
  return larger;
}
