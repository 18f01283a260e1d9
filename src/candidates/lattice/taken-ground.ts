import Flatbush from 'flatbush';
import { fromCells, type Point } from '../../model/grid.js';
import { rectanglesOverlap } from '../../model/overlap.js';
import type { RuledMap } from '../../terrain/terrain.js';
import type { Candidate } from '../candidate.js';
import { type Placement, rowOf } from './points.js';
import type { Quarry } from './row-walker.js';

/** The rectangles of the structures that stand already. */
export class TakenGround {
  private readonly boxes: Flatbush;

  constructor(
    private readonly ruled: RuledMap,
    private readonly existing: readonly Candidate[],
  ) {
    this.boxes = new Flatbush(existing.length);
    for (const { start, end } of existing) this.boxes.add(...this.boxAround(start, end));
    this.boxes.finish();
  }

  /** The same quarry, without the structures that overlap these. */
  avoidedBy({ mostBlocks, onFound }: Quarry): Quarry {
    let isTightestLost = false;
    return {
      mostBlocks,
      onFound: (found) => {
        found.isTightest ||= isTightestLost;
        const isLost = this.isUnder(found);
        isTightestLost = isLost && found.isTightest;
        if (!isLost) onFound(found);
      },
    };
  }

  private isUnder(placement: Placement): boolean {
    const { map, rules } = this.ruled;
    const { ray, start, end } = rowOf(this.ruled, placement);
    const at = (distance: number) => fromCells(map, ray.x + ray.dx * distance, ray.y + ray.dy * distance);
    const line = { start: at(start), end: at(end), direction: [ray.dx, ray.dy] as Point };
    const near = this.boxes.search(...this.boxAround(line.start, line.end));
    return near.some((index) => rectanglesOverlap(rules, line, this.existing[index]));
  }

  private boxAround(a: Point, b: Point): [number, number, number, number] {
    const reach = this.ruled.rules.block.width * Math.SQRT1_2;
    return [
      Math.min(a[0], b[0]) - reach,
      Math.min(a[1], b[1]) - reach,
      Math.max(a[0], b[0]) + reach,
      Math.max(a[1], b[1]) + reach,
    ];
  }
}
