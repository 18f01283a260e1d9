// What is to be drawn, in terms that both the WebGL painter and the flat one understand.
import type { Matrix4, OrthographicCamera, PerspectiveCamera } from 'three';
import type { Point3 } from '../../src/protocol/view.js';
import type { WallTiles } from '../geometry/cutaway.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import type { Palette } from './palette.js';

/** A unit cube, or a wedge that rises along its x, about its centre. Its place is from the terrain's origin and base. */
export interface Solid {
  form: 'block' | 'wedge';
  matrix: Matrix4;
  colour: string;
}

/** Lines and faces in the map's own coordinates. Where the terrain hides them they show faintly. */
export interface Mark {
  colour: string;
  lines?: Point3[][];
  /** In pixels. */
  width?: number;
  /** Convex. */
  faces?: Point3[][];
  opacity?: number;
  /** Its faces show in full through whatever hides them. */
  isOnTop?: boolean;
  /** Its faces show only through the terrain that hides them. */
  isOnlyWhereHidden?: boolean;
  /** Of its lines, where they are hidden. */
  hiddenOpacity?: number;
  /** The length of a dash of its lines, where they are hidden. Without it they are unbroken. */
  hiddenDash?: number;
}

/** Many thin lines, as pairs of points from the terrain's origin and base. */
export interface Hairlines {
  colour: string;
  segments: Float32Array;
}

/** A part keeps its identity until it changes, so a painter rebuilds only what it must. */
export interface Picture {
  terrain: DrawnTerrain;
  palette: Palette;
  surface: Uint8ClampedArray<ArrayBuffer>;
  /** The same with the floor beneath each overhang in place of its top. */
  groundSurface: Uint8ClampedArray<ArrayBuffer>;
  /** The height above the terrain's base at which the scene is cut, or Infinity. */
  cut: number;
  /** Absent when the map has no walls. */
  wallTiles?: WallTiles;
  /** Whether the walls that hide nothing stand at their full height. */
  raisesWalls: boolean;
  showsCliffs: boolean;
  /** Painted on the terrain, and so under the solids. */
  groundMarks: Mark[];
  pieces: Solid[];
  robot: Solid[];
  marks: Mark[];
  hairlines: Hairlines[];
}

export type ViewCamera = PerspectiveCamera | OrthographicCamera;

export interface Painter {
  readonly canvas: HTMLCanvasElement;
  /** Returns the number of draw calls that it took. */
  paint(picture: Picture, camera: ViewCamera, width: number, height: number): number;
}
