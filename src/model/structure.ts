import type { Point } from './grid.js';

export const TOPS = ['block', 'wedgeUp', 'wedgeDown', 'none'] as const;
export type Top = (typeof TOPS)[number];

export type Landing = 'start' | 'end';

export interface Column {
  center: Point;
  ground: number;
  pieces: number;
  top: Top;
}

/** A straight row of columns between two landings, as it stands in a plan. */
export interface Structure {
  from: number;
  to: number;
  blocks: number;
  direction: Point;
  /** The centres of the landings, on regions `from` and `to`. */
  start: Point;
  end: Point;
  columns: Column[];
}

/** A structure apart from the numbers of its regions, which change with the map. */
export type Placed = Omit<Structure, 'from' | 'to'>;

/** Without any other keys that it may have. */
export const placedOf = ({ blocks, direction, start, end, columns }: Placed): Placed => ({
  blocks,
  direction,
  start,
  end,
  columns,
});

/** A column's levels at its near and far end, along the structure's direction. */
export const levelsOf = ({ pieces, top }: Pick<Column, 'pieces' | 'top'>): [near: number, far: number] => [
  top === 'wedgeUp' ? pieces - 1 : pieces,
  top === 'wedgeDown' ? pieces - 1 : pieces,
];

export const topOf = (near: number, far: number): Top =>
  near < far ? 'wedgeUp' : near > far ? 'wedgeDown' : near > 0 ? 'block' : 'none';
