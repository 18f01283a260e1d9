// Where the marks on a structure's bare ground lie, for drawing and for picking.
import { bareStretchesOf, distanceAlong, placeAlong, type Stretch } from '../../src/model/bare-ground.js';
import type { Structure } from '../../src/model/structure.js';
import { type DrawnTerrain, onTerrain } from './terrain.js';

/** A level part of a mark. */
export interface Pad extends Stretch {
  height: number;
}

/** From a footprint's middle, as shares of its sides. Its very rim may lie against something high. */
const SAMPLES = [-0.35, -0.12, 0.12, 0.35];

/** A pad for each footprint, on top of its bumps. Each reaches to the next, and so spans a gap. */
export function padsOn(terrain: DrawnTerrain, structure: Structure, { from, to }: Stretch): Pad[] {
  const { length, width } = terrain.block;
  const footprints = [
    { center: structure.start, length: width },
    ...structure.columns.map(({ center }) => ({ center, length })),
    { center: structure.end, length: width },
  ]
    .map(({ center, length }) => ({ middle: distanceAlong(structure, center), length }))
    .filter(({ middle }) => middle > from && middle < to);
  const starts = footprints.map(({ middle, length }, i) => (i === 0 ? from : middle - length / 2));
  return footprints.map(({ middle, length }, i) => {
    const heights = SAMPLES.flatMap((along) =>
      SAMPLES.map((left) => onTerrain(terrain, placeAlong(structure, middle + along * length, left * width))[2]),
    );
    return { from: starts[i], to: starts[i + 1] ?? to, height: Math.max(...heights) };
  });
}

export const barePadsOf = (terrain: DrawnTerrain, structure: Structure): Pad[] =>
  bareStretchesOf(structure, terrain.block).flatMap((stretch) => padsOn(terrain, structure, stretch));
