import { RampwrightError } from '../../base/errors.js';
import { checkLimit } from '../limits.js';
import type { Geometry } from '../content.js';
import { quoted, truncated, wholeNumber } from './damage.js';
import { LineReader } from './line-reader.js';
import { freeSpaceOf, ROOT_SIDE, type TreeLayout } from './octree-lookup.js';

/** Bytes of a node's data in an .ot file. Each begins with the log-odds of being occupied, as a float. */
const PAYLOAD_BYTES = new Map([
  ['OcTree', 4],
  ['OcTreeStamped', 4],
  ['ColorOcTree', 7],
]);

/** Gets an occupied cube: its lowest corner and its side, in voxels. */
type Visit = (x: number, y: number, z: number, side: number) => void;

const cutShort = () => truncated('it ends in the middle of the tree');
const tooDeep = () => new RampwrightError('its tree is damaged: it is more than 16 levels deep');

/** The three bits of a child's number say whether it lies in the upper half along x, y and z. */
const visitChild = (visit: Visit, child: number, x: number, y: number, z: number, half: number) =>
  visit(x + (child & 1) * half, y + ((child >> 1) & 1) * half, z + (child >> 2) * half, half);

const [FREE, OCCUPIED, HAS_CHILDREN] = [1, 2, 3];

/** A .bt node has two bits a child: 1 is a free leaf, 2 an occupied leaf, and 3 has children, which follow. */
function walkBinary(data: Buffer, visit: Visit): void {
  let at = 0;
  const walkNode: Visit = (x, y, z, side) => {
    if (side === 1) throw tooDeep();
    if (at + 2 > data.length) throw cutShort();
    let children = data[at] | (data[at + 1] << 8);
    at += 2;
    const half = side / 2;
    for (let i = 0; children; i++, children >>= 2) {
      const kind = children & 3;
      if (kind === OCCUPIED) visitChild(visit, i, x, y, z, half);
      else if (kind === HAS_CHILDREN) visitChild(walkNode, i, x, y, z, half);
    }
  };
  walkNode(0, 0, 0, ROOT_SIDE);
}

/** An .ot node has its data, then one bit for each child that follows. */
function walkFull(data: Buffer, payload: number, visit: Visit): void {
  let at = 0;
  const walkNode: Visit = (x, y, z, side) => {
    if (at + payload >= data.length) throw cutShort();
    let children = data[at + payload];
    if (!children && data.readFloatLE(at) >= 0) visit(x, y, z, side);
    if (children && side === 1) throw tooDeep();
    at += payload + 1;
    const half = side / 2;
    for (let i = 0; children; i++, children >>= 1) {
      if (children & 1) visitChild(walkNode, i, x, y, z, half);
    }
  };
  walkNode(0, 0, 0, ROOT_SIDE);
}

/** For each value of a byte of a .bt node, one bit for each of its four children that has children. */
const PARENTS = Uint8Array.from({ length: 256 }, (_, byte) =>
  [0, 1, 2, 3].reduce((bits, i) => bits | (Number(((byte >> (2 * i)) & 3) === HAS_CHILDREN) << i), 0),
);

const binaryLayout = (data: Buffer): TreeLayout => ({
  nodeCount: data.length >> 1,
  storedChildren: (node) => PARENTS[data[2 * node]] | (PARENTS[data[2 * node + 1]] << 4),
  isFreeChild: (node, child) => ((data.readUInt16LE(2 * node) >> (2 * child)) & 3) === FREE,
});

function fullLayout(data: Buffer, payload: number): TreeLayout {
  const storedChildren = (node: number) => data[node * (payload + 1) + payload];
  return {
    nodeCount: Math.floor(data.length / (payload + 1)),
    storedChildren,
    // A leaf stands for all that it holds. What another node lacks was not seen.
    isFreeChild: (node) => !storedChildren(node) && data.readFloatLE(node * (payload + 1)) < 0,
  };
}

export function readOctomap(bytes: Buffer): Geometry {
  const lines = new LineReader(bytes);
  const header = new Map<string, string>();
  while (!header.has('data')) {
    if (!lines.next()) throw truncated('it ends before the "data" line');
    if (['id', 'size', 'res', 'data'].includes(lines.text(0))) header.set(lines.text(0), lines.text(1));
  }
  const voxelSize = Number(header.get('res')?.replace(',', '.'));
  if (!(voxelSize > 1e-6 && voxelSize < 1e6))
    throw new RampwrightError('its header gives no usable voxel size ("res")');
  if (wholeNumber(header.get('size'), 'size') === 0) throw new RampwrightError('its tree is empty');

  // A .bt file holds occupancy alone, whatever kind of tree it was saved from.
  const isBinary = bytes.toString('latin1', 0, 30).includes('binary');
  const payload = PAYLOAD_BYTES.get(header.get('id') ?? '');
  if (!isBinary && !payload) {
    throw new RampwrightError(`a tree of kind ${quoted(header.get('id') ?? '')} is not supported. Save it as .bt.`);
  }
  const data = bytes.subarray(lines.offset);
  const walk = (visit: Visit) => (isBinary ? walkBinary(data, visit) : walkFull(data, payload!, visit));

  let count = 0;
  walk((_x, _y, _z, side) => {
    count += side ** 3;
    checkLimit('points', count);
  });
  if (count === 0) throw new RampwrightError('none of its voxels is occupied');
  const points = new Float64Array(3 * count);
  const centre = (key: number) => (key - ROOT_SIDE / 2 + 0.5) * voxelSize;
  let at = 0;
  walk((x, y, z, side) => {
    for (let i = 0; i < side * side * side; i++) {
      points[at++] = centre(x + (i % side));
      points[at++] = centre(y + (Math.floor(i / side) % side));
      points[at++] = centre(z + Math.floor(i / (side * side)));
    }
  });
  const isFree = freeSpaceOf(isBinary ? binaryLayout(data) : fullLayout(data, payload!), voxelSize);
  return { kind: 'geometry', format: 'OctoMap', points, voxelSize, isFree, unit: 'm' };
}
