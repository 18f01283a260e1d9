// The two things that move by themselves: the robot on its route, and the build.
import { lengthOfPath } from '../geometry/path.js';
import { store } from './state.js';

const ROBOT_WIDTHS_A_SECOND = 9;
const PIECES_A_SECOND = 4;
const LONGEST_SECONDS = { drive: 8, build: 15 };

const prefersStillness = () =>
  matchMedia('(prefers-reduced-motion: reduce)').matches || document.body.classList.contains('vscode-reduce-motion');

/** Calls `step` with the seconds since now on every frame, until it returns false. */
function animate(step: (seconds: number) => boolean): void {
  const start = performance.now();
  const frame = () => step((performance.now() - start) / 1000) && requestAnimationFrame(frame);
  frame();
}

let drives = 0;

export function drive(): void {
  const { route, layout } = store.state;
  const thisDrive = ++drives;
  if (!route || !layout || prefersStillness()) return store.update({ driven: 1 });
  const widths = lengthOfPath(route.points) / layout.robot.width;
  const duration = Math.min(LONGEST_SECONDS.drive, 0.3 + widths / ROBOT_WIDTHS_A_SECOND);
  animate((seconds) => {
    if (thisDrive !== drives) return false;
    store.update({ driven: Math.min(1, seconds / duration) });
    return seconds < duration;
  });
}

/**
 * Places the pieces one after another, until `isWanted` fails or something else moves the build on.
 * With reduced motion it places one piece.
 */
export function playBuild(isWanted: () => boolean, onEnd: () => void): void {
  const total = store.state.plan?.blocks ?? 0;
  const first = store.state.built ?? 0;
  const speed = Math.max(PIECES_A_SECOND, total / LONGEST_SECONDS.build);
  let shown: number | undefined = store.state.built;
  animate((seconds) => {
    const isPlaying = isWanted() && store.state.built === shown;
    if (isPlaying) {
      const built = first + (prefersStillness() ? 1 : Math.floor(seconds * speed));
      shown = built < total ? built : undefined;
      if (shown !== store.state.built) store.update({ built: shown });
    }
    const goesOn = isPlaying && shown !== undefined && !prefersStillness();
    if (!goesOn) onEnd();
    return goesOn;
  });
}

export const driveEachRoute = (): void => store.watch(['route'], drive);
