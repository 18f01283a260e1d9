// Moves the camera smoothly, so that the eye can follow where it goes.
import { MathUtils, Vector3 } from 'three';
import { animate, prefersStillness } from '../state/playback.js';
import type { CameraRig, Pose } from './camera.js';

const SECONDS = 0.5;

/** The camera goes round its target, not over it. */
export function poseBetween(from: Pose, to: Pose, share: number): Pose {
  const [start, end] = [from, to].map(({ direction: [x, y, z] }) => ({ around: Math.atan2(y, x), up: Math.asin(z) }));
  const turn = MathUtils.euclideanModulo(end.around - start.around + Math.PI, 2 * Math.PI) - Math.PI;
  const [around, up] = [start.around + share * turn, MathUtils.lerp(start.up, end.up, share)];
  return {
    target: new Vector3(...from.target).lerp(new Vector3(...to.target), share).toArray(),
    direction: [Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up)],
    reach: from.reach * (to.reach / from.reach) ** share,
  };
}

export class Glide {
  /** Where the camera is on its way to. */
  destination?: Pose;

  constructor(private readonly rig: CameraRig) {}

  /** Goes to where `move` puts the camera. It starts from where an earlier glide was to end. */
  after(move: () => void): void {
    const { rig } = this;
    const from = rig.pose;
    if (this.destination) rig.pose = this.destination;
    move();
    const to = rig.pose;
    this.stop();
    if (prefersStillness() || JSON.stringify(from) === JSON.stringify(to)) return;
    this.destination = to;
    animate((seconds) => {
      if (this.destination !== to) return false;
      rig.pose = poseBetween(from, to, MathUtils.smoothstep(seconds, 0, SECONDS));
      if (seconds >= SECONDS) this.stop();
      return seconds < SECONDS;
    });
  }

  stop(): void {
    this.destination = undefined;
  }
}
