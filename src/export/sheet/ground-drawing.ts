// The room from above: ground by what the plan makes of it, cliffs, overhangs and walls.
import { fromCells, type Point, toCells } from '../../model/grid.js';
import { tonesOf } from '../colours.js';
import { KEPT_OUT, KNOWN, UNSEEN, WALL } from '../survey/cell-kinds.js';
import type { Side } from '../survey/landmarks.js';
import { traceOutlines } from '../survey/outlines.js';
import { boxAround, cornersOfBox, minus } from '../survey/vectors.js';
import { type Attributes, type Content, element } from '../xml.js';
import { line } from './draw.js';
import { filled, type FillName } from './fills.js';
import type { Mark } from './legend.js';
import { PENS } from './marks.js';
import type { Sheet } from './sheet.js';
import type { View } from './view.js';

/** In pixels. Print shows nothing finer. */
const FINEST_CELL = 0.7;
/** In block widths: a straight end of the known ground that is this long is probably a wall. */
const WALL_LENGTH = 5;
const PAINTED: FillName[] = ['unseen', 'home', 'other', 'reached', 'skipped', 'missed', 'keptOut', 'wall'];
const BEYOND = 255;

export const isGuessedWall = ({ subject }: Sheet, { body, length }: Side): boolean =>
  body === 'rim' && length >= WALL_LENGTH * subject.terrain.rules.blockInCells.width;

/** The map's cells that are in view, or every `stride`-th each way. */
class Samples {
  readonly columns: number;
  readonly rows: number;
  /** An index into `PAINTED`. */
  readonly fills: Uint8Array;
  readonly heights: Float64Array;
  readonly roofed: Uint8Array;
  /** The map's cells from its lower-left corner to theirs. */
  readonly corner: Point;

  constructor(
    { subject, survey: { kinds } }: Sheet,
    view: View,
    readonly stride: number,
  ) {
    const { map, rules, cellRegion } = subject.terrain;
    const inView = cornersOfBox([0, 0, ...view.size]).map((corner) => toCells(map, view.onMap(corner)));
    const [left, bottom, right, top] = boxAround(inView, stride).map((side) => Math.round(side / stride));
    [this.columns, this.rows, this.corner] = [right - left, top - bottom, [left * stride, bottom * stride]];
    const count = this.columns * this.rows;
    this.fills = new Uint8Array(count).fill(BEYOND);
    this.heights = new Float64Array(count).fill(NaN);
    this.roofed = new Uint8Array(count);
    const ofKind = { [KNOWN]: 'other', [WALL]: 'wall', [KEPT_OUT]: 'keptOut', [UNSEEN]: 'unseen' } as const;
    const [kindFills, regionFills] = [Object.values(ofKind), tonesOf(subject.plan)].map((names) =>
      names.map((name) => PAINTED.indexOf(name)),
    );
    for (let y = Math.max(0, bottom); y < top && y * stride < map.rows; y++) {
      for (let x = Math.max(0, left); x < right && x * stride < map.columns; x++) {
        const cellOn = (step: number) =>
          Math.max(0, map.rows - 1 - y * stride - step) * map.columns + Math.min(map.columns - 1, x * stride + step);
        let cell = cellOn(stride >> 1);
        // A thin wall must not fall between the samples, and it cannot pass their diagonal unseen.
        for (let step = 0; map.walls && step < stride; step++) if (kinds[cellOn(step)] === WALL) cell = cellOn(step);
        const sample = (top - 1 - y) * this.columns + x - left;
        this.fills[sample] = cellRegion[cell] >= 0 ? regionFills[cellRegion[cell]] : kindFills[kinds[cell]];
        this.heights[sample] = map.heights[cell];
        if (map.overhangs && rules.isRoofed(map.overhangs.floor[cell], map.overhangs.underside[cell]))
          this.roofed[sample] = 1;
      }
    }
  }

  /** Path data, in samples. */
  outline(isEdge: (inside: number, outside: number) => boolean): string {
    const step = ([x, y]: Point, [lastX, lastY]: Point) => (y === lastY ? `h${x - lastX}` : `v${y - lastY}`);
    return traceOutlines(this, isEdge)
      .map((points) => points.map((point, i) => (i > 0 ? step(point, points[i - 1]) : `M${point.join(' ')}`)).join(''))
      .join('');
  }
}

