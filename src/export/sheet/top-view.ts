import { addIfNew } from '../../base/collections.js';
import type { HeightMap } from '../../map/height-map.js';
import type { Zone } from '../../map/schema.js';
import { bareStretchesOf } from '../../model/bare-ground.js';
import { cellAt, type Point } from '../../model/grid.js';
import { isCrossing } from '../../model/pieces.js';
import type { PlanRegion, PlanStructure } from '../../model/plan.js';
import { regionLabel } from '../../plan/explain/region-names.js';
import { isSkipped } from '../../plan/explain/terms.js';
import { findRoute, landingMet } from '../../plan/route/route.js';
import type { Subject } from '../formats.js';
import { OUTLINES } from '../piece-faces.js';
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
  polygon,
  RIGHT,
  SMALL,
  text,
  widthOf,
} from './draw.js';
import { LabelRoom } from './labels.js';
import { bareMark, columnMark, goalMark, homeMark, LANDING_PEN, ROUTE_PEN, ZONE_PEN } from './marks.js';
import { terrainDrawing, UNKNOWN_FILL } from './terrain-drawing.js';

const MARGIN = { left: 52, top: 22, right: 30, bottom: 26 };
const MAX_HEIGHT = 760;
const MAX_LABELS = 150;
/** More routes than this only hide the map. */
export const MAX_ROUTES = 40;

/** The multiples of `step` in a range. */
function ticksOf(least: number, span: number, step: number): number[] {
  const first = Math.ceil(least / step - 1e-9);
  return Array.from({ length: Math.floor((least + span) / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

/** What a label is written on. */
const plate = ([width, height]: Point): Markup =>
  element('rect', {
    x: rounded(-width / 2, 2),
    y: -height / 2,
    width: rounded(width, 2),
    height,
    rx: 3,
    fill: '#fff',
    opacity: 0.75,
  });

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
    const named = regions
      .filter((region) => region.required || region.reached || isSkipped(region))
      .sort((a, b) => b.area - a.area);
    return [
      element('rect', { width, height, fill: UNKNOWN_FILL }),
      // A thinned relief or a zone can end past the map's edge, and an inner svg clips it.
      element(
        'svg',
        { width, height },
        terrainDrawing(relief, this.scale * this.map.cellSize * relief.stride),
        this.map.keepClear.map((zone) => this.zone(zone)),
      ),
      this.frame(),
      structures.map((structure) => this.footprints(structure)),
      structures.length <= MAX_ROUTES && this.routes(),
      points.map(({ point, reached }) => goalMark(this.place(point), reached)),
      home && homeMark(this.place(home.point)),
      structures.map((structure, index) => this.number(structure, index + 1)),
      named.slice(0, MAX_LABELS).map((region) => this.label(region)),
      this.map.keepClear.slice(0, MAX_LABELS).map((zone) => this.zoneLabel(zone)),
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

  private zone(zone: Zone): Markup {
    const drawn = (length: number) => rounded(length * this.scale, 2);
    const centre = this.place(zone.center);
    if (zone.type === 'cylinder') return at(...centre, element('circle', { r: drawn(zone.radius), ...ZONE_PEN }));
    // A turned group would turn the hatching too.
    const turn = ((zone.angle ?? 0) * Math.PI) / 180;
    const corners = OUTLINES.block.map(([along, aside]): Point => {
      const [x, y] = [along * drawn(zone.size[0]), aside * drawn(zone.size[1])];
      return [x * Math.cos(turn) - y * Math.sin(turn), -x * Math.sin(turn) - y * Math.cos(turn)];
    });
    return at(...centre, polygon(corners, ZONE_PEN));
  }

  private zoneLabel({ name, center }: Zone): Content {
    if (!name?.trim()) return undefined;
    const words = clipped(name, 130, 11);
    const size: Point = [8 + widthOf(words, 11), 16];
    const [x, y] = this.place(center);
    const centre = this.room.find(
      [0, 22, -22].map((down) => [x, y + down]),
      size,
    );
    return centre && at(...centre, plate(size), text([0, 4], words, { ...CENTRED, 'font-size': 11, fill: INK.zone }));
  }

  private footprints(structure: PlanStructure): Content {
    const { start, end, direction, columns, existing } = structure;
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
          top !== 'none' && placed(center, top === 'wedgeDown', columnMark([length, side], top !== 'block', existing)),
      ),
    ];
  }

  /** The drive to each structure and goal point, without the stretches on columns. Shared ones are drawn once. */
  private routes(): Content {
    const { structures, points = [] } = this.subject.plan;
    const passages = structures.flatMap(({ start, end }, index) => {
      const met = landingMet(this.subject, index);
      return !met ? [] : met === 'start' ? { entrance: start, exit: end } : { entrance: end, exit: start };
    });
    const targets = [
      ...passages.map(({ entrance }) => entrance),
      ...points.filter(({ reached }) => reached).map(({ point }) => point),
    ];
    const drawn = new Set<string>();
    return targets.map((target) => {
      const route = findRoute(this.subject, target) ?? [];
      const isOn = ([x, y]: number[], [atX, atY]: Point) => Math.hypot(x - atX, y - atY) < 0.01 * this.map.cellSize;
      const lastExit = route.findLastIndex((point) => passages.some(({ exit }) => isOn(point, exit)));
      const leg = route.slice(Math.max(0, lastExit)).map((point) => this.place(point));
      return leg.length > 1 && addIfNew(drawn, pathOf(leg)) && line(leg, ROUTE_PEN);
    });
  }

  private number({ start, end, direction: [dx, dy], existing }: PlanStructure, number: number): Markup {
    const side = this.subject.terrain.rules.block.width * this.scale;
    const radius = Math.max(5.5, Math.min(9, side));
    const reach = (radius + side / 2) * (Math.abs(dx) + Math.abs(dy)) + 2;
    const centres = [0.5, 0.25, 0.75, 0, 1].flatMap((share) => {
      const [x, y] = this.place(start.map((value, axis) => value + share * (end[axis] - value)));
      return [-reach, reach].map((aside): Point => [x + dy * aside, y + dx * aside]);
    });
    return badge(this.room.find(centres, [2 * radius, 2 * radius]) ?? centres[0], number, existing, radius);
  }

  /** Left out where there is no room for it on its region. */
  private label(region: PlanRegion): Content {
    const { map, scale } = this;
    const name = clipped(regionLabel(region), 130, 11);
    const level = `z ${lengthText(map, region.height)}${isSkipped(region) ? ', skipped' : ''}`;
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
    const words = [
      plate([width, 26]),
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
