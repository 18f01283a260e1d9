import { scramble } from '../../base/random.js';

/** Numbers the occupied cubes of a lattice from 0. A hash table of typed arrays, as there may be millions. */
export class VoxelIndex {
  count = 0;
  private keys = new Int32Array(3 * 512);
  /** A voxel's number plus one; 0 is free. */
  private slots = new Int32Array(1024);

  constructor(private readonly side: number) {}

  /** The number of the voxel that holds a point. */
  add(x: number, y: number, z: number): number {
    const i = Math.floor(x / this.side) | 0;
    const j = Math.floor(y / this.side) | 0;
    const k = Math.floor(z / this.side) | 0;
    const slot = this.slotOf(i, j, k);
    if (this.slots[slot]) return this.slots[slot] - 1;
    const voxel = this.count++;
    this.keys[3 * voxel] = i;
    this.keys[3 * voxel + 1] = j;
    this.keys[3 * voxel + 2] = k;
    this.slots[slot] = voxel + 1;
    if (3 * this.count === this.keys.length) this.grow();
    return voxel;
  }

  /** Visits the occupied ones among a voxel and the 26 that touch it. */
  around(voxel: number, visit: (other: number) => void): void {
    const { keys } = this;
    for (let i = -1; i <= 1; i++) {
      for (let j = -1; j <= 1; j++) {
        for (let k = -1; k <= 1; k++) {
          const found = this.slots[this.slotOf(keys[3 * voxel] + i, keys[3 * voxel + 1] + j, keys[3 * voxel + 2] + k)];
          if (found) visit(found - 1);
        }
      }
    }
  }

  /** For each voxel, the number of the first voxel of the group that it touches. */
  groups(): Int32Array {
    const group = new Int32Array(this.count).fill(-1);
    const waiting: number[] = [];
    let first = 0;
    const join = (voxel: number) => {
      if (group[voxel] >= 0) return;
      group[voxel] = first;
      waiting.push(voxel);
    };
    for (; first < this.count; first++) {
      join(first);
      while (waiting.length > 0) this.around(waiting.pop()!, join);
    }
    return group;
  }

  private slotOf(i: number, j: number, k: number): number {
    const { keys, slots } = this;
    const mask = slots.length - 1;
    let slot = scramble((Math.imul(i, 0x9e3779b1) + Math.imul(j, 0x85ebca77) + Math.imul(k, 0xc2b2ae3d)) | 0) & mask;
    for (; slots[slot]; slot = (slot + 1) & mask) {
      const at = 3 * (slots[slot] - 1);
      if (keys[at] === i && keys[at + 1] === j && keys[at + 2] === k) break;
    }
    return slot;
  }

  private grow(): void {
    const keys = new Int32Array(2 * this.keys.length);
    keys.set(this.keys);
    this.keys = keys;
    this.slots = new Int32Array(2 * this.slots.length);
    for (let voxel = 0; voxel < this.count; voxel++) {
      this.slots[this.slotOf(keys[3 * voxel], keys[3 * voxel + 1], keys[3 * voxel + 2])] = voxel + 1;
    }
  }
}
