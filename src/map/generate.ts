import { type Random, seededRandom } from '../base/random.js';
import type { Point } from '../model/grid.js';
import { LATEST_MAP_VERSION, type MapVersion } from '../model/settings.js';
import type { MapDocument, Shape } from './schema.js';

const CELL_SIZE = 2;
/** Unless a caller asks for another, a seed gives the map whose results never change. */
const SEEDED_VERSION = 1 as MapVersion;

/** A multiple of `step` from `least` to `most`, each as likely as any other. */
const between = (random: Random, least: number, most: number, step = CELL_SIZE) =>
  least + step * Math.floor(random() * (Math.floor((most - least) / step) + 1));

function mapOf(version: MapVersion, name: string, [width, depth]: Point, shapes: Shape[]): MapDocument {
  return { version, name, unit: 'cm', cellSize: CELL_SIZE, size: [width / CELL_SIZE, depth / CELL_SIZE], shapes };
}

export const emptyRoom = (): MapDocument => mapOf(LATEST_MAP_VERSION, 'Empty room', [300, 240], []);

/** A chequerboard of squares at random heights. The defaults, in cm, give the boards of the paper. */
export function randomBoard(
  seed: number,
  { squares = 3, side = 48, maxHeight = 24, version = SEEDED_VERSION } = {},
): MapDocument {
  const random = seededRandom(seed);
  const shapes = Array.from({ length: squares * squares }, (_, i): Shape => {
    const center: Point = [((i % squares) + 0.5) * side, (Math.floor(i / squares) + 0.5) * side];
    return { type: 'box', center, size: [side, side], height: between(random, 0, maxHeight) };
  });
  return mapOf(version, `Random board ${seed}`, [squares * side, squares * side], shapes);
}

type Range = [least: number, most: number];
const FURNITURE: { name: string; length: Range; width?: Range; height: Range }[] = [
  { name: 'table', length: [70, 110], width: [50, 70], height: [32, 44] },
  { name: 'bench', length: [60, 100], width: [24, 32], height: [20, 28] },
  { name: 'crate', length: [28, 44], width: [28, 44], height: [12, 32] },
  { name: 'pallet', length: [48, 60], width: [36, 48], height: [6, 12] },
  { name: 'drum', length: [40, 56], height: [16, 36] },
  { name: 'pouffe', length: [36, 48], height: [12, 24] },
];
const ROOM: Point = [400, 320];
const PIECES = 7;
const MAX_TRIES = 200;

/** A room with furniture at random places and angles, no piece on top of another. */
export function randomRoom(seed: number, { version = SEEDED_VERSION } = {}): MapDocument {
  const random = seededRandom(seed);
  const placed: { kind: string; shape: Shape; reach: number }[] = [];
  for (let tries = 0; tries < MAX_TRIES && placed.length < PIECES; tries++) {
    const kind = FURNITURE[between(random, 0, FURNITURE.length - 1, 1)];
    const length = between(random, ...kind.length);
    const width = kind.width && between(random, ...kind.width);
    const reach = CELL_SIZE * Math.ceil(Math.hypot(length, width ?? 0) / 2 / CELL_SIZE);
    const center: Point = [between(random, reach, ROOM[0] - reach), between(random, reach, ROOM[1] - reach)];
    const distanceTo = ({ center: [x, y] }: Shape) => Math.hypot(x - center[0], y - center[1]);
    if (placed.some((other) => distanceTo(other.shape) < reach + other.reach)) continue;

    const twins = placed.filter((other) => other.kind === kind.name).length;
    const name = twins ? `${kind.name} ${twins + 1}` : kind.name;
    const height = between(random, ...kind.height);
    const shape: Shape = width
      ? { type: 'box', name, center, size: [length, width], angle: between(random, 0, 165, 15), height }
      : { type: 'cylinder', name, center, radius: length / 2, height };
    placed.push({ kind: kind.name, shape, reach });
  }
  return mapOf(
    version,
    `Random room ${seed}`,
    ROOM,
    placed.map(({ shape }) => shape),
  );
}
