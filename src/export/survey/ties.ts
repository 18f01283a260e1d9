// The distances by which a structure is set out with a tape. A tie is one such distance, from a landmark to an end.
import { distanceAlong, placeAlong } from '../../model/bare-ground.js';
import { cellAt, fromCells, type Point, toCells } from '../../model/grid.js';
import { isCrossing, landingsInOrder } from '../../model/pieces.js';
import type { PlanStructure } from '../../model/plan.js';
import type { Terrain } from '../../terrain/terrain.js';
import { KNOWN, UNSEEN } from './cell-kinds.js';
import { type Body, cornersOf, finderOf, isInner, isWalled, type Landmark, type Side } from './landmarks.js';
import { cellHolding } from './outlines.js';
import { GRID_ROUGHNESS } from './straight-runs.js';
import { cross, distance, dot, leftOf, minus, moved, towards } from './vectors.js';

export interface Tie {
  landmark: Landmark;
  /** Where the tape is held, in the map's frame: the corner, or the nearest place on the side. */
  from: Point;
  /** Measured level. */
  length: number;
  /** Something higher than the end is in the way, so the tape must be held above it. */
  isRaised: boolean;
  /** The landmark is above or below the end, so its place must be carried to the tape with a plumb line. */
  isPlumbed: boolean;
}

/** An end of a structure's centre line. */
export interface End {
  point: Point;
  ground: number;
  /** Two that cross at a good angle. If there are no such two, the best one, or none. */
  ties: Tie[];
}

/** `bearing` is the direction in which the tie fixes the end. */
type Option = Tie & { bearing: Point; cost: number };

/** Two ties that fix an end, or one for want of them. */
interface Pair {
  ties: Tie[];
  cost: number;
}

// Costs and reach are in block widths of tape.
const REACH = 60;
/** Beyond this, a tape sags and takes two people. */
const HANDY = 15;
const COSTS = { tie: 8, hanging: 3, otherLevel: 30, raised: 6, mostRaised: 30, clutter: 25, rough: 30, short: 60 };
/** Of each further landmark. An error in it turns a structure, and a short one most. */
const landmarkCost = (length: number) => 4 + 50 / length;
const BODY_COSTS: Record<Body, number> = { wall: 0, furniture: 0, keptOut: 4, mapEdge: 10, likelyWall: 12 };
/** In square block widths: a top of this size is easy to tell from its neighbours. */
const PLAIN_AREA = 14;
/** The sine of the least angle between two ties. At 30°, an error in one moves the end twice as far. */
const LEAST_CROSSING = 0.5;
/** Of each shape, around each end. */
const MOST_LANDMARKS = 48;
const MOST_OPTIONS = 20;
const MOST_PAIRS = 60;
/** In cells. Sides are ragged, and a tape may lie along one. */
const CLEARANCE = 1.5;

/** The outer faces of the first and last columns with pieces, from the robot's approach. For a crossing, its landings. */
function endsOf({ map, rules }: Terrain, structure: PlanStructure): Omit<End, 'ties'>[] {
  if (isCrossing(structure))
    return landingsInOrder(structure).map((point) => ({ point, ground: map.heights[cellAt(map, ...point)] }));
  const stacked = structure.columns.filter(({ pieces }) => pieces > 0);
  const ends = [stacked[0], stacked.at(-1)!].map(({ center, ground }, last) => ({
    point: placeAlong(structure, distanceAlong(structure, center) + (last - 0.5) * rules.block.length),
    ground,
  }));
  return structure.approach === 'start' ? ends : ends.reverse();
}

const doubtOf = ({ roughness, length }: Side) =>
  COSTS.rough * Math.max(0, roughness - GRID_ROUGHNESS) + (roughness > 1e-6 ? COSTS.short : COSTS.short / 4) / length;

function isBehind(landmark: Landmark, place: Point): boolean {
  if (landmark.shape === 'side') return cross(landmark.direction, minus(place, landmark.from)) > CLEARANCE;
  const behind = landmark.sides.filter((side) => isBehind(side, place)).length;
  return behind >= (isInner(landmark) ? 1 : 2);
}

/** Where a tape to a place is held. A side must run on as far as the foot of the perpendicular, as a wall may unseen. */
function holdOn(landmark: Landmark, place: Point, mayBeWall: (place: Point) => boolean): Point | undefined {
  if (landmark.shape === 'corner') return distance(landmark.point, place) < 1 ? undefined : landmark.point;
  const along = dot(minus(place, landmark.from), landmark.direction);
  const foot = moved(landmark.from, landmark.direction, along);
  const beyond = Math.max(-along, along - landmark.length);
  return beyond <= 0 || (landmark.body === 'wall' && beyond <= landmark.length / 2 && mayBeWall(foot))
    ? foot
    : undefined;
}

export class TieFinder {
  private readonly finders: ((place: Point, count: number, reach: number) => Landmark[])[];

  constructor(
    private readonly terrain: Terrain,
    private readonly kinds: Uint8Array,
    sides: Side[],
  ) {
    const isFixture = (side: Side) => isWalled(side) || side.body === 'mapEdge';
    // Apart, so that clutter does not crowd out the walls.
    const groups = [sides.filter(isFixture), sides.filter((side) => !isFixture(side)), cornersOf(sides)];
    this.finders = groups.map((landmarks) => finderOf<Landmark>(landmarks));
  }

