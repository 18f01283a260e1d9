import { addIfNew } from '../../base/collections.js';
import type { HeightMap } from '../../map/height-map.js';
import { bareStretchesOf, type Stretch, stripesOf } from '../../model/bare-ground.js';
import { cellAt, type Point } from '../../model/grid.js';
import { isCrossing } from '../../model/pieces.js';
import type { PlanRegion, PlanStructure } from '../../model/plan.js';
import { regionLabel } from '../../plan/explain/region-names.js';
import { findRoute } from '../../plan/route/route.js';
import { COLOURS } from '../colours.js';
import type { Subject } from '../formats.js';
import { rounded, yawOf } from '../pose.js';
import type { Relief } from '../terrain/relief.js';
import { type Content, element, type Markup } from '../xml.js';
import {
  at,
  badge,
  CENTRED,
  clipped,
  dimension,
  INK,
  lengthText,
  line,
  type Panel,
  pathOf,
  RIGHT,
  SMALL,
  text,
  widthOf,
} from './draw.js';
import { LabelRoom } from './labels.js';
import { terrainDrawing, UNKNOWN_FILL } from './terrain-drawing.js';

const MARGIN = { left: 52, top: 22, right: 30, bottom: 26 };
const MAX_HEIGHT = 760;
const MAX_LABELS = 150;
/** More routes than this only hide the map. */
export const MAX_ROUTES = 40;

export const ROUTE_PEN = {
  stroke: INK.route,
  'stroke-width': 1.4,
  'stroke-dasharray': '5 3',
  'stroke-linejoin': 'round',
};
export const LANDING_PEN = {
  fill: '#fff',
  'fill-opacity': 0.55,
  stroke: INK.text,
  'stroke-width': 0.7,
  'stroke-dasharray': '2 1.5',
};

export const homeMark = ([x, y]: Point): Markup =>
  at(
    x,
    y,
    element('path', { d: 'M0 -8L8 -1H5.5V6H-5.5V-1H-8Z', fill: INK.route, stroke: '#fff', 'stroke-linejoin': 'round' }),
  );

export const goalMark = ([x, y]: Point, isReached = true): Markup =>
  at(x, y, element('circle', { r: 4.5, fill: '#fff', stroke: isReached ? INK.route : '#c2183f', 'stroke-width': 2.5 }));

/** A column from above, rising along x if it ends in a wedge. */
export const columnMark = ([length, width]: Point, isWedge: boolean): Content => {
  const [halfLength, halfWidth] = [rounded(length / 2, 2), rounded(width / 2, 2)];
  const pen = { stroke: INK.outline, 'stroke-width': rounded(Math.min(0.8, width / 10), 2) };
  const chevron = pathOf([-1, 0, 1].map((y) => [(y ? -0.12 : 0.16) * length, 0.26 * y * width]));
  return [
    element('rect', {
      x: -halfLength,
      y: -halfWidth,
      width: 2 * halfLength,
      height: 2 * halfWidth,
      fill: COLOURS[isWedge ? 'wedge' : 'block'],
      ...pen,
    }),
    isWedge && element('path', { d: chevron, fill: 'none', ...pen }),
  ];
};

/** Ground that a structure takes and leaves bare, from above, along x. */
export function bareMark(stretch: Stretch, width: number): Content {
  const bar = ({ from, to }: Stretch, side: number, fill: string) => {
    const [x, y, length, height] = [from, -side / 2, to - from, side].map((value) => rounded(value, 2));
    return element('rect', { x, y, width: length, height, fill });
  };
  return [
    bar(stretch, width, COLOURS.crossing),
    stripesOf(stretch, width).map((stripe) => bar(stripe, 0.76 * width, COLOURS.stripe)),
  ];
}

