// The room from above: ground by what the plan makes of it, cliffs, overhangs and walls.
import { fromCells, type Point, toCells } from '../../model/grid.js';
import { tonesOf } from '../colours.js';
import { isScan, isWall, KEPT_OUT, KNOWN, LIKELY_WALL, UNSEEN, WALL } from '../survey/cell-kinds.js';
import { traceOutlines } from '../survey/outlines.js';
import { between, boxAround, cornersOfBox, distance, dot, minus } from '../survey/vectors.js';
import { type Attributes, type Content, element } from '../xml.js';
import { filled, type FillName } from './fills.js';
import type { Mark } from './legend.js';
import { PENS } from './marks.js';
import type { Sheet } from './sheet.js';
import type { View } from './view.js';

/** In pixels. Print shows nothing finer. */
const FINEST_CELL = 0.7;
const PAINTED = ['unseen', 'home', 'other', 'reached', 'skipped', 'missed', 'keptOut', 'likelyWall', 'wall'] as const;
const FILL_OF = Object.fromEntries(PAINTED.map((name, index) => [name, index])) as Record<
  (typeof PAINTED)[number],
  number
>;
const FILL_OF_KIND: Record<number, number> = {
  [KNOWN]: FILL_OF.other,
  [WALL]: FILL_OF.wall,
  [KEPT_OUT]: FILL_OF.keptOut,
  [UNSEEN]: FILL_OF.unseen,
  [LIKELY_WALL]: FILL_OF.likelyWall,
};
const BEYOND = 255;
const LONGEST_TREAD = 6;

/** Draws the stairs that the grid makes of a slanting line as that line. It moves by less than half a cell. */
function withoutSteps(points: Point[], longestTread: number): Point[] {
  const isRiser = (i: number) => {
    if (i < 1 || i + 2 >= points.length || distance(points[i], points[i + 1]) > 1) return false;
    const [before, after] = [minus(points[i], points[i - 1]), minus(points[i + 2], points[i + 1])];
    return dot(before, after) > 0 && Math.max(Math.hypot(...before), Math.hypot(...after)) <= longestTread;
  };
  return points.flatMap((point, i) => (isRiser(i) ? [between(point, points[i + 1])] : isRiser(i - 1) ? [] : [point]));
}

/** Path data in steps of tenths of a pixel, which is far shorter than places are. */
function stepsThrough(points: Point[]): string {
  const tenths = points.map(([x, y]): Point => [Math.round(10 * x), Math.round(10 * y)]);
  const steps = tenths.slice(1).map((point, i) => {
    const [dx, dy] = minus(point, tenths[i]);
    return dy === 0 ? `h${dx / 10}` : dx === 0 ? `v${dy / 10}` : `l${dx / 10} ${dy / 10}`;
  });
  return `M${tenths[0][0] / 10} ${tenths[0][1] / 10}${steps.join('')}`.replace(/(?<!\d)0(?=\.)| (?=-)/g, '');
}

/** The map's cells that are in view, or every `stride`-th each way. */
class Samples {
  readonly columns: number;
  readonly rows: number;
  /** An index into `PAINTED`. */
  readonly fills: Uint8Array;
  readonly heights: Float64Array;
  readonly roofed: Uint8Array;
  readonly regions: Int32Array;
  /** On the view: their lower-left corner, and the step from one to the next each way. */
  private readonly placing: { origin: Point; across: Point; up: Point };
  private readonly longestTread: number;

