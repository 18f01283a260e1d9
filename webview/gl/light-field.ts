// Shadows and soft corners are worked out once from the heights, so that a frame costs little even without a GPU.
import { DataTexture, DataUtils, HalfFloatType, LinearFilter, RGFormat, Vector3 } from 'three';
import { blur } from '../geometry/blur.js';
import { type DrawnTerrain, showsFloor, WALL } from '../geometry/terrain.js';
import type { Solid } from '../picture/picture.js';

const MAX_TEXELS = 160_000;
/** Along a side of a piece. */
const MAX_SAMPLES = 64;
/** The sun stands in the west-south-west. For each texel east, a shadow moves this far north and sinks this far. */
const SHADOW = { north: 0.5, sinking: 1.7 };
export const TO_SUN = new Vector3(-1, -SHADOW.north, SHADOW.sinking).normalize();

/** In block heights. A slab or a wall darkens the floor around it no more than something this tall does. */
const [SLAB_GLOOM, WALL_GLOOM] = [0.3, 2];

interface Field {
  columns: number;
  rows: number;
  texel: number;
  /** Of what casts a shadow. Row 0 is the south. */
  heights: Float32Array;
  /** Of what darkens the corners around it. */
  masses: Float32Array;
}

/** Walls cast no shadow, since they come and go as the camera turns. */
function fieldOf(terrain: DrawnTerrain, pieces: Solid[], cut: number): Field {
  const { levels, ground, undersides, blanks, block } = terrain;
  const step = Math.ceil(Math.sqrt(levels.length / MAX_TEXELS));
  const [columns, rows, texel] = [
    Math.ceil(terrain.columns / step),
    Math.ceil(terrain.rows / step),
    terrain.cellSize * step,
  ];
  const [heights, masses] = [new Float32Array(columns * rows), new Float32Array(columns * rows)];
  for (let row = 0, index = 0; row < rows; row++) {
    const first = (terrain.rows - 1 - row * step) * terrain.columns;
    for (let column = 0, cell = first; column < columns; column++, cell += step, index++) {
      const top = Math.min(cut, showsFloor(terrain, cell, cut) ? ground[cell] : levels[cell]);
      heights[index] = top;
      if (undersides && undersides[cell] >= 0) masses[index] = Math.min(top, ground[cell] + SLAB_GLOOM * block.height);
      else masses[index] = blanks?.[cell] === WALL ? Math.min(cut, top + WALL_GLOOM * block.height) : top;
    }
  }
  // With fewer samples than texels, a piece's shadow would have holes.
  const [along, across] = [terrain.block.length, terrain.block.width].map((side) =>
    Math.min(MAX_SAMPLES, Math.ceil((1.5 * side) / texel)),
  );
  const at = new Vector3();
  for (const { form, matrix } of pieces) {
    if (matrix.elements[14] - block.height / 2 >= cut) continue;
    for (let i = 0; i < along * across; i++) {
      const [x, y] = [((i % along) + 0.5) / along - 0.5, (Math.floor(i / along) + 0.5) / across - 0.5];
      at.set(x, y, form === 'wedge' ? x : 0.5).applyMatrix4(matrix);
      const index = Math.floor(at.y / texel) * columns + Math.floor(at.x / texel);
      const top = Math.min(cut, at.z);
      if (top > heights[index]) heights[index] = top;
      if (top > masses[index]) masses[index] = top;
    }
  }
  return { columns, rows, texel, heights, masses };
}

/** For each texel, the height below which the sun is hidden. */
function shadowHeightsOf({ columns, rows, texel, heights }: Field): Float32Array {
  const shadows = heights.slice();
  for (let row = 0; row < rows; row++) {
    for (let index = row * columns + 1; index < (row + 1) * columns; index++) {
      const west = shadows[index - 1];
      const southWest = row > 0 ? shadows[index - 1 - columns] : west;
      shadows[index] = Math.max(heights[index], west + (southWest - west) * SHADOW.north - SHADOW.sinking * texel);
    }
  }
  return shadows;
}

/** Red is the height of the shadow and green that of the surroundings, both in block heights. `size` is what it covers. */
export function lightFieldOf(
  terrain: DrawnTerrain,
  pieces: Solid[],
  cut: number,
): { texture: DataTexture; size: [number, number] } {
  const field = fieldOf(terrain, pieces, cut);
  const { columns, rows, texel } = field;
  const { block } = terrain;
  const [shadows, surroundings] = [shadowHeightsOf(field), field.masses];
  blur(field, surroundings, (0.6 * block.width) / texel);
  const data = new Uint16Array(2 * columns * rows);
  const half = (height: number) => DataUtils.toHalfFloat(Math.min(60_000, height / block.height));
  for (let i = 0; i < shadows.length; i++) {
    data[2 * i] = half(shadows[i]);
    data[2 * i + 1] = half(surroundings[i]);
  }
  const texture = new DataTexture(data, columns, rows, RGFormat, HalfFloatType);
  texture.magFilter = texture.minFilter = LinearFilter;
  texture.needsUpdate = true;
  return { texture, size: [columns * texel, rows * texel] };
}
