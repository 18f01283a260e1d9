import type { HeightMap } from '../map/height-map.js';
import { bareStretchesOf, placeAlong } from '../model/bare-ground.js';
import type { Point } from '../model/grid.js';
import { headingOf, type PlacedPiece, regionsJoinedBy } from '../model/pieces.js';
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

/** The strip that a crossing takes from landing to landing: its middle on the ground, and the way the robot goes. */
export function poseOfCrossing(crossing: PlanStructure, block: BlockSize) {
  const [{ from, to }] = bareStretchesOf(crossing, block);
  const { ground } = crossing.columns[crossing.columns.length >> 1];
  const centre: Vector = [...placeAlong(crossing, (from + to) / 2), ground];
  return { centre, heading: headingOf(crossing), length: to - from };
}

export const namesJoinedBy = (plan: Plan, structure: PlanStructure): string[] =>
  regionsJoinedBy(structure).map((id) => regionName(plan, id));
