const BYTE = 127;

/** A list of four-sided faces that grows as they are added. */
export class Quads {
  private positionStore = new Float32Array(3 * 1024);
  private normalStore = new Int8Array(4 * 1024);
  private readonly normal = new Int8Array(4);
  private corners = 0;
  /** For faces of things that need not stand on the ground: the height of the bottom of each. */
  private readonly bottomOfFace: number[] = [];

  /** Begins a face. `side` tells a shader which way a cliff truly looks, whatever its normal says. */
  face(x: number, y: number, z: number, side = 0): this {
    const scale = BYTE / Math.sqrt(x * x + y * y + z * z);
    const { normal } = this;
    normal[0] = x * scale;
    normal[1] = y * scale;
    normal[2] = z * scale;
    normal[3] = side;
    if (3 * this.corners < this.positionStore.length) return this;
    const [positions, normals] = [this.positionStore, this.normalStore];
    this.positionStore = new Float32Array(2 * positions.length);
    this.positionStore.set(positions);
    this.normalStore = new Int8Array(2 * normals.length);
    this.normalStore.set(normals);
    return this;
  }

  /** Either every face has a bottom, or none has. */
  bottom(height: number): this {
    this.bottomOfFace.push(height);
    return this;
  }

  /** Corners go anticlockwise, seen from outside. */
  corner(x: number, y: number, z: number): this {
    const at = this.corners++;
    this.positionStore[3 * at] = x;
    this.positionStore[3 * at + 1] = y;
    this.positionStore[3 * at + 2] = z;
    for (let i = 0; i < 4; i++) this.normalStore[4 * at + i] = this.normal[i];
    return this;
  }

  get positions(): Float32Array {
    return this.positionStore.subarray(0, 3 * this.corners);
  }

  get normals(): Int8Array {
    return this.normalStore.subarray(0, 4 * this.corners);
  }

  get bottoms(): Float32Array {
    const bottoms = new Float32Array(4 * this.bottomOfFace.length);
    this.bottomOfFace.forEach((height, face) => bottoms.fill(height, 4 * face, 4 * face + 4));
    return bottoms;
  }

  get indices(): Uint32Array {
    const order = [0, 1, 2, 0, 2, 3];
    const indices = new Uint32Array(1.5 * this.corners);
    for (let first = 0, at = 0; first < this.corners; first += 4) for (const i of order) indices[at++] = first + i;
    return indices;
  }
}

/** The upper edges of cliffs, as pairs of points, with the height of the cliff's bottom at each. */
export class Rims {
  readonly positions: number[] = [];
  readonly bottoms: number[] = [];

  add(ends: number[], bottom: number): void {
    this.positions.push(...ends);
    this.bottoms.push(bottom, bottom);
  }
}