/** The multiples of `step` in a range. */
function ticksOf(least: number, span: number, step: number): number[] {
  const first = Math.ceil(least / step - 1e-9);
  return Array.from({ length: Math.floor((least + span) / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

class TopView {
  readonly size: Point;
  private readonly map: HeightMap;
  private readonly scale: number;
  private readonly room: LabelRoom;

  constructor(
    private readonly subject: Subject,
    width: number,
  ) {
    const { columns, rows, cellSize } = (this.map = subject.terrain.map);
    const cellWidth = Math.min(width / columns, MAX_HEIGHT / rows);
    this.scale = cellWidth / cellSize;
    this.size = [rounded(columns * cellWidth, 2), rounded(rows * cellWidth, 2)];
    this.room = new LabelRoom(this.size);
  }

  private place([x, y]: number[]): Point {
    return [(x - this.map.origin[0]) * this.scale, this.size[1] - (y - this.map.origin[1]) * this.scale];
  }

  draw(relief: Relief): Content {
    const { structures, home, points = [], regions } = this.subject.plan;
    const [width, height] = this.size;
    const marks = [...points.map(({ point }) => point), ...(home ? [home.point] : [])];
    for (const point of marks) this.room.take(this.place(point), [18, 18]);
    const named = regions.filter(({ required, reached }) => required || reached).sort((a, b) => b.area - a.area);
    return [
      element('rect', { width, height, fill: UNKNOWN_FILL }),
      // A thinned relief can end past the map's edge, and an inner svg clips it.
      element('svg', { width, height }, terrainDrawing(relief, this.scale * this.map.cellSize * relief.stride)),
      this.frame(),
      structures.map((structure) => this.footprints(structure)),
      structures.length <= MAX_ROUTES && this.routes(),
      points.map(({ point, reached }) => goalMark(this.place(point), reached)),
      home && homeMark(this.place(home.point)),
      structures.map((structure, index) => this.number(structure, index + 1)),
      named.slice(0, MAX_LABELS).map((region) => this.label(region)),
    ];
  }

  private frame(): Content {
    const { map, size, scale } = this;
    const [width, height] = size;
    const widest = Math.max(...map.origin.map((value) => widthOf(lengthText(map, Math.round(value)), 10)));
    const rough = Math.max(60, widest + 24) / scale;
    const step = [1, 2, 5, 10]
      .map((lead) => lead * 10 ** Math.floor(Math.log10(rough)))
      .find((round) => round >= rough)!;
    const [xs, ys] = [0, 1].map((axis) => ticksOf(map.origin[axis], size[axis] / scale, step));
    const across = xs.map((x) => this.place([x, 0])[0]);
    const up = ys.map((y) => this.place([0, y])[1]);
    const ticks = [...across.map((x) => `${pathOf([[x, height]])}v4`), ...up.map((y) => `${pathOf([[0, y]])}h-4`)];
    return [
      element('path', {
        d: `M0 0H${width}V${height}H0Z${ticks.join('')}`,
        fill: 'none',
        stroke: INK.text,
        'stroke-width': 0.8,
      }),
      xs.map((x, i) => text([across[i], height + 16], lengthText(map, x), { ...SMALL, ...CENTRED })),
      ys.map((y, i) => text([-8, up[i] + 3.5], lengthText(map, y), { ...SMALL, ...RIGHT })),
      dimension([0, -10], [width, -10], lengthText(map, map.columns * map.cellSize)),
      dimension([width + 22, 0], [width + 22, height], lengthText(map, map.rows * map.cellSize)),
    ];
  }

  private footprints(structure: PlanStructure): Content {
    const { start, end, direction, columns } = structure;
    const { block, hasCrossings } = this.subject.terrain.rules;
    const [length, side] = [block.length, block.width].map((extent) => rounded(extent * this.scale, 2));
    const placed = (centre: Point, isReversed: boolean, content: Content) => {
      const [x, y] = this.place(centre).map((value) => rounded(value, 2));
      const turn = rounded((isReversed ? 180 : 0) - (yawOf(direction) * 180) / Math.PI, 2);
      return element('g', { transform: `translate(${x} ${y}) rotate(${turn})` }, content);
    };
    const landing = element('rect', { x: -side / 2, y: -side / 2, width: side, height: side, ...LANDING_PEN });
    const taken = columns.filter(({ top }) => hasCrossings || top !== 'none');
    const [dx, dy] = direction.map(Math.abs);
    const columnRoom: Point = dx > dy ? [length, side] : [side, length];
    const take = (centre: Point, size: Point) =>
      this.room.take(this.place(centre).map((value) => rounded(value, 2)) as Point, size);
    for (const centre of [start, end]) take(centre, [side, side]);
    for (const { center } of taken) take(center, columnRoom);
    const bare = (hasCrossings ? bareStretchesOf(structure, block) : []).map(({ from, to }) =>
      placed(start, false, bareMark({ from: from * this.scale, to: to * this.scale }, side)),
    );
    if (isCrossing(structure)) return bare;
    return [
      bare,
      [start, end].map((centre) => placed(centre, false, landing)),
      columns.map(
        ({ center, top }) =>
          top !== 'none' && placed(center, top === 'wedgeDown', columnMark([length, side], top !== 'block')),
      ),
    ];
  }

  /** The drive to each structure and goal point, without the stretches on columns. Shared ones are drawn once. */
  private routes(): Content {
    const { structures, points = [] } = this.subject.plan;
    const targets = [
      ...structures.map((structure) => structure[structure.approach]),
      ...points.filter(({ reached }) => reached).map(({ point }) => point),
    ];
    const drawn = new Set<string>();
    return targets.map((target) => {
      const route = findRoute(this.subject, target) ?? [];
      const isOn = ([x, y]: number[], [atX, atY]: Point) => Math.hypot(x - atX, y - atY) < 0.01 * this.map.cellSize;
      const lastExit = route.findLastIndex((point) =>
        structures.some(({ start, end, approach }) => isOn(point, approach === 'start' ? end : start)),
      );
      const leg = route.slice(Math.max(0, lastExit)).map((point) => this.place(point));
      return leg.length > 1 && addIfNew(drawn, pathOf(leg)) && line(leg, ROUTE_PEN);
    });
  }

  private number({ start, end, direction: [dx, dy] }: PlanStructure, number: number): Markup {
    const side = this.subject.terrain.rules.block.width * this.scale;
    const radius = Math.max(5.5, Math.min(9, side));
    const reach = (radius + side / 2) * (Math.abs(dx) + Math.abs(dy)) + 2;
    const centres = [0.5, 0.25, 0.75, 0, 1].flatMap((share) => {
      const [x, y] = this.place(start.map((value, axis) => value + share * (end[axis] - value)));
      return [-reach, reach].map((aside): Point => [x + dy * aside, y + dx * aside]);
    });
    return badge(this.room.find(centres, [2 * radius, 2 * radius]) ?? centres[0], number, radius);
  }

  /** Left out where there is no room for it on its region. */
  private label(region: PlanRegion): Content {
    const { map, scale } = this;
    const [name, level] = [clipped(regionLabel(region), 130, 11), `z ${lengthText(map, region.height)}`];
    const width = 8 + Math.max(widthOf(name, 11), widthOf(level, 10));
    if (region.area * scale ** 2 < 16 * width) return undefined;
    const [x, y] = this.place(region.point);
    const isOnRegion = ([atX, atY]: Point) => {
      const cell = cellAt(map, map.origin[0] + atX / scale, map.origin[1] + (this.size[1] - atY) / scale);
      return this.subject.terrain.cellRegion[cell] === region.id;
    };
    const centres = [0, 24, -24, 48, -48]
      .flatMap((down) => [0, -0.6, 0.6].map((aside): Point => [x + aside * width, y + down]))
      .filter(isOnRegion);
    const centre = this.room.find(centres, [width, 26]);
    const plate = {
      x: rounded(-width / 2, 2),
      y: -13,
      width: rounded(width, 2),
      height: 26,
      rx: 3,
      fill: '#fff',
      opacity: 0.75,
    };
    const words = [
      element('rect', plate),
      text([0, -2], name, { 'font-size': 11 }),
      text([0, 10], level, { 'font-size': 10 }),
    ];
    return centre && at(...centre, element('g', CENTRED, words));
  }
}

/** The map from above, with x to the right and y up. */
export function topView(subject: Subject, relief: Relief, width: number): Panel {
  const view = new TopView(subject, width - MARGIN.left - MARGIN.right);
  const left = Math.max(MARGIN.left, (width - view.size[0]) / 2);
  return { height: MARGIN.top + view.size[1] + MARGIN.bottom, content: at(left, MARGIN.top, view.draw(relief)) };
}