  constructor({ subject, survey: { kinds } }: Sheet, view: View, stride: number) {
    const { map, cellRegion, low } = subject.terrain;
    const inView = cornersOfBox([0, 0, ...view.size]).map((corner) => toCells(map, view.onMap(corner)));
    const [left, bottom, right, top] = boxAround(inView, stride).map((side) => Math.round(side / stride));
    [this.columns, this.rows] = [right - left, top - bottom];
    const side = view.scale * map.cellSize * stride;
    const origin = view.place(fromCells(map, left * stride, bottom * stride));
    this.placing = { origin, across: view.turn([side, 0]), up: view.turn([0, side]) };
    // In a room that is square to the grid, a step between two long lines is a true one.
    this.longestTread = view.datum.right[1] === 0 ? LONGEST_TREAD : Infinity;
    const count = this.columns * this.rows;
    this.fills = new Uint8Array(count).fill(isScan(map, kinds) ? FILL_OF.unseen : BEYOND);
    this.heights = new Float64Array(count).fill(NaN);
    this.roofed = new Uint8Array(count);
    this.regions = new Int32Array(count);
    const regionFills = tonesOf(subject.plan).map((tone) => FILL_OF[tone]);
    for (let y = Math.max(0, bottom); y < top && y * stride < map.rows; y++) {
      for (let x = Math.max(0, left); x < right && x * stride < map.columns; x++) {
        const cellOn = (step: number) =>
          Math.max(0, map.rows - 1 - y * stride - step) * map.columns + Math.min(map.columns - 1, x * stride + step);
        let cell = cellOn(stride >> 1);
        // A thin wall must not fall between the samples, and it cannot pass their diagonal unseen.
        for (let step = 0; stride > 1 && step < stride; step++) if (isWall(kinds[cellOn(step)])) cell = cellOn(step);
        const sample = (top - 1 - y) * this.columns + x - left;
        this.fills[sample] = cellRegion[cell] >= 0 ? regionFills[cellRegion[cell]] : FILL_OF_KIND[kinds[cell]];
        this.heights[sample] = map.heights[cell];
        this.regions[sample] = cellRegion[cell];
        if (low) this.roofed[sample] = low.roofed[cell];
      }
    }
  }

  /** Path data, on the view. */
  outline(isEdge: (inside: number, outside: number) => boolean): string {
    const { origin, across, up } = this.placing;
    const place = ([x, y]: Point): Point => [
      origin[0] + x * across[0] + y * up[0],
      origin[1] + x * across[1] + y * up[1],
    ];
    return traceOutlines(this, isEdge)
      .map((points) => stepsThrough(withoutSteps(points, this.longestTread).map(place)))
      .join('');
  }
}

/** The stride at which a view is drawn, given the least that the map's detail allows. */
export const strideOf = (view: View, least = 1): number =>
  Math.max(least, Math.floor(FINEST_CELL / (view.scale * view.map.cellSize)) + 1);

export function groundDrawing(sheet: Sheet, view: View, stride: number): Content {
  const { map, rules } = sheet.subject.terrain;
  const samples = new Samples(sheet, view, stride);
  const { fills, heights, roofed, regions } = samples;
  const fill = (name: FillName, d: string) => d !== '' && sheet.using(name, filled(name, d, view.size, sheet.newId()));
  const stroke = (mark: Mark, d: string, pen: Attributes) =>
    d !== '' &&
    sheet.using(
      mark,
      element('path', { d, fill: 'none', ...pen, 'stroke-linecap': 'round', 'stroke-linejoin': 'round' }),
    );
  const present = new Set(fills);
  const [unseen, other] = [FILL_OF.unseen, FILL_OF.other];
  const areas = PAINTED.map((_, index) =>
    present.has(index)
      ? samples.outline(
          (inside, outside) => inside >= 0 && fills[inside] === index && (outside < 0 || fills[outside] !== index),
        )
      : '',
  );
  const edges = (isEdge: (inside: number, outside: number) => boolean) =>
    samples.outline((inside, outside) => inside >= 0 && outside >= 0 && isEdge(inside, outside));
  // Between samples that lie far apart, a slope rises by more than a step.
  const isSlope = (high: number, low: number) => stride > 1 && regions[high] >= 0 && regions[high] === regions[low];
  const isCliff = (high: number, low: number) => rules.isCliff(heights[high] - heights[low]) && !isSlope(high, low);
  const isKnown = (sample: number) => !Number.isNaN(heights[sample]);
  const rim = present.has(unseen) ? edges((inside, outside) => isKnown(inside) && fills[outside] === unseen) : '';
  const edge = present.has(BEYOND) ? edges((inside, outside) => isKnown(inside) && fills[outside] === BEYOND) : '';
  const overhangs = map.overhangs
    ? samples.outline((inside, outside) => inside >= 0 && roofed[inside] > 0 && !(outside >= 0 && roofed[outside]))
    : '';
  return [
    PAINTED.map((name, index) => fill(name, areas[index])),
    fill('overhang', overhangs),
    stroke('unseen', rim, PENS.rim),
    stroke(
      'cliff',
      edges((high, low) => isCliff(high, low) && fills[high] === other),
      PENS.faintCliff,
    ),
    stroke(
      'cliff',
      edges((high, low) => isCliff(high, low) && fills[high] !== other),
      PENS.cliff,
    ),
    stroke('keptOut', areas[FILL_OF.keptOut], PENS.cliff),
    stroke('wall', areas[FILL_OF.wall], PENS.wall),
    stroke('mapEdge', edge, PENS.mapEdge),
  ];
}
