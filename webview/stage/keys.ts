// Undo and redo are not here: they are VS Code's, and handling them too would undo twice.
import type { Point } from '../../src/model/grid.js';
import { angleOf } from '../geometry/shapes.js';
import { select } from '../state/selection.js';
import { selectedShape, state, type ToolName } from '../state/state.js';
import { ANGLE_STEP, moved, raised, turnedTo } from '../tools/reshape.js';
import { changeSelected, deleteSelected, duplicateSelected } from '../tools/shape-actions.js';
import { cellOf, heightStepOf } from '../tools/snap.js';
import { chooseTool, TOOLS } from '../tools/tools.js';
import type { Gestures } from './gestures.js';
import type { Stage } from './stage.js';

type Action = (() => void) | undefined;

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const [ORBIT_RADIANS, PAN_PIXELS, ZOOM_FACTOR] = [Math.PI / 24, 24, 0.85];

/** The axis of the map that comes nearest to a direction on the screen. */
function alongMap({ rig }: Stage, [right, up]: Point): Point {
  const [x, y] = rig.camera.matrixWorld.elements;
  const [cos, sin] = Math.abs(x) > Math.abs(y) ? [Math.sign(x), 0] : [0, Math.sign(y)];
  return [right * cos - up * sin, right * sin + up * cos];
}

/** On many keyboards a bracket needs AltGr, which reports Ctrl and Alt. */
const isChord = ({ key, ctrlKey, metaKey, altKey }: KeyboardEvent) =>
  (ctrlKey || metaKey || altKey) && !'[]'.includes(key);

/** Whether a control outside the map has its own use for a key. */
function isTaken({ key, target, defaultPrevented }: KeyboardEvent): boolean {
  const steered = key in ARROWS ? ', [role=toolbar], vscode-panel-tab' : '';
  return (
    defaultPrevented || (target as Element).closest(`vscode-text-field, vscode-dropdown, input${steered}`) !== null
  );
}

function perform(event: KeyboardEvent, action: () => void): void {
  event.preventDefault();
  event.stopPropagation();
  action();
}

function shapeAction(stage: Stage, event: KeyboardEvent): Action {
  const { key, shiftKey, altKey } = event;
  if (!selectedShape.value) return undefined;
  if (isChord(event)) return key === 'd' && !altKey ? duplicateSelected : undefined;
  const steps = shiftKey ? 4 : 1;
  const [dx, dy] = alongMap(stage, ARROWS[key] ?? [0, 0]);
  const turn = { '[': 1, ']': -1 }[key];
  const rise = { PageUp: steps, PageDown: -steps }[key];
  if (dx || dy)
    return () =>
      changeSelected((shape, terrain) =>
        moved(terrain, shape, [dx * steps * cellOf(terrain), dy * steps * cellOf(terrain)]),
      );
  if (turn) return () => changeSelected((shape) => turnedTo(shape, angleOf(shape) + turn * ANGLE_STEP));
  if (rise) return () => changeSelected((shape, terrain) => raised(terrain, shape, rise * heightStepOf(terrain)));
  return key === 'Delete' || key === 'Backspace' ? deleteSelected : undefined;
}

function cameraAction({ rig, framing }: Stage, { key, shiftKey }: KeyboardEvent): Action {
  const { controls } = rig;
  const [dx, dy] = ARROWS[key] ?? [0, 0];
  const zoom = { '+': ZOOM_FACTOR, '=': ZOOM_FACTOR, '-': 1 / ZOOM_FACTOR }[key];
  if (!dx && !dy && !zoom) return key === 'f' ? () => framing.fit() : undefined;
  return () => {
    framing.noteMove();
    if (zoom) rig.pose = { ...rig.pose, reach: rig.pose.reach * zoom };
    else if (shiftKey || rig.isTopView) controls.pan(-dx * PAN_PIXELS, dy * PAN_PIXELS);
    else if (dx) controls.rotateLeft(-dx * ORBIT_RADIANS);
    else controls.rotateUp(dy * ORBIT_RADIANS);
  };
}

export function followKeys(stage: Stage, gestures: Gestures): void {
  const stepBack = () => {
    if (gestures.cancel()) return;
    if (state.selection.value) select();
    else chooseTool('inspect');
  };
  const others: Record<string, Action> = {
    Enter: () => gestures.clickAtCentre(),
    Escape: stepBack,
    t() {
      state.isTopView.value = !state.isTopView.value;
    },
    ...Object.fromEntries(Object.entries(TOOLS).map(([name, { key }]) => [key, () => chooseTool(name as ToolName)])),
  };

  stage.surface.addEventListener('keydown', (event) => {
    const hasShape = selectedShape.value !== undefined;
    const action = shapeAction(stage, event) || (!isChord(event) && (cameraAction(stage, event) || others[event.key]));
    if (!action) return;
    perform(event, action);
    if (event.key in ARROWS && !hasShape) gestures.hover(gestures.pointerAtCentre());
  });
  // A shape that is chosen in the list, or made with a button, leaves the focus there.
  document.addEventListener('keydown', (event) => {
    const action = !isTaken(event) && shapeAction(stage, event);
    if (action) perform(event, action);
  });
}
