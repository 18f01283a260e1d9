// Shares the pointer between the active tool and the camera.
import { batch } from '@preact/signals';
import type { Vector2 } from 'three';
import { pickTerrain } from '../geometry/picking.js';
import { currentPicture } from '../picture/compose.js';
import { sightOf } from '../picture/sight.js';
import { drawnCut } from '../state/drawn-terrain.js';
import { state } from '../state/state.js';
import type { Drag, Pointer } from '../tools/tool.js';
import { activeTool } from '../tools/tools.js';
import type { Stage } from './stage.js';

/** A press that moves fewer pixels than this is a click. */
const SLACK = 4;

export class Gestures {
  private press?: { pixel: Vector2; hasMoved: boolean; drag?: Drag };

  constructor(
    private readonly stage: Stage,
    private readonly onPoint: (pointer?: Pointer) => void,
  ) {
    const { surface } = stage;
    // Capturing puts the tool ahead of the camera's controls.
    surface.addEventListener(
      'pointerdown',
      (event) => this.begin(event, (pointer) => activeTool.value.press?.(pointer)),
      true,
    );
    surface.addEventListener('pointermove', (event) => this.move(event));
    surface.addEventListener('pointerup', (event) => this.end(event));
    surface.addEventListener('pointercancel', () => this.cancel());
    surface.addEventListener('pointerleave', () => !this.press && this.hover());
  }

  /** Starts a gesture from a press on the map or on a handle. */
  begin(event: PointerEvent, dragOf: (pointer: Pointer) => Drag | undefined): void {
    const { surface, rig } = this.stage;
    // First, so that a field which is being typed in is done before the selection changes.
    surface.focus({ focusVisible: false } as FocusOptions);
    const pixel = rig.pixelOf(event);
    const pointer = this.pointerAt(pixel);
    if (event.button !== 0 || event.altKey || !pointer) return;
    this.press = { pixel, hasMoved: false, drag: dragOf(pointer) };
    if (!this.press.drag) return;
    event.stopImmediatePropagation();
    event.preventDefault();
    surface.setPointerCapture(event.pointerId);
  }

  /** Whether there was a drag to give up. */
  cancel(): boolean {
    const wasDragging = this.press?.drag !== undefined;
    this.press = undefined;
    state.preview.value = undefined;
    return wasDragging;
  }

  /** The keyboard's way to use a tool. */
  clickAtCentre(): void {
    const pointer = this.pointerAtCentre();
    if (!pointer) return;
    batch(() => this.finish(activeTool.value.press?.(pointer), pointer));
  }

  pointerAtCentre(): Pointer | undefined {
    return this.pointerUnderCut(this.stage.rig.size.clone().divideScalar(2));
  }

  hover(pointer?: Pointer): void {
    activeTool.value.hover?.(pointer);
    this.onPoint(pointer);
  }

  /** For pointing and clicking: its ray begins at the cut, and so misses the pieces that are cut off. */
  private pointerUnderCut(pixel: Vector2): Pointer | undefined {
    const pointer = this.pointerAt(pixel);
    if (!pointer) return undefined;
    const { terrain, ray, hit } = pointer;
    const skipped = (terrain.base + drawnCut.value - ray.origin.z) / ray.direction.z;
    if (!(ray.direction.z < 0 && skipped > 0)) return pointer;
    return { terrain, ray: ray.recast(skipped), hit: hit && { ...hit, distance: hit.distance - skipped } };
  }

  private pointerAt(pixel: Vector2): Pointer | undefined {
    const [picture, { rig }] = [currentPicture.value, this.stage];
    if (!picture) return undefined;
    const [{ terrain }, ray] = [picture, rig.rayThrough(pixel)];
    return { terrain, ray, hit: pickTerrain(terrain, ray, sightOf(picture, rig.camera)) };
  }

  private move(event: PointerEvent): void {
    const { press } = this;
    const pixel = this.stage.rig.pixelOf(event);
    if (!press) return this.hover(event.buttons ? undefined : this.pointerUnderCut(pixel));
    press.hasMoved ||= pixel.distanceTo(press.pixel) > SLACK;
    if (press.hasMoved) press.drag?.move(this.pointerAt(pixel)!);
  }

  private end(event: PointerEvent): void {
    const { press } = this;
    if (!press || event.button !== 0) return;
    batch(() => this.finish(press.drag, press.hasMoved ? undefined : this.pointerUnderCut(press.pixel)));
  }

  private finish(drag?: Drag, click?: Pointer): void {
    if (drag) drag.end();
    else if (click) activeTool.value.click?.(click);
    this.cancel();
  }
}
