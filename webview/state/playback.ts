// The two things that move by themselves: the robot on its route, and the build.
import { action, computed, signal } from '@preact/signals';
import { lengthOfPath } from '../geometry/path.js';
import { answers, buildSteps, state } from './state.js';

const ROBOT_WIDTHS_A_SECOND = 9;
const PIECES_A_SECOND = 4;
const LONGEST_SECONDS = { drive: 8, build: 15 };

export const prefersStillness = () =>
  matchMedia('(prefers-reduced-motion: reduce)').matches || document.body.classList.contains('vscode-reduce-motion');

/** Calls `step` with the seconds since now on every frame, until it returns false. */
export function animate(step: (seconds: number) => boolean): void {
  const start = performance.now();
  const frame = () => step((performance.now() - start) / 1000) && requestAnimationFrame(frame);
  frame();
}

let drives = 0;

export function drive(): void {
  const [route, editableMap] = [answers.route.value, state.editableMap.value];
  const thisDrive = ++drives;
  if (!route || !editableMap || prefersStillness()) {
    state.driven.value = 1;
    return;
  }
  const widths = lengthOfPath(route.points) / editableMap.robot.width;
  const duration = Math.min(LONGEST_SECONDS.drive, 0.3 + widths / ROBOT_WIDTHS_A_SECOND);
  animate((seconds) => {
    if (thisDrive !== drives) return false;
    state.driven.value = Math.min(1, seconds / duration);
    return seconds < duration;
  });
}

export function driveEachRoute(): void {
  answers.route.subscribe(drive);
}

/** Tells one playing of the build from the next, whose frames may overlap. */
const playing = signal<symbol>();

export const isBuildPlaying = computed(() => playing.value !== undefined);

function showPlanAlone(): void {
  const { selection, bookmark, layers } = state;
  selection.value = undefined;
  bookmark.value = undefined;
  if (!layers.value.plan) layers.value = { ...layers.value, plan: true };
}

export const showBuilt = action((steps: number): void => {
  showPlanAlone();
  state.built.value = steps < buildSteps.value ? steps : undefined;
});

export function pauseBuild(): void {
  playing.value = undefined;
}

/**
 * Places the pieces one after another, until it is paused or something else moves the build on.
 * With reduced motion it places one piece.
 */
export const playBuild = action((): void => {
  const total = buildSteps.value;
  const first = state.built.value ?? 0;
  const speed = Math.max(PIECES_A_SECOND, total / LONGEST_SECONDS.build);
  const thisPlaying = Symbol();
  let shown = state.built.value;
  showPlanAlone();
  playing.value = thisPlaying;
  animate((seconds) => {
    if (playing.value !== thisPlaying) return false;
    const isUndisturbed = state.built.value === shown;
    if (isUndisturbed) {
      const built = first + (prefersStillness() ? 1 : Math.floor(seconds * speed));
      shown = built < total ? built : undefined;
      state.built.value = shown;
    }
    const goesOn = isUndisturbed && shown !== undefined && !prefersStillness();
    if (!goesOn) pauseBuild();
    return goesOn;
  });
});
