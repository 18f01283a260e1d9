import { lowestLevel, quantile } from '../levels.js';
import type { Vector } from '../content.js';
import { fitPlane } from './plane-fit.js';
import type { Surfel, SurfaceSample } from './surface-sample.js';
import { cosine, degreesBetween, dot, normalised, scaled, uprighting } from './vectors.js';

export interface Floor {
  normal: Vector;
  /** A point on it. */
  centre: Vector;
  /** Shares of all surface: the floor itself, what is level with it or upright on it, and what lies beneath it. */
  area: number;
  aligned: number;
  beneath: number;
}

/** Sensor frames are tilted by up to 30 degrees. */
const MAX_TILT = 36;
export const PARALLEL = cosine(12);
const NARROWEST_ROOM = 120;
const UPRIGHT = cosine(85);

/** How far from a plane the points of one surface lie. */
export const roughnessOf = ({ isScan, spacing }: SurfaceSample): number => (isScan ? Math.max(3, spacing / 2) : 0.5);

export const sortedHeights = (surfels: Surfel[], up: Vector): Float64Array =>
  new Float64Array(surfels.map(({ at }) => dot(at, up))).sort();

const facing = ({ normal }: Surfel, up: Vector, isScan: boolean) =>
  !normal ? 0 : isScan ? Math.abs(dot(normal, up)) : dot(normal, up);

/** The directions near an axis that most surface faces. */
function commonNormals({ surfels, isScan }: SurfaceSample, axis: Vector): Vector[] {
  const [across, along] = uprighting(axis);
  const bins = new Map<number, Vector>();
  const leastFacing = cosine(MAX_TILT);
  for (const surfel of surfels) {
    if (facing(surfel, axis, isScan) < leastFacing) continue;
    const normal = scaled(surfel.normal!, Math.sign(dot(surfel.normal!, axis)));
    // Each rounded part lies within ±16, so no two bins share a key.
    const key = 100 * Math.round(16 * dot(normal, across)) + Math.round(16 * dot(normal, along));
    const sum = bins.get(key) ?? [0, 0, 0];
    bins.set(key, [sum[0] + normal[0], sum[1] + normal[1], sum[2] + normal[2]]);
  }
  const found: Vector[] = [];
  for (const normal of [...bins.values()].sort((a, b) => dot(b, b) - dot(a, a)).map(normalised)) {
    if (found.length < 5 && found.every((other) => degreesBetween(normal, other) > 7)) found.push(normal);
  }
  return found;
}

/** The lowest wide level that faces about `start`. With `refit`, its plane is fitted and may turn. */
function floorFacing(sample: SurfaceSample, start: Vector, refit: boolean): Floor | undefined {
  const { surfels, isScan } = sample;
  const roughness = roughnessOf(sample);
  const parallel = surfels.filter((surfel) => facing(surfel, start, isScan) > (isScan ? PARALLEL : cosine(3)));
  if (parallel.length < 3) return undefined;
  let normal = start;
  let centre = start;
  let members: Vector[] = [];
  for (let round = 0; round < (refit ? 6 : 1); round++) {
    // A slightly wrong normal smears the levels, so they are looked for again once it has been fitted.
    const height =
      round % 3 === 0 ? lowestLevel(sortedHeights(parallel, normal), 2 * roughness).height : dot(centre, normal);
    members = parallel.filter(({ at }) => Math.abs(dot(at, normal) - height) <= roughness).map(({ at }) => at);
    if (members.length < 3) return undefined;
    const fit = fitPlane(members);
    centre = fit.centre;
    const turn = dot(fit.normal, start);
    if (refit && Math.abs(turn) > PARALLEL && fit.spread[1] > 10 * fit.spread[0])
      normal = scaled(fit.normal, Math.sign(turn));
  }

  const under = dot(centre, normal) - 3 * roughness;
  let [aligned, beneath] = [0, 0];
  for (const surfel of surfels) {
    const lean = facing(surfel, normal, true);
    if (surfel.normal && (lean > PARALLEL || lean < UPRIGHT)) aligned++;
    if (dot(surfel.at, normal) < under) beneath++;
  }
  const { length } = surfels;
  return { normal, centre, area: members.length / length, aligned: aligned / length, beneath: beneath / length };
}

/** Whether a drawn model's lowest level is the top of a thin slab, and not a seat, a first step or a bottom shelf. */
function isSlab({ normal, centre, area }: Floor, { surfels, spacing }: SurfaceSample): boolean {
  const height = dot(centre, normal);
  const heights = sortedHeights(surfels, normal);
  const thickness = height - quantile(heights, 0.01);
  const width = Math.sqrt(area * surfels.length) * spacing;
  const isCupboard = width < NARROWEST_ROOM && quantile(heights, 1) - height > width;
  if (isCupboard) return false;
  const liesAtZero = Math.abs(height) < 0.5;
  return thickness <= 1 || thickness <= (liesAtZero ? 0.5 : 0.1) * width;
}

/** Finds the floor, taking `axis` as roughly up. A lone object and rough terrain have none. */
export function findFloor(sample: SurfaceSample, axis: Vector): Floor | undefined {
  const { surfels, isScan } = sample;
  const exactlyLevel = isScan ? [] : surfels.filter((surfel) => facing(surfel, axis, true) > 0.99999);
  const isDrawnLevel = exactlyLevel.length > 0.02 * surfels.length;
  const floors = (isDrawnLevel ? [axis] : [axis, ...commonNormals(sample, axis)])
    .flatMap((start) => floorFacing(sample, start, !isDrawnLevel) ?? [])
    .filter((floor) => floor.area > 0.01 && degreesBetween(floor.normal, axis) < MAX_TILT)
    .filter((floor) => (isScan ? floor.beneath < 0.2 : isSlab(floor, sample)));
  const merit = ({ normal, area, aligned, beneath }: Floor) => {
    const tilt = degreesBetween(normal, axis);
    // A frame that has a level floor is believed, even if a ramp in it is larger.
    return (area + aligned / 4) * (isScan ? 1 - 4 * beneath : 1) * (tilt < 3 ? 4 : 1 - tilt / 90);
  };
  return floors.sort((a, b) => merit(b) - merit(a))[0];
}
