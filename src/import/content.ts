import type { Point } from '../model/grid.js';
import type { Unit } from '../model/units.js';
import type { Axis } from './axes.js';

export type Vector = [x: number, y: number, z: number];

interface Described {
  /** The format, in words for people. */
  format: string;
  /** The unit that the file or its format states. */
  unit?: Unit;
  /** What the reader left out or had to interpret. */
  notes?: string[];
}

/** A run of a mesh's triangles, which lasts until the next one begins. */
export interface ModelObject {
  firstTriangle: number;
  /** As the file has them, the likeliest first: its own, and those of the groups that hold it. */
  names: string[];
}

/** A point cloud, or with `triangles` a mesh, in the file's own frame and unit. */
export interface Geometry extends Described {
  kind: 'geometry';
  /** x, y and z of each point in turn. A cloud's are all finite, and so are those that a triangle uses. */
  points: Float64Array;
  /** Three points each, anticlockwise when seen from outside. */
  triangles?: Uint32Array;
  /** In the order of their triangles, where the format has names. */
  objects?: ModelObject[];
  /** Set when the points are the centres of cubes with this side. */
  voxelSize?: number;
  /** Whether a place was seen to be empty. Only a file of voxels records that. */
  isFree?: (x: number, y: number, z: number) => boolean;
  /** The up axis that most files of the format have, when that is not z. */
  usualUp?: Axis;
  /** Whether the format prescribes that axis and metres. Not every exporter obeys, so it is only a strong hint. */
  isPrescribed?: boolean;
}

/** An image or a table of heights. Row 0 is the top. */
export interface Table extends Described {
  kind: 'table';
  columns: number;
  rows: number;
  /** NaN is unknown. */
  values: Float64Array;
  /** Set when the values are shades and not lengths: the value of white. */
  white?: number;
  /** Where the cells lie, in the file's unit, if the file says. */
  placement?: { cellSize: number; origin: Point };
}

/** What a reader makes of a file. */
export type FileContent = Geometry | Table;

/** Hears of each file that the imported one refers to, before it is looked for. */
export type OnSideFile = (path: string) => void;

export type Reader = (bytes: Buffer, path: string, onSideFile?: OnSideFile) => FileContent | Promise<FileContent>;