/** The stride at which a view is drawn, given the least that the map's detail allows. */
export const strideOf = (view: View, least = 1): number =>
  Math.max(least, Math.floor(FINEST_CELL / (view.scale * view.map.cellSize)) + 1);

export function groundDrawing(sheet: Sheet, view: View, stride: number): Content {
  const { map, rules } = sheet.subject.terrain;
  const samples = new Samples(sheet, view, stride);
  const { fills, heights, roofed } = samples;
  const origin = view.place(fromCells(map, ...samples.corner));
  const axes = [view.turn([1, 0]), view.turn([0, 1])].flat();
  const drawnCell = view.scale * map.cellSize * stride;
  const matrix = [...axes.map((share) => share * drawnCell), ...origin];
  const transform = `matrix(${matrix.map((value) => Number(value.toFixed(6))).join(' ')})`;

  const fill = (name: FillName, d: string) =>
    d !== '' && sheet.using(name, filled(name, { d, transform }, view.size, sheet.newId()));
  const stroke = (mark: Mark, d: string, { 'stroke-width': width, ...pen }: Attributes) => {
    const inSamples = { 'stroke-width': (Number(width) / drawnCell).toPrecision(3), 'stroke-linecap': 'square' };
    return d !== '' && sheet.using(mark, element('path', { d, transform, fill: 'none', ...pen, ...inSamples }));
  };
  const present = new Set(fills);
  const [unseen, other, wall] = (['unseen', 'other', 'wall'] as const).map((name) => PAINTED.indexOf(name));
  // Past the edge of a scan is only more that was not seen.
  const isScan = present.has(unseen) && [0, map.heights.length - 1].some((cell) => sheet.survey.kinds[cell] === UNSEEN);
  const isFilledAs = (index: number, sample: number) =>
    sample >= 0 && (fills[sample] === index || (isScan && index === unseen && fills[sample] === BEYOND));
  const areas = PAINTED.map((_, index) =>
    present.has(index)
      ? samples.outline((inside, outside) => isFilledAs(index, inside) && !isFilledAs(index, outside))
      : '',
  );
  const isCliff = (high: number, low: number) => high >= 0 && low >= 0 && rules.isCliff(heights[high] - heights[low]);
  const isOpen = (sample: number) => fills[sample] === unseen || fills[sample] === BEYOND;
  const cliffs = samples.outline((high, low) => isCliff(high, low) && fills[high] !== other);
  const faintCliffs = samples.outline((high, low) => isCliff(high, low) && fills[high] === other);
  const rim = samples.outline(
    (inside, outside) => inside >= 0 && outside >= 0 && !Number.isNaN(heights[inside]) && fills[outside] === unseen,
  );
  const edge = samples.outline(
    (inside, outside) => inside >= 0 && outside >= 0 && fills[outside] === BEYOND && !isOpen(inside),
  );
  const overhangs = map.overhangs
    ? samples.outline((inside, outside) => inside >= 0 && roofed[inside] > 0 && !(outside >= 0 && roofed[outside]))
    : '';
  return [
    PAINTED.map((name, index) => index !== wall && fill(name, areas[index])),
    stroke('unseen', rim, PENS.rim),
    stroke('keptOut', areas[PAINTED.indexOf('keptOut')], PENS.cliff),
    stroke('cliff', faintCliffs, PENS.faintCliff),
    stroke('cliff', cliffs, PENS.cliff),
    stroke('mapEdge', edge, PENS.mapEdge),
    fill('wall', areas[wall]),
    stroke('wall', areas[wall], PENS.cliff),
    fill('overhang', overhangs),
    guessedWalls(sheet, view),
  ];
}

function guessedWalls(sheet: Sheet, view: View): Content {
  return sheet.survey.sides
    .filter((side) => isGuessedWall(sheet, side))
    .map(({ from, to }) => [from, to].map((end) => view.place(fromCells(view.map, ...end))))
    .filter(([from, to]) => view.holds(from, Math.hypot(...minus(to, from))))
    .map((ends) => sheet.using('guessedWall', line(ends, PENS.guessedWall)));
}
