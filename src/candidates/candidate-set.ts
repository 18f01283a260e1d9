import { addTo } from '../base/collections.js';
import { inCells } from '../model/grid.js';
import type { RuledMap } from '../terrain/terrain.js';
import type { Candidate } from './candidate.js';

/** Places closer than one part in this many of a cell are the same. */
const GRAIN = 64;

interface Marks {
  landing: number;
  otherLanding: number;
  middle: number;
}

/** Tells a candidate from those before it by its landings and the middle of its columns, from whichever end it was found. */
export class CandidateSet {
  /** By the place of one landing. Numbers, since making a string for each candidate is slow. */
  private readonly known = new Map<number, Marks[]>();

  constructor(private readonly ruled: RuledMap) {}

  has(candidate: Candidate): boolean {
    return this.holds(this.marksOf(candidate));
  }

  addIfNew(candidate: Candidate): boolean {
    const marks = this.marksOf(candidate);
    if (this.holds(marks)) return false;
    addTo(this.known, marks.landing, marks);
    return true;
  }

  private holds({ landing, otherLanding, middle }: Marks): boolean {
    return (
      this.known.get(landing)?.some((other) => other.otherLanding === otherLanding && other.middle === middle) === true
    );
  }

  private marksOf({ start, end, firstColumn, direction, columnCount }: Candidate): Marks {
    const half = ((columnCount - 1) * this.ruled.rules.block.length) / 2;
    const first = this.placeOf(start[0], start[1]);
    const last = this.placeOf(end[0], end[1]);
    const middle = this.placeOf(firstColumn[0] + direction[0] * half, firstColumn[1] + direction[1] * half);
    return { landing: Math.min(first, last), otherLanding: Math.max(first, last), middle };
  }

  private placeOf(x: number, y: number): number {
    const { map } = this.ruled;
    const across = Math.round(inCells(map, x - map.origin[0]) * GRAIN);
    return across + GRAIN * map.columns * Math.round(inCells(map, y - map.origin[1]) * GRAIN);
  }
}
