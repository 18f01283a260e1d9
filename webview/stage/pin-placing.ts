// Moves the pins' elements with the camera.
import { Box2, Vector2, Vector3 } from 'three';
import type { Point3 } from '../../src/protocol/view.js';
import { lengthOfPath, pointAlong } from '../geometry/path.js';
import { pickTerrain } from '../geometry/picking.js';
import { onTerrain } from '../geometry/terrain.js';
import type { Picture } from '../picture/picture.js';
import type { Pin } from '../picture/pins.js';
import { sightOf } from '../picture/sight.js';
import { drawn } from '../state/drawn.js';
import type { CameraRig } from './camera.js';
import { LabelPlaces, leaderOf, type Disc } from './label-places.js';
import type { Stage } from './stage.js';

/** One label for this many square pixels keeps a crowded map readable. */
const ROOM_FOR_A_LABEL = 66_000;
const MOST_SOLIDS = 400;
const ROUTE_POINTS = 50;
const POINT_RADIUS = 10;
const COVERS = '.tools, .views, .cut, .compass, .legend li, .banner';

function isOutOfSight(rig: CameraRig, picture: Picture, { at, kind }: Pin, pixel: Vector2): boolean {
  const { terrain, cut } = picture;
  // The robot, which a label may point at, is never cut.
  if (Math.min(at[2], kind === 'region' ? onTerrain(terrain, at)[2] : Infinity) > terrain.base + cut) return true;
  const ray = rig.rayThrough(pixel);
  // Blocks show through the terrain, but the dot of a hidden region would seem to name what is in front of it.
  const slack = (kind === 'cost' ? 2 : 0.5) * terrain.block.width;
  const distance = ray.origin.distanceTo(new Vector3(...at)) - slack;
  return (pickTerrain(terrain, ray, sightOf(picture, rig.camera))?.distance ?? Infinity) < distance;
}

const fewOf = <T>(items: T[]) => items.filter((_, i) => i % Math.ceil(items.length / MOST_SOLIDS) === 0);

function pointsOfRoute(): Point3[] {
  const route = drawn.route.peek()?.points ?? [];
  const step = lengthOfPath(route) / ROUTE_POINTS;
  return step > 0 ? Array.from({ length: ROUTE_POINTS }, (_, i) => pointAlong(route, i * step)) : [];
}

/** The pieces, the crossings, the robot and its route, and the points of other labels. */
function discsToSpare(rig: CameraRig, { terrain, groundMarks, pieces, robot }: Picture, pins: Pin[]): Disc[] {
  const corner = new Vector3(...terrain.origin, terrain.base);
  const solids = [...robot, ...fewOf(pieces)];
  const faces = fewOf(groundMarks.flatMap(({ faces = [] }) => faces));
  const radius = (0.7 * Math.sqrt(terrain.block.length * terrain.block.width)) / rig.lengthOfPixel;
  return [
    ...solids.map(({ matrix }) => ({
      pixel: rig.project(new Vector3().setFromMatrixPosition(matrix).add(corner).toArray()),
      radius,
    })),
    ...faces.map(([one, , opposite]) => ({
      pixel: rig.project(new Vector3(...one).lerp(new Vector3(...opposite), 0.5).toArray()),
      radius: (0.5 * terrain.block.width) / rig.lengthOfPixel,
    })),
    ...pointsOfRoute().map((point) => ({ pixel: rig.project(point), radius: POINT_RADIUS })),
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

/** A label is measured once, and remembers its last offset from its point. */
const memories = new WeakMap<HTMLElement, { size: Vector2; offset: number }>();

function memoryOf(label: HTMLElement) {
  const memory = memories.get(label) ?? { size: new Vector2(label.offsetWidth, label.offsetHeight), offset: 0 };
  memories.set(label, memory);
  return memory;
}

/** The `layer` has a label and a leader for each pin, in the same order. */
export function placePins({ rig, surface }: Stage, picture: Picture, pins: Pin[], layer: HTMLElement): void {
  const leaders = layer.querySelectorAll('.leader');
  // All are measured before any is moved, so that the page is laid out once.
  const labels = [...layer.querySelectorAll<HTMLElement>('.pin')].map((label) => ({ label, memory: memoryOf(label) }));
  const view = new Box2(new Vector2(), rig.size);
  const most = Math.max(4, (rig.size.x * rig.size.y) / ROOM_FOR_A_LABEL);
  const places = new LabelPlaces(rig.size, discsToSpare(rig, picture, pins.slice(0, most)), coversOf(surface));
  for (const [i, pin] of pins.entries()) {
    const [{ label, memory }, leader] = [labels[i], leaders[i]];
    const pixel = rig.project(pin.at);
    const mustShow = pin.isSelected || ['goal', 'conflict', 'miss'].includes(pin.kind);
    const mayShow =
      pixel &&
      view.containsPoint(pixel) &&
      (mustShow || (places.count < most && !isOutOfSight(rig, picture, pin, pixel)));
    const place = mayShow ? places.take(pixel, memory.size, memory.offset, mustShow) : undefined;
    for (const element of [label, leader]) element.classList.toggle('shown', place !== undefined);
    if (!place || !pixel) continue;
    memory.offset = place.offset;
    label.style.translate = `${Math.round(place.box.min.x)}px ${Math.round(place.box.min.y)}px`;
    const [, joint] = leaderOf(pixel, place.box);
    // A line that ends in a dot.
    leader.setAttribute('d', `M${joint.x} ${joint.y}L${pixel.x} ${pixel.y}m-1.5 0a1.5 1.5 0 1 0 0-.01`);
  }
}
