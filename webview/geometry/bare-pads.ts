// Where the marks on a structure's bare ground lie, for drawing and for picking.
import { bareStretchesOf, distanceAlong, placeAlong, type Stretch } from '../../src/model/bare-ground.js';
import type { Structure } from '../../src/model/structure.js';
import { PLAN_TOLERANCE } from '../../src/model/tolerance.js';
import { type DrawnTerrain, onTerrain } from './terrain.js';

/** A flat part of a mark. */
export interface Pad extends Stretch {
  /** At `from` and at `to`. */
  heights: [number, number];
}

export const heightOnPad = ({ from, to, heights: [near, far] }: Pad, along: number): number =>
  near + ((far - near) * (along - from)) / (to - from);

/** From a footprint's middle, as shares of its sides. Its very rim may lie against something high. */
const SAMPLES = [-0.35, -0.12, 0.12, 0.35];

/** A level pad for each footprint, on top of its bumps, and one that slopes across each gap between them. */
export function padsOn(terrain: DrawnTerrain, structure: Structure, { from, to }: Stretch): Pad[] {
  const { length, width } = terrain.block;
  const footprints = [
    { center: structure.start, length: width },
    ...structure.columns.map(({ center }) => ({ center, length })),
    { center: structure.end, length: width },
  ]
    .map(({ center, length }) => ({ middle: distanceAlong(structure, center), length }))
    .filter(({ middle }) => middle > from && middle < to);
  const pads = footprints.map(({ middle, length }): Pad => {
    const heights = SAMPLES.flatMap((along) =>
      SAMPLES.map((left) => onTerrain(terrain, placeAlong(structure, middle + along * length, left * width))[2]),
    );
    const top = Math.max(...heights);
    return { from: middle - length / 2, to: middle + length / 2, heights: [top, top] };
  });
  return pads.flatMap((pad, i): Pad[] => {
    const next = pads[i + 1];
    const hasGap = next && next.from - pad.to > PLAN_TOLERANCE * terrain.cellSize;
    return hasGap ? [pad, { from: pad.to, to: next.from, heights: [pad.heights[1], next.heights[0]] }] : [pad];
  });
}

export const barePadsOf = (terrain: DrawnTerrain, structure: Structure): Pad[] =>
  bareStretchesOf(structure, terrain.block).flatMap((stretch) => padsOn(terrain, structure, stretch));
