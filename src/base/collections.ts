/** Adds an item to the list of a key, which begins if there is none. */
export function addTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Adds an item to a set, and says whether it was new. */
export function addIfNew<Item>(set: Set<Item>, item: Item): boolean {
  const before = set.size;
  set.add(item);
  return set.size > before;
}

/** One key for two of `count` things, in either order. */
export const pairKey = (a: number, b: number, count: number): number => Math.min(a, b) * count + Math.max(a, b);
