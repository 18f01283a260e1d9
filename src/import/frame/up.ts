import { quantile } from '../levels.js';
import { AXES, type Axis } from '../axes.js';
import type { Geometry, Vector } from '../content.js';
import { findFloor, PARALLEL, sortedHeights } from './floor.js';
import type { SurfaceSample } from './surface-sample.js';
import { dot, magnitude, uprighting } from './vectors.js';

const MAX_SURFELS = 8000;
/** Far enough from a floor or a wall not to be a part of it. */
const CLEARANCE = 18;
/** Any scene up to this height is as likely as another. */
const ROOM_HEIGHT = 220;
/** A smaller floor may as well be the top of an upturned table, so it proves less. */
const ROOM_FLOOR = 200 * 200;

/** Whether the scene lies in front of the origin along z, as a depth camera sees it. Such a camera's y points down. */
function isCameraFrame({ surfels, isScan }: SurfaceSample): boolean {
  const inView = surfels.filter(({ at }) => at[2] > 0.35 * magnitude(at) && at[2] < 2000);
  return isScan && inView.length > 0.9 * surfels.length;
}

function customOf(axis: Axis, sample: SurfaceSample, { usualUp = 'z', isPrescribed }: Geometry): number {
  if (axis === '-y' && isCameraFrame(sample)) return 2.5;
  if (axis === usualUp) return isPrescribed ? 4 : 1.5;
  return { z: 1.2, y: 0.8, '-y': sample.isScan ? 0.2 : -0.5, '-z': -0.5, x: -0.3, '-x': -0.5 }[axis];
}

/** The share of surface that rises from the floor away from the scene's sides: legs, and the sides of furniture. */
function footing({ surfels }: SurfaceSample, up: Vector, floorHeight: number): number {
  const [across, along] = uprighting(up);
  const [isInnerAcross, isInnerAlong] = [across, along].map((direction) => {
    const sorted = sortedHeights(surfels, direction);
    const [from, to] = [quantile(sorted, 0.02) + CLEARANCE, quantile(sorted, 0.98) - CLEARANCE];
    return (at: Vector) => dot(at, direction) > from && dot(at, direction) < to;
  });
  const isLow = (at: Vector) => Math.abs(dot(at, up) - floorHeight - CLEARANCE) < CLEARANCE / 2;
  return surfels.filter(({ at }) => isLow(at) && isInnerAcross(at) && isInnerAlong(at)).length / surfels.length;
}

function signsOf(sample: SurfaceSample, axis: Axis) {
  const floor = findFloor(sample, AXES[axis]);
  const up = floor?.normal ?? AXES[axis];
  const heights = sortedHeights(sample.surfels, up);
  const [bottom, top] = [floor ? dot(floor.centre, up) : quantile(heights, 0), quantile(heights, 0.99)];
  const span = Math.max(top - bottom, 1);
  const heaviness = (among: Float64Array) => {
    const between = (low: number, high: number) =>
      among.filter((height) => height > bottom + low * span && height < bottom + high * span).length;
    const [low, high] = [between(0.08, 0.45), between(0.55, 0.92)];
    return (low - high) / (low + high + 0.02 * heights.length);
  };
  const tops = sample.surfels.filter(({ normal }) => normal && Math.abs(dot(normal, up)) > PARALLEL);
  return {
    axis,
    span: Math.max(span, ROOM_HEIGHT),
    floorArea: floor ? floor.area * (sample.isScan ? 1 - 4 * floor.beneath : 1) : 0,
    // Furniture stands on the floor, so there is more just above it than just below the ceiling.
    bottomHeavy: (heaviness(heights) + heaviness(sortedHeights(tops, up))) / 2,
    footing: floor ? footing(sample, up, bottom) : 0,
    standsAtZero: Math.abs(bottom) < (sample.isScan ? 5 : 0.5),
  };
}

/** Guesses the up axis from custom and from the scene: a wide floor, things standing on it, and more width than height. */
export function guessUp(whole: SurfaceSample, geometry: Geometry): Axis {
  const stride = Math.ceil(whole.surfels.length / MAX_SURFELS);
  const sample = { ...whole, surfels: whole.surfels.filter((_, i) => i % stride === 0) };
  const area = whole.surfels.length * whole.spacing ** 2;
  if (!whole.isScan) sample.spacing *= Math.sqrt(stride);
  const signs = (Object.keys(AXES) as Axis[]).map((axis) => signsOf(sample, axis));
  const widestFloor = Math.max(1e-9, ...signs.map(({ floorArea }) => floorArea));
  const bestFooting = Math.max(0.01, ...signs.map(({ footing }) => footing));
  const leastSpan = Math.min(...signs.map(({ span }) => span));
  const trust = Math.min(1, Math.sqrt((widestFloor * area) / ROOM_FLOOR));
  const scores = signs.map(({ axis, span, floorArea, bottomHeavy, footing, standsAtZero }) => {
    // A wall is often seen better than the floor, so having a floor counts for more than its size.
    const floor = 1.2 * Math.min(1, floorArea / 0.05) + (0.8 * floorArea) / widestFloor;
    const shape = floor + 1.5 * bottomHeavy + (1.5 * footing) / bestFooting + (2 * leastSpan) / span;
    return customOf(axis, sample, geometry) + trust * shape + (standsAtZero ? 1 : 0);
  });
  return signs[scores.indexOf(Math.max(...scores))].axis;
}
