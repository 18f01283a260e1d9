import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Picture } from '../picture/picture.js';
import type { Stage } from './stage.js';

/** For what lies over the canvas and moves with the camera: `place` runs at each frame, and a render asks for one. */
export function useFrame(stage: Stage, place: (picture: Picture) => void): void {
  const latest = useRef(place);
  useLayoutEffect(() => stage.onFrame((picture) => latest.current(picture)), [stage]);
  useLayoutEffect(() => {
    latest.current = place;
    stage.redraw();
  });
}
