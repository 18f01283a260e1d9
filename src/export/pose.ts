import type { HeightMap } from '../map/height-map.js';
import type { Point } from '../model/grid.js';
import { type PlacedPiece, regionsJoinedBy } from '../model/pieces.js';
import type { Plan, PlanStructure } from '../model/plan.js';
import type { BlockSize } from '../model/rules.js';
import { UNITS_PER_CM } from '../model/units.js';
import { regionName } from '../plan/explain/region-names.js';

export type Vector = [x: number, y: number, z: number];

export const metresPerUnit = ({ unit }: HeightMap): number => UNITS_PER_CM.m / UNITS_PER_CM[unit];

/** Drops the noise of floating point. */
export const rounded = (value: number, decimals: number): number => Number(value.toFixed(decimals)) + 0;

/** Radians anticlockwise from the x axis. */
export const yawOf = ([dx, dy]: Point): number => Math.atan2(dy + 0, dx);

/** From 0 up to 360. */
export const degreesOf = (direction: Point, decimals: number): number =>
  rounded((yawOf(direction) * 180) / Math.PI + (yawOf(direction) < 0 ? 360 : 0), decimals) % 360;

/** The centre of the box that a piece takes up, in the map's frame and unit. */
export const centreOf = ({ center, base }: PlacedPiece, { height }: BlockSize): Vector => [
  ...center,
  base + height / 2,
];

export const namesJoinedBy = (plan: Plan, structure: PlanStructure): string[] =>
  regionsJoinedBy(structure).map((id) => regionName(plan, id));
