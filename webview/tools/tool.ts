import type { Ray } from 'three';
import type { DrawnTerrain } from '../geometry/terrain.js';
import type { TerrainHit } from '../geometry/picking.js';

/** Where the mouse points, or the keyboard's crosshair. */
export interface Pointer {
  terrain: DrawnTerrain;
  ray: Ray;
  hit?: TerrainHit;
}

/** It shows a preview while it moves, and makes one edit when it ends. */
export interface Drag {
  move(pointer: Pointer): void;
  end(): void;
}

export interface Tool {
  label: string;
  key: string;
  hint: string;
  /** Without a drag, the camera takes the gesture. */
  press?(pointer: Pointer): Drag | undefined;
  click?(pointer: Pointer): void;
  hover?(pointer?: Pointer): void;
}
