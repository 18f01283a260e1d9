// Owns the canvas. It draws a frame when the picture or the camera has changed, and at no other time.
import { effect } from '@preact/signals';
import { Vector3 } from 'three';
import { extentOf, summitOf } from '../geometry/terrain.js';
import { GlPainter } from '../gl/painter.js';
import { memo } from '../memo.js';
import { currentPicture } from '../picture/compose.js';
import type { Painter, Picture } from '../picture/picture.js';
import { showsTopView, state } from '../state/state.js';
import { CameraRig } from './camera.js';
import { FlatPainter } from './flat-painter.js';
import { Framing } from './framing.js';

const SAVE_DELAY_MS = 100;
/** An edit's plan mostly comes within this time, and a frame drawn before it would only hold it up. */
const EDIT_WAIT_MS = 150;
/** In a browser the workbench shares this thread, and needs it to ask for the result before WebGL takes it up. */
const WEBGL_DELAY_MS = 50;

function startWebGl(): Painter | undefined {
  try {
    const painter = new GlPainter();
    painter.canvas.addEventListener('webglcontextlost', () => (state.hasWebGl.value = false));
    painter.canvas.addEventListener('webglcontextrestored', () => (state.hasWebGl.value = true));
    return painter;
  } catch {
    state.hasWebGl.value = false;
  }
}

export class Stage {
  readonly rig: CameraRig;
  readonly framing: Framing;
  private readonly webGl = memo(startWebGl);
  private readonly flat = memo(() => new FlatPainter());
  private readonly overlays = new Set<(picture: Picture) => void>();
  private request?: number;
  private saving?: number;
  private waiting?: number;
  private frames = 0;

  /** The `surface` takes the pointer and the keys, whichever canvas is in it. */
  constructor(readonly surface: HTMLElement) {
    this.rig = new CameraRig(surface);
    this.framing = new Framing(this.rig);
    const { rig, framing } = this;
    let isDragged = false;
    rig.controls.addEventListener('start', () => {
      isDragged = true;
      framing.glide.stop();
    });
    rig.controls.addEventListener('end', () => (isDragged = false));
    rig.controls.addEventListener('change', () => {
      if (isDragged) framing.noteMove();
      this.redraw();
    });
    new ResizeObserver(() => this.resize()).observe(surface);
    showsTopView.subscribe((isTopView) => {
      rig.setTopView(isTopView);
      framing.refit();
      this.redraw();
    });
    effect(() =>
      state.editableMap.value === state.terrain.value?.editableMap ? this.stopWaiting() : this.waitForEdit(),
    );
    // The painter changes with it.
    state.hasWebGl.subscribe(() => this.redraw());
    currentPicture.subscribe(() => this.redraw());
    setTimeout(this.webGl, WEBGL_DELAY_MS);
  }

  /** For what is laid over the canvas, and must move with the camera. Returns a function that ends it. */
  onFrame(place: (picture: Picture) => void): () => void {
    this.overlays.add(place);
    return () => this.overlays.delete(place);
  }

  redraw(): void {
    if (this.waiting === undefined) this.request ??= requestAnimationFrame(() => this.draw());
  }

  /** Draws at once. The canvas can be read only until the end of this task. */
  draw(): HTMLCanvasElement | undefined {
    const { rig, surface } = this;
    const webGl = this.webGl();
    this.cancelFrame();
    const picture = currentPicture.value;
    if (!picture) return undefined;

    const { terrain } = picture;
    const half = new Vector3(...extentOf(terrain), summitOf(terrain)).divideScalar(2);
    rig.enclose(new Vector3(...terrain.origin, terrain.base).add(half), 2 * half.length() + 4 * terrain.block.width);
    const painter = (state.hasWebGl.value && webGl) || this.flat();
    if (surface.firstChild !== painter.canvas) surface.replaceChildren(painter.canvas);
    const drawCalls = painter.paint(picture, rig.camera, rig.size.x, rig.size.y);
    for (const place of this.overlays) place(picture);
    // For the tests and the benchmark.
    if (this.frames === 0) performance.mark('first frame');
    if (picture.pieces.length > 0 && !Number(surface.dataset.pieces)) performance.mark('first pieces');
    this.frames++;
    Object.assign(surface.dataset, { frames: this.frames, drawCalls, pieces: picture.pieces.length });

    clearTimeout(this.saving);
    this.saving = window.setTimeout(() => this.framing.save(), SAVE_DELAY_MS);
    return painter.canvas;
  }

  private cancelFrame(): void {
    cancelAnimationFrame(this.request ?? 0);
    this.request = undefined;
  }

  private waitForEdit(): void {
    this.cancelFrame();
    this.waiting ??= window.setTimeout(() => this.stopWaiting(), EDIT_WAIT_MS);
  }

  private stopWaiting(): void {
    clearTimeout(this.waiting);
    this.waiting = undefined;
    this.redraw();
  }

  private resize(): void {
    const { clientWidth, clientHeight } = this.surface;
    if (clientWidth === 0 || clientHeight === 0) return;
    this.rig.resize(clientWidth, clientHeight);
    this.framing.refit();
    this.redraw();
  }
}
