import type { Unit } from '../model/units.js';
import { SIGNATURES } from './formats.js';
import type { Face } from './terrain/faces.js';

const COUNT_OFFSET = 80;
const HEADER_BYTES = 84;
const TRIANGLE_BYTES = 50;

/** A binary STL file. The format has no unit, so the header names it. */
export class StlFile {
  private buffer = new Uint8Array(2 ** 16).fill(0x20, 0, COUNT_OFFSET);
  private view = new DataView(this.buffer.buffer);
  private length = HEADER_BYTES;

  constructor(unit: Unit) {
    new TextEncoder().encodeInto(`${SIGNATURES.stl} units=${unit}`, this.buffer);
  }

  add(face: Face): void {
    for (let last = 2; last < face.length; last++) {
      const [a, b, c] = [face[0], face[last - 1], face[last]];
      const [ux, uy, uz] = [b[0] - a[0], b[1] - a[1], b[2] - a[2]];
      const [vx, vy, vz] = [c[0] - a[0], c[1] - a[1], c[2] - a[2]];
      const [x, y, z] = [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
      const size = Math.sqrt(x * x + y * y + z * z);
      if (this.length + TRIANGLE_BYTES > this.buffer.length) this.grow();
      let at = this.length;
      for (const vector of [[x / size, y / size, z / size], a, b, c]) {
        for (let axis = 0; axis < 3; axis++, at += 4) this.view.setFloat32(at, vector[axis], true);
      }
      this.length += TRIANGLE_BYTES;
    }
  }

  bytes(): Uint8Array {
    this.view.setUint32(COUNT_OFFSET, (this.length - HEADER_BYTES) / TRIANGLE_BYTES, true);
    return this.buffer.slice(0, this.length);
  }

  private grow(): void {
    const larger = new Uint8Array(2 * this.buffer.length);
    larger.set(this.buffer);
    this.buffer = larger;
    this.view = new DataView(larger.buffer);
  }
}
