import { addTo } from '../../base/collections.js';
import { cellAt, type Point } from '../../model/grid.js';
import type { PlanRegion } from '../../model/plan.js';
import { describeLength } from '../../model/units.js';
import { regionName } from '../../plan/explain/region-names.js';
import { isSkipped } from '../../plan/explain/terms.js';
import { type Content, element } from '../xml.js';
import { at, CENTRED, clippedName, INK, lengthText, line, text, widthOf } from './draw.js';
import { centresAround, type LabelRoom } from './labels.js';
import { plated } from './marks.js';
import type { Sheet } from './sheet.js';
import type { View } from './view.js';

const MAX_LABELS = 150;
const MAX_TRIES = 150;
/** Between the places at which a label is tried, in pixels. */
const PITCH = 6;
const SIZE = 10;
/** In square pixels: the least region that a summary labels, and the least that is labelled for its size alone. */
const LEAST_AREA = 600;
const LARGE_AREA = 2500;

/** For each region in view, places on it, those farthest from its edge first. */
function placesByRegion({ subject: { terrain } }: Sheet, view: View): Map<number, Point[]> {
  const [columns, rows] = view.size.map((side) => Math.floor(side / PITCH));
  const placeOf = (i: number): Point => [((i % columns) + 0.5) * PITCH, (Math.floor(i / columns) + 0.5) * PITCH];
  const regions = new Int32Array(columns * rows).map(
    (_, i) => terrain.cellRegion[cellAt(terrain.map, ...view.onMap(placeOf(i)))] ?? -1,
  );
  const depths = new Float64Array(regions.length).fill(Infinity);
  for (const way of [1, -1]) {
    for (let i = way > 0 ? 0 : regions.length - 1; i >= 0 && i < regions.length; i += way) {
      const depthAt = (other: number) => (regions[other] === regions[i] ? depths[other] : 0);
      const isAtSide = (i + Number(way < 0)) % columns === 0;
      // A label is wide, so room beside it counts for less than room above it.
      depths[i] = Math.min(depths[i], isAtSide ? 0 : depthAt(i - way) + 0.5, depthAt(i - way * columns) + 1);
    }
  }
  const places = new Map<number, Point[]>();
  for (const i of [...regions.keys()].filter((i) => regions[i] >= 0).sort((a, b) => depths[b] - depths[a]))
    addTo(places, regions[i], placeOf(i));
  return places;
}

function label({ subject }: Sheet, view: View, room: LabelRoom, region: PlanRegion, places: Point[]): Content {
  const lines = [clippedName(regionName(subject.plan, region.id), 140, SIZE)];
  const saysHeight = !region.name || lines[0].includes(`(${describeLength(region.height, view.map.unit)}`);
  if (!saysHeight) lines.push(`z ${lengthText(view.map, region.height)}`);
  const size: Point = [5 + Math.max(...lines.map((words) => widthOf(words, SIZE))), 2 + 11 * lines.length];
  const words = element(
    'g',
    { ...CENTRED, 'font-size': SIZE },
    lines.map((words, i) => text([0, 10 + 11 * i - size[1] / 2], words, i > 0 ? { fill: INK.soft } : {})),
  );
  const isLarge = places.length * PITCH ** 2 >= 2 * size[0] * size[1];
  const tries = Math.ceil(0.6 * places.length);
  const inner = places.filter((_, i) => i < tries && i % Math.ceil(tries / MAX_TRIES) === 0);
  const within = isLarge && room.find(inner, size);
  if (within) return plated(within, size, words);
  const anchor = room.find(places.slice(0, 12), [4, 4]) ?? places[0];
  const beside = room.find(centresAround(anchor, size, [7, 14, 24, 36]), size);
  if (!beside) return undefined;
  const end = anchor.map((value, axis) =>
    Math.max(beside[axis] - size[axis] / 2, Math.min(beside[axis] + size[axis] / 2, value)),
  ) as Point;
  room.takeLine(anchor, end);
  return [
    line([anchor, end], { stroke: INK.text, 'stroke-width': 0.6 }),
    at(...anchor, element('circle', { r: 1.5 })),
    plated(beside, size, words),
  ];
}

export interface Choice {
  /** Regions that are labelled before the rest, whatever they are. */
  named?: number[];
  /** Other views show more, so what is small or has no room is left to them. */
  isSummary?: boolean;
}

/** Each is on its region, or beside it with a pointer. */
export function regionLabels(sheet: Sheet, view: View, room: LabelRoom, { named = [], isSummary }: Choice): Content {
  const places = placesByRegion(sheet, view);
  const rank = ({ id, reached, required }: PlanRegion) => (named.includes(id) ? 0 : reached || required ? 1 : 2);
  return sheet.subject.plan.regions
    .filter(
      (region) => rank(region) < 2 || isSkipped(region) || region.name || region.area * view.scale ** 2 >= LARGE_AREA,
    )
    .filter(({ id, point }) => places.has(id) || view.holds(view.place(point)))
    .filter(({ id, area }) => !isSummary || named.includes(id) || area * view.scale ** 2 >= LEAST_AREA)
    .sort((a, b) => rank(a) - rank(b) || b.area - a.area)
    .slice(0, MAX_LABELS)
    .map((region) => label(sheet, view, room, region, places.get(region.id) ?? [view.place(region.point)]));
}
