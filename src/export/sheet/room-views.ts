// The whole room on one view, and closer views where that leaves the structures too small.
import { fromCells, type Point } from '../../model/grid.js';
import { rounded } from '../pose.js';
import { UNSEEN } from '../survey/cell-kinds.js';
import { squared } from '../survey/datum.js';
import { type Box, boxAround, cornersOfBox, distance } from '../survey/vectors.js';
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
/** What a closer view shows around its structures, in pixels. */
const SURROUNDINGS = { least: 40, ample: 130 };
const WIDEST = BODY.width - FRAME.left - FRAME.right;
const TALLEST_PART = 880;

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

/** Few boxes that hold every structure whole. Each begins at the leftmost that is in none yet. */
function groupsOf(boxes: Box[], [width, height]: Point): Box[] {
  const groups: Box[] = [];
  for (let rest = boxes.toSorted((a, b) => a[0] - b[0]); rest.length > 0;) {
    let [group] = rest;
    const away = ([x, y]: Box) => distance([x, y], [rest[0][0], rest[0][1]]);
    const others = rest.slice(1).sort((a, b) => away(a) - away(b));
    rest = others
      .filter((box) => {
        const both = boxAround([...cornersOfBox(group), ...cornersOfBox(box)]);
        const fits = sizeOf(both)[0] <= width && sizeOf(both)[1] <= height;
        if (fits) group = both;
        return !fits;
      })
      .sort((a, b) => a[0] - b[0]);
    groups.push(group);
  }
  return groups;
}

function partsOf({ subject, survey: { datum } }: Sheet, whole: View): View[] {
  const { map, rules } = subject.terrain;
  if (rules.block.width * whole.scale >= DRAWN_BLOCK.least) return [];
  const ratio = ratioFor(rules.block.width, DRAWN_BLOCK.ample, map.unit);
  const scale = scaleAt(ratio, map.unit);
  const most = [WIDEST, TALLEST_PART].map((side) => side / scale) as Point;
  const boxes = subject.plan.structures.map(({ start, end }) =>
    boxAround([squared(datum, start), squared(datum, end)], SURROUNDINGS.least / scale),
  );
  return groupsOf(boxes, most).map((group) => {
    const [, height] = sizeOf(grown(group, (SURROUNDINGS.ample - SURROUNDINGS.least) / scale));
    // One structure may be longer than a page.
    const own = Math.max(ratio, ratioToFit(group, [WIDEST, TALLEST_PART], map.unit));
    const size = [most[0], Math.min(most[1], height)].map((side) => (side * own) / ratio) as Point;
    return new View(map, datum, boxAbout(group, size), own);
  });
}

export const partName = (index: number): string => `Part ${index + 1}`;

function partFrames(sheet: Sheet, whole: View, parts: View[], room: LabelRoom): Content {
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

export function roomViews(
  sheet: Sheet,
  box: Box,
  height: number,
  leastStride: number,
): { whole: Panel; parts: Panel[] } {
  const { map } = sheet.subject.terrain;
  const room = [WIDEST, height - FRAME.top - FRAME.bottom].map((side) => side - 2 * BORDER) as Point;
  const ratio = ratioToFit(box, room, map.unit);
  const whole = new View(map, sheet.survey.datum, grown(box, BORDER / scaleAt(ratio, map.unit)), ratio);
  const parts = partsOf(sheet, whole);
  const drives = drivesOf(sheet.subject);
  const overlay = (labels: LabelRoom) => partFrames(sheet, whole, parts, labels);
  return {
    whole: topView(sheet, whole, BODY.width, { drives, leastStride, isSummary: parts.length > 0, overlay }),
    parts: parts.map((part) => topView(sheet, part, BODY.width, { drives })),
  };
}
