import { inCells } from './grid.js';
import type { Blocks, Goal, MapVersion, Robot } from './settings.js';
import { PLAN_TOLERANCE, TOLERANCE } from './tolerance.js';

/** A piece's extent along its structure, across it, and upward. A column is length × width, a landing width × width. */
export interface BlockSize {
  length: number;
  width: number;
  height: number;
}

/** A version-1 map has no `width` or `height`, so its block is a cube. */
export const blockSizeOf = ({ size, width = size, height = size }: Blocks): BlockSize => ({
  length: size,
  width,
  height,
});

/** The distance between the centres of a landing and a column that touch. */
export const landingPitchOf = ({ length, width }: BlockSize): number => (length + width) / 2;

export interface FragmentSize {
  /** The cells under its patches, or any lesser number that is large enough. */
  cells: number;
  holdsRobot: boolean;
}

const LEVEL_TENTHS_OF_LANDING = 9;
/** Version 1 asks for no support, and warns of less than this. */
const FIRM_SUPPORT = 0.9;
/** The share of a block's lesser side that may overhang what is too high. */
const RIM_SHARE = 1 / 8;

/** Every length and test of the robot and its blocks, tolerance included. Lengths are in the map's unit unless named. */
export class Rules {
  /** Lengths within this of each other are equal. */
  readonly tolerance: number;
  /** The highest step that is no cliff. */
  readonly stepLimit: number;
  readonly blockInCells: BlockSize;
  /** The most that a structure's two landings stand off from its columns, together. */
  readonly maxGapInCells: number;
  /** Cells along the side of a patch. */
  readonly patchSize: number;
  /** Patches along the side of the smallest square that holds the robot. */
  readonly robotPatches: number;
  /** Slopes are averaged over this many cells each way. */
  readonly slopeRadius: number;
  /** One patch holds the robot and covers `minArea`, so every fragment counts. */
  readonly isOnePatchEnough: boolean;
  /** Version 2: hollows, steep ground and pierced cells count against a footprint. */
  readonly testsStanding: boolean;
  /** Version 2: a bare column removes no patch, and a structure may have no pieces. */
  readonly hasCrossings: boolean;
  /** A footprint pierces the cells that it overlaps once this much is taken off its every side. */
  readonly rimInCells: number;
  /** The most by which the levels at a column's two ends differ: 1 with wedges, or else 0. */
  readonly wedgeRise: number;
  /** Whether the level can rise from one column to the next on level ground, by a wedge or by a step. */
  readonly risesOnLevelGround: boolean;
  /** A first column no further below its landing stays bare, unless a rise further on lifts it. */
  readonly mostBareDrop: number;
  readonly maxStack: number;
  /** A structure may be one that the robot can build from one landing only, or from neither. */
  readonly limitsDrop: boolean;
  /** The least unevenness that is too much for a column. */
  readonly bump: number;
  private readonly support: number;
  private readonly dropLimit: number;
  private readonly robot: Robot;
  private readonly slopeLimit: number;
  private readonly leastCells: number;
  private readonly cellSize: number;
  private readonly roundingScale: number;

  constructor(
    map: { version: MapVersion; cellSize: number; robot: Robot; blocks: Blocks; goal: Goal },
    readonly block = blockSizeOf(map.blocks),
  ) {
    const { cellSize, robot, blocks, goal } = map;
    const { length, width, height } = block;
    const cellsAcross = (side: number) => Math.max(1, Math.ceil(side / cellSize - TOLERANCE));
    this.robot = robot;
    this.cellSize = cellSize;
    this.tolerance = TOLERANCE * cellSize;
    this.stepLimit = robot.maxStep + this.tolerance;
    this.slopeLimit = robot.maxSlope + TOLERANCE;
    this.slopeRadius = Math.floor((robot.slopeWindow + this.tolerance) / (2 * cellSize));
    this.bump = blocks.flatness * Math.min(length, width, height) - this.tolerance;
    this.blockInCells = { length: inCells(map, length), width: inCells(map, width), height: inCells(map, height) };
    this.testsStanding = this.hasCrossings = map.version >= 2;
    this.rimInCells = RIM_SHARE * Math.min(this.blockInCells.length, this.blockInCells.width);
    this.wedgeRise = blocks.wedges === false ? 0 : 1;
    this.risesOnLevelGround = this.wedgeRise + this.mostLevelGain(0) > 0;
    this.mostBareDrop = Math.min(
      this.stepLimit,
      this.risesOnLevelGround ? Infinity : height - this.stepLimit - this.tolerance,
    );
    this.maxStack = blocks.maxStack ?? Infinity;
    this.limitsDrop = (robot.maxDrop ?? Infinity) < Infinity;
    this.support = blocks.support ?? 0;
    this.dropLimit = (robot.maxDrop ?? Infinity) + PLAN_TOLERANCE * cellSize;
    this.maxGapInCells = inCells(map, robot.maxGap);
    this.patchSize = cellsAcross(robot.passage);
    this.robotPatches = Math.max(1, cellsAcross(robot.width) - this.patchSize + 1);
    this.leastCells = goal.minArea / cellSize ** 2 - TOLERANCE;
    this.isOnePatchEnough = this.robotPatches === 1 && this.isLargeEnough(this.patchSize ** 2);
    this.roundingScale = 10 ** Math.max(0, Math.min(22, 10 - Math.floor(Math.log10(length))));
  }

