// A view of the room with the plan on it.
import type { Zone } from '../../map/schema.js';
import { bareStretchesOf } from '../../model/bare-ground.js';
import type { Point } from '../../model/grid.js';
import { isCrossing } from '../../model/pieces.js';
import type { PlanStructure } from '../../model/plan.js';
import type { Waypoint } from '../../plan/route/route.js';
import { OUTLINES } from '../piece-faces.js';
import { rounded } from '../pose.js';
import { between, distance, leftOf, moved } from '../survey/vectors.js';
import { type Content, element } from '../xml.js';
import { at, badge, CENTRED, clipped, INK, line, type Panel, pathOf, text, widthOf } from './draw.js';
import { filled } from './fills.js';
import { datumDrawing, FRAME, frame, gridLines } from './grid.js';
import { groundDrawing, strideOf } from './ground-drawing.js';
import { centresAround, LabelRoom } from './labels.js';
import { bareMark, columnMark, goalMark, homeMark, landingMark, PENS, plated } from './marks.js';
import { type Choice, regionLabels } from './region-labels.js';
import type { Sheet } from './sheet.js';
import type { View } from './view.js';

const MAX_ZONE_LABELS = 150;
const ROUND_CORNERS = 48;
/** Dims the ground around a structure, so that its ties stand out in black and white too. */
const VEIL = 0.35;
/** Where a block is drawn narrower than this, in pixels, numbers would hide the room. */
const LEAST_NUMBERED = 2.5;

export interface Extras extends Choice {
  drives?: Waypoint[][];
  /** The index of the one structure that the view is of. The others are paler. */
  focus?: number;
  leastStride?: number;
  /** Drawn on top, with first call on the room for labels. */
  overlay?: (room: LabelRoom) => Content;
}

class TopView {
  private readonly room: LabelRoom;

  constructor(
    private readonly sheet: Sheet,
    private readonly view: View,
    private readonly extras: Extras,
  ) {
    this.room = new LabelRoom(view.size);
  }

  draw(): Content {
    const { sheet, view, room } = this;
    const { drives = [], focus, leastStride, overlay } = this.extras;
    const { plan, terrain } = sheet.subject;
    const [width, height] = view.size.map((side) => rounded(side, 2));
    const side = terrain.rules.block.width * view.scale;
    const shown = [...plan.structures.entries()].filter(([, { start, end }]) =>
      view.holds(view.place(between(start, end)), (distance(start, end) * view.scale) / 2 + side),
    );
    const isPale = (index: number) => focus !== undefined && index !== focus;
    const zones = terrain.map.keepClear.filter((zone) => this.isInView(zone));
    const drawing = [
      groundDrawing(sheet, view, strideOf(view, leastStride)),
      focus !== undefined && element('rect', { width, height, fill: '#fff', 'fill-opacity': VEIL }),
      zones.length > 0 && this.zones(zones),
      gridLines(sheet, view),
      shown.map(([index, structure]) =>
        element('g', { opacity: isPale(index) ? 0.4 : undefined }, this.footprints(structure)),
      ),
      drives.map((drive) => this.drive(drive)),
      focus === undefined && this.places(),
      datumDrawing(sheet, view, room),
      overlay?.(room),
      side >= LEAST_NUMBERED && shown.map(([index, structure]) => index !== focus && this.number(structure, index + 1)),
      zones.slice(0, MAX_ZONE_LABELS).map((zone) => this.zoneLabel(zone)),
      regionLabels(sheet, view, room, this.extras),
    ];
    // An inner svg clips what it holds.
    return [element('svg', { width, height }, drawing), frame(view)];
  }

  private drive(waypoints: Waypoint[]): Content {
    const points = waypoints.map((waypoint) => this.view.place(waypoint));
    return this.sheet.using('route', line(points, PENS.route));
  }

  private places(): Content {
    const { sheet, view } = this;
    const { home, points = [] } = sheet.subject.plan;
    const marked = (point: Point, draw: (place: Point) => Content) => {
      const place = view.place(point);
      this.room.take(place, [16, 16]);
      return view.holds(place) && draw(place);
    };
    return [
      points.map(({ point, reached }) =>
        marked(point, (place) => sheet.using(reached ? 'goal' : 'missedGoal', goalMark(place, reached))),
      ),
      home && marked(home.point, (place) => sheet.using('start', homeMark(place))),
    ];
  }

  private isInView(zone: Zone): boolean {
    const reach = zone.type === 'cylinder' ? zone.radius : Math.hypot(...zone.size) / 2;
    return this.view.holds(this.view.place(zone.center), reach * this.view.scale);
  }

