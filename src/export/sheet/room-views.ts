// The whole room on one view, and closer views where that leaves the structures too small.
import { addTo } from '../../base/collections.js';
import { fromCells, type Point } from '../../model/grid.js';
import { rounded } from '../pose.js';
import { UNSEEN } from '../survey/cell-kinds.js';
import { squared } from '../survey/datum.js';
import { between, type Box, boxAround, cornersOfBox } from '../survey/vectors.js';
import { type Content, element } from '../xml.js';
import { BOLD, CENTRED, INK, type Panel, text, widthOf } from './draw.js';
import { drivesOf } from './drives.js';
import { FRAME } from './grid.js';
import type { LabelRoom } from './labels.js';
import { PENS, plated } from './marks.js';
import { BODY } from './pages.js';
import type { Sheet } from './sheet.js';
import { topView } from './top-view.js';
import { boxAbout, ratioFor, ratioToFit, scaleAt, View } from './view.js';

/** Around the room, in pixels: the datum's name needs it. */
const BORDER = 24;
/** A block's width on the sheet, in pixels: less is too small to read, and a closer view has about `ample`. */
const DRAWN_BLOCK = { least: 5.5, ample: 10.5 };
/** How far a closer view runs on past its part, in pixels. */
const OVERLAP = 40;
const WIDEST = BODY.width - FRAME.left - FRAME.right;
const TALLEST_PART = 920;

/** All that is known, and the datum. */
export function roomBox({ subject, survey: { kinds, datum } }: Sheet): Box {
  const { map } = subject.terrain;
  const corners: Point[] = [];
  for (let row = 0; row < map.rows; row++) {
    let [first, last] = [0, map.columns - 1];
    while (first <= last && kinds[row * map.columns + first] === UNSEEN) first++;
    while (first <= last && kinds[row * map.columns + last] === UNSEEN) last--;
    if (first <= last) corners.push(...cornersOfBox([first, map.rows - row - 1, last + 1, map.rows - row]));
  }
  const shown = corners.length > 0 ? corners : cornersOfBox([0, 0, map.columns, map.rows]);
  return boxAround([[0, 0], ...shown.map((corner) => squared(datum, fromCells(map, ...corner)))]);
}

const grown = ([left, bottom, right, top]: Box, by: number): Box => [left - by, bottom - by, right + by, top + by];
const sizeOf = ([left, bottom, right, top]: Box): Point => [right - left, top - bottom];

/** A share of the room, and the view that shows it with some of its surroundings. */
interface Part {
  box: Box;
  view: View;
  /** The indices of those whose middles are in it. */
  structures: number[];
}

/** Cuts the room, or the box around the structures if that takes fewer, into equal parts, and keeps those that hold any. */
function partsOf({ subject, survey: { datum } }: Sheet, whole: View, room: Box): Part[] {
  const { map, rules } = subject.terrain;
  const ends = subject.plan.structures.map(({ start, end }) => [squared(datum, start), squared(datum, end)]);
  if (ends.length === 0 || rules.block.width * whole.scale >= DRAWN_BLOCK.least) return [];
  const ratio = ratioFor(rules.block.width, DRAWN_BLOCK.ample, map.unit);
  const overlap = OVERLAP / scaleAt(ratio, map.unit);
  const most = [WIDEST, TALLEST_PART].map((side) => side / scaleAt(ratio, map.unit) - 2 * overlap);
  const countsFor = (box: Box) => sizeOf(box).map((side, axis) => Math.ceil(side / most[axis]));
  const built = boxAround(ends.flat(), rules.block.width);
  const counts = countsFor(built);
  const all = countsFor(room).every((count, axis) => count === counts[axis]) ? room : built;
  // Too small a part would not show where it is.
  const [width, height] = sizeOf(all).map((side, axis) => Math.max(side / counts[axis], most[0] / 2));
  const [left, , , top] = boxAbout(all, [width * counts[0], height * counts[1]]);
  const numberAt = ([x, y]: Point) => Math.floor((top - y) / height) * counts[0] + Math.floor((x - left) / width);
  const held = new Map<number, number[]>();
  ends.forEach(([start, end], index) => addTo(held, numberAt(between(start, end)), index));
  const inReadingOrder = [...held].sort(([a], [b]) => a - b);
  return inReadingOrder.map(([number, structures]) => {
    const [x, y] = [left + (number % counts[0]) * width, top - Math.floor(number / counts[0]) * height];
    const box: Box = [x, y - height, x + width, y];
    return {
      box,
      structures,
      view: new View(map, datum, boxAbout(box, [most[0] + 2 * overlap, height + 2 * overlap]), ratio),
    };
  });
}

export const partName = (index: number): string => `Part ${index + 1}`;

function partFrames(sheet: Sheet, whole: View, parts: Part[], room: LabelRoom): Content {
  return parts.map(({ box }, index) => {
    const [left, top, right, bottom] = boxAround(cornersOfBox(box).map((corner) => whole.placeSquared(corner))).map(
      (side, i) => rounded(Math.max(2, Math.min(whole.size[i % 2] - 2, side)), 2),
    );
    const size: Point = [8 + widthOf(partName(index), 11), 15];
    const corners = cornersOfBox(
      grown([left + size[0] / 2, top + size[1] / 2, right - size[0] / 2, bottom - size[1] / 2], -2),
    );
    const name = text([0, 4], partName(index), { ...BOLD, ...CENTRED, 'font-size': 11, fill: INK.part });
    return sheet.using('part', [
      element('rect', {
        x: left,
        y: top,
        width: rounded(right - left, 2),
        height: rounded(bottom - top, 2),
        ...PENS.part,
      }),
      plated(room.insist(corners, size), size, name),
    ]);
  });
}

export interface RoomViews {
  whole: Panel;
  parts: Panel[];
  /** The name of the part that holds each structure, by its index. Empty if there are no parts. */
  partNames: Map<number, string>;
}

export function roomViews(sheet: Sheet, box: Box, height: number, leastStride: number): RoomViews {
  const { map } = sheet.subject.terrain;
  const room = [WIDEST, height - FRAME.top - FRAME.bottom].map((side) => side - 2 * BORDER) as Point;
  const ratio = ratioToFit(box, room, map.unit);
  const whole = new View(map, sheet.survey.datum, grown(box, BORDER / scaleAt(ratio, map.unit)), ratio);
  const parts = partsOf(sheet, whole, box);
  const drives = drivesOf(sheet.subject);
  const overlay = (labels: LabelRoom) => partFrames(sheet, whole, parts, labels);
  return {
    whole: topView(sheet, whole, BODY.width, { drives, leastStride, isSummary: parts.length > 0, overlay }),
    partNames: new Map(parts.flatMap(({ structures }, part) => structures.map((index) => [index, partName(part)]))),
    parts: parts.map(({ view }) => topView(sheet, view, BODY.width, { drives })),
  };
}