  // Driving

  /** Whether the robot drives up this rise. Any drop passes; NaN, from unknown ground, does not. */
  isWithinStep(rise: number): boolean {
    return rise <= this.stepLimit;
  }

  /** Whether a rise is known to be too high. */
  isCliff(rise: number): boolean {
    return !this.isWithinStep(rise) && !Number.isNaN(rise);
  }

  /** Whether two surfaces are known, and meet with no cliff. */
  joins(height: number, other: number): boolean {
    return this.isWithinStep(Math.abs(height - other));
  }

  /** Whether the mean of `count` slopes, whose sum is given, is more than the robot climbs. */
  isSteep(slopeSum: number, count = 1): boolean {
    return slopeSum > this.slopeLimit * count;
  }

  /** Whether the robot fits between a floor and an underside. It does not where either is NaN. */
  isRoofed(floor: number, underside: number): boolean {
    return underside - floor >= (this.robot.height ?? Infinity) - this.tolerance;
  }

  /** Whether a square of this many cells a side can hold a region. */
  isRoomForRobot(side: number): boolean {
    return side >= this.patchSize + this.robotPatches - 1;
  }

  // Building

  /** Whether ground this far above or below a column's own is too uneven to bear it. */
  isBump(unevenness: number): boolean {
    return unevenness >= this.bump;
  }

  /** Whether a column stands when so many of its cells are less than a bump below its ground. */
  isColumnSupported(bearingCells: number, cells: number): boolean {
    return bearingCells >= this.support * cells - 1e-9;
  }

  /** Whether a column of so many pieces takes the patches under it from the robot. */
  removesPatches(pieces: number): boolean {
    return pieces > 0 || !this.hasCrossings;
  }

  /** Whether the robot can stack a column whose ground is this far below the landing that it builds from. */
  allowsDrop(drop: number): boolean {
    return drop <= this.dropLimit;
  }

  /** Whether a landing holds the robot when so many of its cells are within a step of its ground. */
  isLandingLevel(levelCells: number, cells: number): boolean {
    return 10 * levelCells >= LEVEL_TENTHS_OF_LANDING * cells;
  }

  /** Whether a plan's two landings may stand off from their columns by this much together. */
  allowsStandOff(length: number): boolean {
    return length / this.cellSize <= this.maxGapInCells + PLAN_TOLERANCE;
  }

  /** The height of a column's surface at a level. */
  surfaceAt(ground: number, level: number): number {
    return ground + level * this.block.height;
  }

  /** The least that the level gains over a joint where the ground drops, for the surfaces to meet. */
  leastLevelGain(drop: number): number {
    return Math.ceil((drop - this.stepLimit) / this.block.height);
  }

  mostLevelGain(drop: number): number {
    return Math.floor((drop + this.stepLimit) / this.block.height);
  }

  /** The most of so many cells under a column that need not bear it. */
  mostHollowCells(cells: number): number {
    return Math.floor((1 - this.support) * cells + 1e-6);
  }

  /** The most of so many cells under a landing that may lie more than a step below it. */
  mostSunkenCells(cells: number): number {
    return Math.floor(((10 - LEVEL_TENTHS_OF_LANDING) * cells) / 10);
  }

  /** Whether all that bears a column would do for a landing, if its central cell is not sunken. */
  get areColumnsLandings(): boolean {
    const { length, width } = this.block;
    return length === width && this.isWithinStep(this.bump) && 10 * this.support >= LEVEL_TENTHS_OF_LANDING;
  }

  /** Whether a column and a landing each cover a whole cell. */
  get areCellsFineEnough(): boolean {
    return this.cellSize <= Math.min(this.block.length, this.block.width) * (1 + TOLERANCE);
  }

  // Reaching

  /** Whether this many cells cover the goal's `minArea`. */
  isLargeEnough(cells: number): boolean {
    return cells >= this.leastCells;
  }

  /** Whether a fragment must be linked for its region to be reached. Measuring is slow, so it is done only if needed. */
  fragmentCounts(holdsAnchor: boolean, measure: () => FragmentSize): boolean {
    if (holdsAnchor || this.isOnePatchEnough) return true;
    const { cells, holdsRobot } = measure();
    return holdsRobot && this.isLargeEnough(cells);
  }

  // What a real robot needs too. Version 1 only warns of these, and version 2 holds the map to them.

  get wedgeSlope(): number {
    return this.block.height / this.block.length;
  }

  get robotClimbsWedges(): boolean {
    return this.wedgeRise === 0 || !this.isSteep(this.wedgeSlope);
  }

  get robotFitsRamps(): boolean {
    return this.robot.width <= this.block.width + this.tolerance;
  }

  /** Whether a column stands firm on this share of its cells. In version 2, the map says what is enough. */
  isColumnBorne(bearingShare: number): boolean {
    return this.testsStanding || bearingShare >= FIRM_SUPPORT;
  }

  // Numbers in a plan

  /** Drops the noise of floating point, far below the tolerance. Adding 0 turns -0 into 0. */
  withoutNoise(length: number): number {
    const scaled = length * this.roundingScale;
    return Math.abs(scaled) < 2 ** 52 ? Math.round(scaled) / this.roundingScale + 0 : length;
  }
}
