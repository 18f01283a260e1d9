import { Box2, Vector2, Vector3 } from 'three';
import { fill, html } from '../dom.js';
import type { Ground } from '../geometry/ground.js';
import { pickGround } from '../geometry/picking.js';
import { PIN_KEYS, pinsOf, type Pin } from '../picture/pins.js';
import { select } from '../state/selection.js';
import { store } from '../state/state.js';
import type { CameraRig } from './camera.js';
import type { Stage } from './stage.js';

/** From a pin's point up to its label, in pixels. The first that leaves the label clear of the others is taken. */
const STEMS = [20, 42, 64, 86];
/** One label for this many square pixels keeps a crowded map readable. */
const ROOM_FOR_A_LABEL = 44_000;

/** They take this much at the left and at the top. */
const TOOLBARS = new Vector2(48, 40);

const SPOT_RADIUS = 16;

const labelBoxOf = ({ x, y }: Vector2, stem: number, size: Vector2) =>
  new Box2().setFromCenterAndSize(new Vector2(x, y - stem - size.y / 2), size);

function isBehindGround(rig: CameraRig, ground: Ground, { at }: Pin, pixel: Vector2): boolean {
  const ray = rig.rayThrough(pixel);
  const distance = ray.origin.distanceTo(new Vector3(...at)) - 2 * ground.layout.blocks.size;
  return (pickGround(ground, ray)?.distance ?? Infinity) < distance;
}

/** The lists in the panel say all that the pins do, so screen readers are spared them. */
export function pinLayer(stage: Stage): HTMLElement {
  const { rig } = stage;
  const layer = html('div', { class: 'pins', 'aria-hidden': 'true' });
  let pins: { pin: Pin; element: HTMLElement; size?: Vector2 }[] = [];

  store.watch(PIN_KEYS, (state) => {
    pins = pinsOf(state).map((pin) => {
      const attributes = {
        class: `pin ${pin.kind}${pin.isSelected ? ' selected' : ''}`,
        onclick: () => pin.selects && select(pin.selects),
      };
      return {
        pin,
        element: html('div', attributes, html('b', {}, pin.text), pin.detail && html('span', {}, pin.detail)),
      };
    });
    fill(layer, ...pins.map(({ element }) => element));
    stage.redraw();
  });

  stage.onFrame(() => {
    for (const entry of pins) entry.size ??= new Vector2(entry.element.offsetWidth, entry.element.offsetHeight);
    const view = new Box2(new Vector2(), rig.size);
    const room = new Box2(TOOLBARS, rig.size);
    const most = Math.max(6, (rig.size.x * rig.size.y) / ROOM_FOR_A_LABEL);
    const taken: Box2[] = [];
    // A label should not cover what another one points at.
    const spots = pins.slice(0, most).flatMap(({ pin }) => rig.project(pin.at) ?? []);
    const coversSpot = (box: Box2) => spots.some((spot) => box.distanceToPoint(spot) < SPOT_RADIUS);
    for (const { pin, element, size } of pins) {
      const pixel = rig.project(pin.at);
      const boxes = pixel && view.containsPoint(pixel) ? STEMS.map((stem) => labelBoxOf(pixel, stem, size!)) : [];
      const mustShow = pin.isSelected || pin.kind === 'goal' || pin.kind === 'conflict';
      const mayShow =
        mustShow || (taken.length < most && pixel && !isBehindGround(rig, store.state.ground!, pin, pixel));
      const free = boxes.filter((box) => room.containsBox(box) && !taken.some((other) => other.intersectsBox(box)));
      const clear = free.find((box) => !coversSpot(box)) ?? free[0];
      const box = mayShow ? (clear ?? (mustShow ? boxes[0] : undefined)) : undefined;
      element.classList.toggle('shown', box !== undefined);
      if (!box) continue;
      element.style.translate = `${Math.round(box.min.x)}px ${Math.round(box.min.y)}px`;
      element.style.setProperty('--stem', `${Math.round(pixel!.y - box.max.y)}px`);
      // A label with a longer stem lies behind those that the stem passes.
      element.style.zIndex = `${STEMS.length - boxes.indexOf(box)}`;
      taken.push(box.expandByScalar(2));
    }
  });
  return layer;
}
