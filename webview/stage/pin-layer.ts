import { Box2, Vector2, Vector3 } from 'three';
import { fill, html, svg } from '../dom.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { pickTerrain } from '../geometry/picking.js';
import type { Picture } from '../picture/picture.js';
import { PIN_KEYS, pinsOf, type Pin } from '../picture/pins.js';
import { select } from '../state/selection.js';
import { store } from '../state/state.js';
import type { CameraRig } from './camera.js';
import { LabelPlaces, leaderOf, type Disc } from './label-places.js';
import type { Stage } from './stage.js';

/** One label for this many square pixels keeps a crowded map readable. */
const ROOM_FOR_A_LABEL = 44_000;
const MOST_SOLIDS = 400;
const POINT_RADIUS = 10;
const COVERS = '.tools, .views, .compass, .legend li, .banner';

function isBehindTerrain(rig: CameraRig, terrain: DrawnTerrain, { at, kind }: Pin, pixel: Vector2): boolean {
  const ray = rig.rayThrough(pixel);
  // Blocks show through the terrain, but the dot of a hidden region would seem to name what is in front of it.
  const slack = (kind === 'cost' ? 2 : 0.5) * terrain.layout.blocks.size;
  const distance = ray.origin.distanceTo(new Vector3(...at)) - slack;
  return (pickTerrain(terrain, ray)?.distance ?? Infinity) < distance;
}

/** The pieces and the robot, and the points of other labels. */
function discsToSpare(rig: CameraRig, { terrain, pieces, robot }: Picture, pins: Pin[]): Disc[] {
  const corner = new Vector3(...terrain.origin, terrain.base);
  const solids = [...robot, ...pieces.filter((_, i) => i % Math.ceil(pieces.length / MOST_SOLIDS) === 0)];
  const radius = (0.7 * terrain.layout.blocks.size) / rig.lengthOfPixel;
  return [
    ...solids.map(({ matrix }) => ({
      pixel: rig.project(new Vector3().setFromMatrixPosition(matrix).add(corner).toArray()),
      radius,
    })),
    ...pins.map(({ at }) => ({ pixel: rig.project(at), radius: POINT_RADIUS })),
  ].filter((disc): disc is Disc => disc.pixel !== undefined);
}

function coversOf(surface: HTMLElement): Box2[] {
  const corner = new Vector2().copy(surface.getBoundingClientRect());
  return [...surface.parentElement!.querySelectorAll(COVERS)].map((cover) => {
    const { left, top, right, bottom } = cover.getBoundingClientRect();
    return new Box2(new Vector2(left, top).sub(corner), new Vector2(right, bottom).sub(corner)).expandByScalar(3);
  });
}

const identityOf = ({ kind, text, detail, selects, isSelected }: Pin) =>
  JSON.stringify([kind, text, detail, selects, isSelected]);

function elementsOf(pin: Pin) {
  const onclick = () => pin.selects && select(pin.selects);
  const attributes = { class: `pin ${pin.kind}${pin.isSelected ? ' selected' : ''}`, onclick };
  return {
    label: html('div', attributes, html('b', {}, pin.text), pin.detail && html('span', {}, pin.detail)),
    leader: svg('path', { class: 'leader' }),
  };
}

/** The lists in the panel say all that the pins do, so screen readers are spared them. */
export function pinLayer(stage: Stage): HTMLElement {
  const { rig } = stage;
  // A label takes clicks, but is not to get in the way of zooming or of the readout.
  const onpointermove = (event: PointerEvent) => stage.surface.dispatchEvent(new PointerEvent('pointermove', event));
  const onwheel = (event: WheelEvent) => stage.surface.dispatchEvent(new WheelEvent('wheel', event));
  const layer = html('div', { class: 'pins', 'aria-hidden': 'true', onpointermove, onwheel });
  let entries: (ReturnType<typeof elementsOf> & { pin: Pin; offset: number; size?: Vector2 })[] = [];

  store.watch(PIN_KEYS, (state) => {
    // A label that stays keeps its element, and with it a click that has begun.
    const old = new Map(entries.map((entry) => [identityOf(entry.pin), entry]));
    entries = pinsOf(state).map((pin) => ({ offset: 0, ...(old.get(identityOf(pin)) ?? elementsOf(pin)), pin }));
    fill(layer, svg('svg', {}, ...entries.map(({ leader }) => leader)), ...entries.map(({ label }) => label));
    stage.redraw();
  });

  stage.onFrame((picture) => {
    for (const entry of entries) entry.size ??= new Vector2(entry.label.offsetWidth, entry.label.offsetHeight);
    const view = new Box2(new Vector2(), rig.size);
    const most = Math.max(4, (rig.size.x * rig.size.y) / ROOM_FOR_A_LABEL);
    const likely = entries.slice(0, most).map(({ pin }) => pin);
    const places = new LabelPlaces(rig.size, discsToSpare(rig, picture, likely), coversOf(stage.surface));
    for (const entry of entries) {
      const { pin, label, leader } = entry;
      const pixel = rig.project(pin.at);
      const mustShow = pin.isSelected || pin.kind === 'goal' || pin.kind === 'conflict';
      const mayShow =
        pixel &&
        view.containsPoint(pixel) &&
        (mustShow || (places.count < most && !isBehindTerrain(rig, picture.terrain, pin, pixel)));
      const place = mayShow ? places.take(pixel, entry.size!, entry.offset, mustShow) : undefined;
      for (const element of [label, leader]) element.classList.toggle('shown', place !== undefined);
      if (!place || !pixel) continue;
      entry.offset = place.offset;
      label.style.translate = `${Math.round(place.box.min.x)}px ${Math.round(place.box.min.y)}px`;
      const [, joint] = leaderOf(pixel, place.box);
      // A line that ends in a dot.
      leader.setAttribute('d', `M${joint.x} ${joint.y}L${pixel.x} ${pixel.y}m-1.5 0a1.5 1.5 0 1 0 0-.01`);
    }
  });
  return layer;
}