  /** Both ends from the same landmarks if that costs little: an error in one then shifts the structure, but does not turn it. */
  endsOf(structure: PlanStructure): End[] {
    const ends = endsOf(this.terrain, structure);
    const [firsts, lasts] = ends.map(({ point, ground }) => this.pairsAt(toCells(this.terrain.map, point), ground));
    const further = landmarkCost(distance(ends[0].point, ends[1].point) / this.terrain.rules.block.width);
    let best = { cost: Infinity, pairs: [firsts[0], lasts[0]] };
    for (const first of firsts.slice(0, MOST_PAIRS)) {
      const isShared = ({ landmark }: Tie) => first.ties.some((tie) => tie.landmark === landmark);
      for (const last of lasts) {
        if (first.cost + last.cost >= best.cost) break;
        const cost = first.cost + last.cost + further * last.ties.filter((tie) => !isShared(tie)).length;
        if (cost < best.cost) best = { cost, pairs: [first, last] };
      }
    }
    return ends.map((end, i) => ({ ...end, ties: best.pairs[i]?.ties ?? [] }));
  }

  private pairsAt(place: Point, ground: number): Pair[] {
    const reach = REACH * this.terrain.rules.blockInCells.width;
    const options = this.finders
      .flatMap((near) => near(place, MOST_LANDMARKS, reach))
      .flatMap((landmark) => this.option(landmark, place, ground) ?? [])
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_OPTIONS);
    const pairs = options
      .flatMap((first, i) =>
        options.slice(i + 1).flatMap((second) => {
          const crossing = Math.abs(cross(first.bearing, second.bearing));
          return crossing < LEAST_CROSSING
            ? []
            : { ties: [first, second], cost: (first.cost + second.cost) / crossing };
        }),
      )
      .sort((a, b) => a.cost - b.cost);
    return pairs.length > 0 ? pairs : options.map((option) => ({ ties: [option], cost: option.cost }));
  }

  private option(landmark: Landmark, place: Point, ground: number): Option | undefined {
    const { map, rules } = this.terrain;
    const { body, foot, top, region, underside } = landmark;
    const isOnTop = rules.isWithinStep(top - ground);
    if (!isOnTop && isBehind(landmark, place)) return undefined;
    const from = holdOn(landmark, place, (foot) => this.kinds[cellHolding(map, ...foot)] !== KNOWN);
    if (!from) return undefined;
    const cells = distance(from, place);
    const widths = cells / rules.blockInCells.width;
    const lift = this.liftBetween(place, from, ground);
    if (lift === Infinity) return undefined;
    const isAtLevel = rules.isWithinStep(foot - ground) && rules.isWithinStep(ground - top);
    const hangs = rules.isCliff(underside - ground);
    const area = region === undefined ? 0 : this.terrain.regions[region].area;
    const costs = [
      COSTS.tie + widths + Math.max(0, widths - HANDY),
      BODY_COSTS[body],
      landmark.shape === 'side' ? doubtOf(landmark) : doubtOf(landmark.sides[0]) + doubtOf(landmark.sides[1]),
      body === 'furniture' ? COSTS.clutter * Math.max(0, 1 - area / (PLAIN_AREA * rules.block.width ** 2)) : 0,
      hangs ? COSTS.hanging : 0,
      isAtLevel ? 0 : COSTS.otherLevel,
      Math.min(COSTS.mostRaised, (COSTS.raised * lift) / rules.block.width),
    ];
    return {
      landmark,
      from: fromCells(map, ...from),
      length: cells * map.cellSize,
      isRaised: lift > 0,
      isPlumbed: hangs || !isAtLevel,
      bearing: landmark.shape === 'side' ? leftOf(landmark.direction) : towards(from, place),
      cost: costs.reduce((sum, cost) => sum + cost),
    };
  }

  /**
   * How far a tape must be raised from the height `ground`: Infinity if a wall is between. It may run along a ragged
   * side, so it is tried to either hand too.
   */
  private liftBetween(from: Point, to: Point, ground: number): number {
    const { map } = this.terrain;
    const direction = towards(from, to);
    const length = distance(from, to);
    let least = Infinity;
    for (const aside of [0, -CLEARANCE, CLEARANCE]) {
      const [x, y] = moved(from, leftOf(direction), aside);
      let lift = 0;
      for (let along = CLEARANCE; along < length - CLEARANCE && lift < least; along += 0.5) {
        const cell = cellHolding(map, x + along * direction[0], y + along * direction[1]);
        if (this.isInTheWay(cell, ground))
          lift = Math.max(lift, this.kinds[cell] === KNOWN ? map.heights[cell] - ground : Infinity);
      }
      least = Math.min(least, lift);
    }
    return least;
  }

  private isInTheWay(cell: number, ground: number): boolean {
    const { map, rules } = this.terrain;
    if (cell < 0 || this.kinds[cell] === UNSEEN || rules.isWithinStep(map.heights[cell] - ground)) return false;
    const { overhangs } = map;
    return !(
      overhangs &&
      rules.isWithinStep(overhangs.floor[cell] - ground) &&
      rules.isCliff(overhangs.underside[cell] - ground)
    );
  }
}
