// Owns the canvas. It draws a frame when the picture or the camera has changed, and at no other time.
import { Vector3 } from 'three';
import { fill, html } from '../dom.js';
import { extentOf } from '../geometry/terrain.js';
import { GlPainter } from '../gl/painter.js';
import { PICTURE_KEYS, pictureOf } from '../picture/compose.js';
import type { Painter, Picture } from '../picture/picture.js';
import { store } from '../state/state.js';
import { memo } from '../state/store.js';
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
    painter.canvas.addEventListener('webglcontextlost', () => store.update({ hasWebGl: false }));
    painter.canvas.addEventListener('webglcontextrestored', () => store.update({ hasWebGl: true }));
    return painter;
  } catch {
    store.update({ hasWebGl: false });
  }
}

export class Stage {
  /** Takes the pointer and the keys, whichever canvas is in it. */
  readonly surface = html('div', {
    class: 'surface',
    tabindex: 0,
    role: 'application',
    'aria-label': 'Map',
    'aria-describedby': 'hint',
  });
  readonly rig = new CameraRig(this.surface);
  readonly framing = new Framing(this.rig);
  private readonly webGl = memo(startWebGl);
  private flat?: Painter;
  private readonly overlays: ((picture: Picture) => void)[] = [];
  private request?: number;
  private saving?: number;
  private waiting?: number;
  private frames = 0;

  constructor() {
    const { rig, framing, surface } = this;
    let isDragged = false;
    rig.controls.addEventListener('start', () => (isDragged = true));
    rig.controls.addEventListener('end', () => (isDragged = false));
    rig.controls.addEventListener('change', () => {
      if (isDragged) framing.noteMove();
      this.redraw();
    });
    new ResizeObserver(() => this.resize()).observe(surface);
    store.watch(['isTopView', 'hasWebGl'], ({ isTopView, hasWebGl }) => {
      rig.setTopView(isTopView || !hasWebGl);
      framing.refit();
      this.redraw();
    });
    store.watch(['terrain', 'plan', 'search'], ({ terrain, plan, search }) => {
      // The record of the search comes with the final plan.
      if (terrain) framing.follow(terrain, search && plan);
    });
    store.watch(['terrain', 'layout'], ({ terrain, layout }) => {
      if (layout === terrain?.layout) this.stopWaiting();
      else this.waiting ??= window.setTimeout(() => this.stopWaiting(), EDIT_WAIT_MS);
    });
    store.watch(PICTURE_KEYS, () => this.redraw());
    setTimeout(this.webGl, WEBGL_DELAY_MS);
  }

  /** For what is laid over the canvas, and must move with the camera. */
  onFrame(place: (picture: Picture) => void): void {
    this.overlays.push(place);
  }

  redraw(): void {
    if (this.waiting === undefined) this.request ??= requestAnimationFrame(() => this.draw());
  }

  /** Draws at once. The canvas can be read only until the end of this task. */
  draw(): HTMLCanvasElement | undefined {
    const { rig, surface } = this;
    const webGl = this.webGl();
    cancelAnimationFrame(this.request ?? 0);
    this.request = undefined;
    const picture = pictureOf(store.state);
    if (!picture) return undefined;

    const { terrain } = picture;
    const half = new Vector3(...extentOf(terrain), terrain.relief).divideScalar(2);
    rig.enclose(
      new Vector3(...terrain.origin, terrain.base).add(half),
      2 * half.length() + 4 * terrain.layout.blocks.size,
    );
    const painter = (store.state.hasWebGl && webGl) || (this.flat ??= new FlatPainter());
    fill(surface, painter.canvas);
    const drawCalls = painter.paint(picture, rig.camera, rig.size.x, rig.size.y);
    for (const place of this.overlays) place(picture);
    // For the tests and the benchmark.
    if (this.frames === 0) performance.mark('first frame');
    if (picture.pieces.length > 0 && !Number(surface.dataset.pieces)) performance.mark('first pieces');
    Object.assign(surface.dataset, { frames: ++this.frames, drawCalls, pieces: picture.pieces.length });

    clearTimeout(this.saving);
    this.saving = window.setTimeout(() => this.framing.save(), SAVE_DELAY_MS);
    return painter.canvas;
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
