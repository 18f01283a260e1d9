// Looks voxels up in an OctoMap's tree as the file stores it, since most trees hold far more free space than solid.

/** The root's side in voxels. The origin is at its centre. */
export const ROOT_SIDE = 2 ** 16;

/** How a file lays out the nodes of its tree. They have one size, and each is followed by its children. */
export interface TreeLayout {
  nodeCount: number;
  /** One bit for each child of a node that is stored as a node. */
  storedChildren: (node: number) => number;
  /** Whether a child that is not stored is free. */
  isFreeChild: (node: number, child: number) => boolean;
}

/** For each node, the one that follows its last descendant. */
function subtreeEnds({ nodeCount, storedChildren }: TreeLayout): Uint32Array {
  const ends = new Uint32Array(nodeCount);
  const pass = (node: number): number => {
    let next = node + 1;
    for (let children = storedChildren(node); children; children &= children - 1) next = pass(next);
    return (ends[node] = next);
  };
  pass(0);
  return ends;
}

/** Says whether a place, in the file's frame, was seen to be empty. The tree must be known to be whole. */
export function freeSpaceOf(layout: TreeLayout, voxelSize: number): (x: number, y: number, z: number) => boolean {
  let ends: Uint32Array | undefined;
  const keyOf = (coordinate: number) => Math.floor(coordinate / voxelSize) + ROOT_SIDE / 2;
  return (x, y, z) => {
    ends ??= subtreeEnds(layout);
    const i = keyOf(x);
    const j = keyOf(y);
    const k = keyOf(z);
    if (Math.min(i, j, k) < 0 || Math.max(i, j, k) >= ROOT_SIDE) return false;
    for (let node = 0, half = ROOT_SIDE / 2; ; half >>= 1) {
      const child = (i & half ? 1 : 0) | (j & half ? 2 : 0) | (k & half ? 4 : 0);
      const stored = layout.storedChildren(node);
      if (!(stored & (1 << child))) return layout.isFreeChild(node, child);
      node++;
      for (let earlier = stored & ((1 << child) - 1); earlier; earlier &= earlier - 1) node = ends[node];
    }
  };
}
