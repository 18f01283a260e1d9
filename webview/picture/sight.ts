// What is taken away so that the room can be seen: all above the cut, and the walls on the camera's side.
import { Vector3 } from 'three';
import { cutawayOf, type WallTiles } from '../geometry/cutaway.js';
import type { Sight } from '../geometry/picking.js';
import { memo } from '../memo.js';
import type { Picture, ViewCamera } from './picture.js';

/** A camera whose direction has less than this share that is level looks straight down. */
const LEAST_TILT = 0.01;
/** Panning and zooming turn the camera by a rounding error, which is not worth a new cutaway. */
const STEPS_A_RADIAN = 1000;

const cutawayAt = memo((tiles: WallTiles, angle?: number) =>
  cutawayOf(tiles, angle === undefined ? angle : [Math.cos(angle), Math.sin(angle)]),
);

/** The cutaway keeps its identity until the camera turns. */
export function sightOf({ cut, wallTiles, raisesWalls }: Picture, camera: ViewCamera): Sight {
  if (!wallTiles) return { cut };
  const { x, y } = camera.getWorldDirection(new Vector3());
  const angle = Math.round(Math.atan2(y, x) * STEPS_A_RADIAN) / STEPS_A_RADIAN;
  return { cut, cutaway: cutawayAt(wallTiles, raisesWalls && Math.hypot(x, y) >= LEAST_TILT ? angle : undefined) };
}