  private zones(zones: Zone[]): Content {
    const { sheet, view } = this;
    const heading = (radians: number): Point => [Math.cos(radians), Math.sin(radians)];
    const outlines = zones.map((zone) => {
      if (zone.type === 'cylinder') {
        const angles = Array.from({ length: ROUND_CORNERS }, (_, i) => (2 * Math.PI * i) / ROUND_CORNERS);
        return angles.map((angle) => moved(zone.center, heading(angle), zone.radius));
      }
      const axis = heading(((zone.angle ?? 0) * Math.PI) / 180);
      return OUTLINES.block.map(([along, aside]) =>
        moved(moved(zone.center, axis, along * zone.size[0]), leftOf(axis), aside * zone.size[1]),
      );
    });
    const d = outlines.map((corners) => `${pathOf(corners.map((corner) => view.place(corner)))}Z`).join('');
    return sheet.using('zone', [filled('zone', d, view.size, sheet.newId()), element('path', { d, ...PENS.zone })]);
  }

  private zoneLabel({ name, center }: Zone): Content {
    if (!name?.trim()) return undefined;
    const words = clipped(name, 130, 10);
    const size: Point = [6 + widthOf(words, 10), 14];
    const [x, y] = this.view.place(center);
    const centre = this.room.find(
      [0, 18, -18].map((down) => [x, y + down]),
      size,
    );
    return centre && plated(centre, size, text([0, 3.5], words, { ...CENTRED, 'font-size': 10, fill: INK.zone }));
  }

  private footprints(structure: PlanStructure): Content {
    const { sheet, view } = this;
    const { start, end, direction, columns, existing } = structure;
    const { block, hasCrossings } = sheet.subject.terrain.rules;
    const [length, side] = [block.length, block.width].map((extent) => rounded(extent * view.scale, 2));
    const along = view.turn(direction);
    const placed = (centre: Point, content: Content) => at(...view.place(centre), content);
    this.room.takeLine(view.place(start), view.place(end), side);
    const bare = (hasCrossings ? bareStretchesOf(structure, block) : []).map(({ from, to }) =>
      placed(start, bareMark({ from: from * view.scale, to: to * view.scale }, side, along)),
    );
    if (isCrossing(structure)) return sheet.using('crossing', bare);
    const stacks = columns
      .filter(({ top }) => top !== 'none')
      .map(({ center, top }) => {
        const isWedge = top !== 'block';
        const mark = existing ? (isWedge ? 'standingWedge' : 'standingBlock') : isWedge ? 'wedge' : 'block';
        const uphill: Point = top === 'wedgeDown' ? [-along[0], -along[1]] : along;
        return sheet.using(mark, placed(center, columnMark([length, side], isWedge, existing, uphill)));
      });
    const landings = [start, end].map((centre) => placed(centre, landingMark(side, along)));
    return [bare.length > 0 && sheet.using('bare', bare), sheet.using('landing', landings), stacks];
  }

  private number({ start, end, direction, existing }: PlanStructure, number: number): Content {
    const { sheet, view, room } = this;
    const middle = view.place(between(start, end));
    if (!view.holds(middle)) return undefined;
    const radius = number > 99 ? 9.5 : 7.5;
    const size: Point = [2 * radius, 2 * radius];
    const aside = leftOf(view.turn(direction));
    const side = sheet.subject.terrain.rules.block.width * view.scale;
    const reach = (radius + side / 2) * (Math.abs(aside[0]) + Math.abs(aside[1])) + 2;
    const beside = [0.5, 0.25, 0.75, 0, 1].flatMap((share) =>
      [reach, -reach].map((by) => moved(view.place(between(start, end, share)), aside, by)),
    );
    const near = room.find(beside, size);
    const centre =
      near ??
      room.find(centresAround(middle, size, [side + 6, side + 16]), size) ??
      (this.extras.isSummary ? undefined : beside[0]);
    if (!centre) return undefined;
    if (!near) room.takeLine(middle, centre);
    return sheet.using(existing ? 'standingNumber' : 'number', [
      !near && line([middle, centre], { stroke: INK.text, 'stroke-width': 0.7 }),
      badge(centre, number, existing, radius),
    ]);
  }
}

/** With its frame, in the middle of `width`. */
export function topView(sheet: Sheet, view: View, width: number, extras: Extras = {}): Panel {
  const left = Math.max(FRAME.left, Math.min(width - FRAME.right - view.size[0], (width - view.size[0]) / 2));
  return {
    height: FRAME.top + view.size[1] + FRAME.bottom,
    content: at(left, FRAME.top, new TopView(sheet, view, extras).draw()),
  };
}
