import type { Point } from '../model/grid.js';
import { billOf } from '../model/pieces.js';
import { Rules } from '../model/rules.js';
import { type Column, type Landing, levelsOf, type Structure, topOf } from '../model/structure.js';

/** A valid structure that the search may choose. */
export interface Candidate extends Omit<Structure, 'columns'> {
  /** The centre of its first column. */
  firstColumn: Point;
  columnCount: number;
  /** The patches that its landings open onto. */
  anchors: [number, number];
  /** For each column: its ground, its near level and its far level. Flat, since a map has very many candidates. */
  profile: number[];
  /** Those of its `blocks` that are wedges. */
  wedges: number;
  /** Set when the robot can build it from this landing alone. */
  onlyApproach?: Landing;
  /** How far below the other landing a column would then stand. */
  barredDrop?: number;
  /** For one that stands already, and so takes no `blocks`: its index in the map's `built`. */
  entry?: number;
  /** It is to be chosen before others that are as good. */
  isFavoured?: boolean;
}

export const groundUnder = ({ profile }: Candidate, column: number): number => profile[3 * column];

/** `end` is 0 for the column's near end and 1 for its far end. */
export const levelAt = ({ profile }: Candidate, column: number, end: 0 | 1): number => profile[3 * column + 1 + end];

export function candidateFrom(structure: Structure, anchors: [number, number]): Candidate {
  const { from, to, blocks, direction, start, end, columns } = structure;
  const profile = columns.flatMap((column) => [column.ground, ...levelsOf(column)]);
  const { wedges } = billOf([structure]);
  const [firstColumn, columnCount] = [columns[0].center, columns.length];
  return { from, to, blocks, wedges, direction, start, end, firstColumn, columnCount, anchors, profile };
}

/** A stopped run converts thousands of these in cold code, where unpacking arrays is slow. */
export function structureOf(candidate: Candidate, rules: Rules): Structure {
  const { from, to, blocks, direction, start, end, firstColumn, columnCount } = candidate;
  const along = (point: Point, columnsAhead: number): Point => [
    rules.withoutNoise(point[0] + direction[0] * columnsAhead * rules.block.length),
    rules.withoutNoise(point[1] + direction[1] * columnsAhead * rules.block.length),
  ];
  const columns: Column[] = [];
  for (let i = 0; i < columnCount; i++) {
    const near = levelAt(candidate, i, 0);
    const far = levelAt(candidate, i, 1);
    const ground = rules.withoutNoise(groundUnder(candidate, i));
    columns.push({ center: along(firstColumn, i), ground, pieces: Math.max(near, far), top: topOf(near, far) });
  }
  return { from, to, blocks, direction: [...direction], start: along(start, 0), end: along(end, 0), columns };
}
