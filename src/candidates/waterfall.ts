import { UNSET } from '../base/unset.js';
import { Rules } from '../model/rules.js';

/**
 * The cheapest levels for a row of columns, in time linear in its length.
 * Column i has level 2i at its near end and level 2i + 1 at its far end.
 */
export class Waterfall {
  readonly grounds: number[] = [];
  /** The least that each level can be, given only what lies before it. */
  readonly bounds: number[] = [];
  /** The levels found by `settle`. */
  readonly levels: number[] = [];
  /** The most pieces in one of its columns. */
  tallest = 0;
  count = 0;
  /** The range of the level at the far end of the row, and the ground that it is counted from. */
  low = 0;
  high = 0;
  ground = UNSET;
  /** The grounds of the landings, as `begin` and `settle` were given them. */
  startGround = UNSET;
  endGround = UNSET;

  constructor(private readonly rules: Rules) {}

  begin(landingGround: number): void {
    this.count = this.low = this.high = 0;
    this.ground = this.startGround = landingGround;
  }

  /** Whether whole blocks can make up a drop to within a step. */
  fitsJoint(ground: number): boolean {
    return this.rules.leastLevelGain(this.ground - ground) <= this.rules.mostLevelGain(this.ground - ground);
  }

  /** Adds a column, unless no levels can join it to the row. */
  extend(ground: number): boolean {
    const drop = this.ground - ground;
    const high = this.high + this.rules.mostLevelGain(drop);
    if (high < 0 || !this.fitsJoint(ground)) return false;
    const near = Math.max(0, this.low + this.rules.leastLevelGain(drop));
    this.grounds[this.count] = this.ground = ground;
    this.bounds[2 * this.count] = near;
    this.bounds[2 * this.count + 1] = this.low = Math.max(0, near - this.rules.wedgeRise);
    this.high = high + this.rules.wedgeRise;
    this.count++;
    return true;
  }

  canLand(ground: number): boolean {
    const drop = this.ground - ground;
    return (
      this.fitsJoint(ground) &&
      this.low + this.rules.leastLevelGain(drop) <= 0 &&
      this.high + this.rules.mostLevelGain(drop) >= 0
    );
  }

  /** The pieces in a column, by the levels that `settle` found. */
  piecesIn(column: number): number {
    return Math.max(this.levels[2 * column], this.levels[2 * column + 1]);
  }

  get wedges(): number {
    let wedges = 0;
    for (let column = 0; column < this.count; column++)
      if (this.levels[2 * column] !== this.levels[2 * column + 1]) wedges++;
    return wedges;
  }

  /** The lowest ground under a column with pieces. */
  get lowestStacked(): number {
    let lowest = Infinity;
    for (let column = 0; column < this.count; column++)
      if (this.piecesIn(column) > 0) lowest = Math.min(lowest, this.grounds[column]);
    return lowest;
  }

  /** Pushes the bounds back from a landing that `canLand` allows, and returns the number of pieces. */
  settle(landingGround: number): number {
    const { grounds, bounds, levels } = this;
    while (levels.length < 2 * this.count) levels.push(0);
    let pieces = 0;
    this.tallest = 0;
    let nextLevel = 0;
    let nextGround = (this.endGround = landingGround);
    for (let column = this.count - 1; column >= 0; column--) {
      const far = Math.max(bounds[2 * column + 1], nextLevel - this.rules.mostLevelGain(grounds[column] - nextGround));
      const near = Math.max(bounds[2 * column], far - this.rules.wedgeRise);
      levels[2 * column + 1] = far;
      levels[2 * column] = nextLevel = near;
      nextGround = grounds[column];
      pieces += Math.max(near, far);
      this.tallest = Math.max(this.tallest, near, far);
    }
    return pieces;
  }
}
