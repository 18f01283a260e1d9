import type { HeightMap } from '../../map/height-map.js';
import { placeAlong, type Stretch, stripesOf } from '../../model/bare-ground.js';
import { cellAt, type Point } from '../../model/grid.js';
import { isCrossing, type PlacedPiece } from '../../model/pieces.js';
import type { PlanStructure } from '../../model/plan.js';
import type { BlockSize } from '../../model/rules.js';
import { PLAN_TOLERANCE } from '../../model/tolerance.js';
import { sideView, type SideView } from '../../plan/side-view.js';
import { COLOURS } from '../colours.js';
import { OUTLINES } from '../piece-faces.js';
import { rounded } from '../pose.js';
import { type Content, element } from '../xml.js';
import {
  at,
  CENTRED,
  dimension,
  INK,
  lengthText,
  line,
  type Panel,
  polygon,
  RIGHT,
  SMALL,
  text,
  widthOf,
} from './draw.js';
import { endTag, PENS } from './marks.js';
import type { Sheet } from './sheet.js';

export type Step = PlacedPiece & { step: number };

/** Of a cube, on the sheet. */
const DRAWN_LENGTH = { most: 28, least: 20.5 };
const MAX_HEIGHT = 400;
const MARGIN = { top: 24, left: 10, right: 42, bottom: 66 };
const SOIL = 12;
/** The thickness of the mark on bare ground. */
const BARE = 4;

/** One structure, with the robot's approach on the left. */
export class SideDrawing {
  /** The drawing's extent, in block lengths. */
  private readonly span: number;
  private readonly rise: number;
  private readonly view: SideView;
  private readonly map: HeightMap;
  private readonly block: BlockSize;
  private readonly structure: PlanStructure;
  private readonly lowest: number;
  private readonly highest: number;
  private drawnLength = 0;

  constructor(
    private readonly sheet: Sheet,
    index: number,
    private readonly pieces: Step[],
  ) {
    const { subject } = sheet;
    this.map = subject.terrain.map;
    this.structure = subject.plan.structures[index];
    const { rules } = subject.terrain;
    const { length, width } = rules.block;
    this.block = rules.block;
    this.view = sideView(subject.terrain, this.structure);
    const { landings, columns } = this.view;
    const grounds = landings.map(({ ground }) => ground);
    this.lowest = Math.min(...grounds, ...columns.map(({ ground }) => ground));
    this.highest = Math.max(
      ...grounds,
      ...columns.map(({ ground, levels }) => rules.surfaceAt(ground, Math.max(...levels))),
    );
    this.span = landings[1].distance / length + (2 * width) / length;
    this.rise = (this.highest - this.lowest) / length;
  }

  private x(distance: number): number {
    const fromApproach = this.structure.approach === 'start' ? distance : this.view.landings[1].distance - distance;
    return (this.block.width / this.block.length + fromApproach / this.block.length) * this.drawnLength;
  }

  private y(height: number): number {
    return ((this.highest - height) / this.block.length) * this.drawnLength;
  }

  /** The side of any block takes as much of the sheet as a cube's. */
  private get stretch(): number {
    return Math.sqrt(this.block.length / this.block.height);
  }

  /** Whether it is large enough to read in this width. */
  fits(width: number): boolean {
    return this.span * this.stretch * DRAWN_LENGTH.least <= width - MARGIN.left - MARGIN.right;
  }

  /** It keeps to `height` only as far as it stays large enough to read. */
  draw(width: number, height: number): Panel {
    const across = (width - MARGIN.left - MARGIN.right) / this.span;
    const down = Math.max(
      this.stretch * DRAWN_LENGTH.least,
      (height - MARGIN.top - SOIL - MARGIN.bottom) / (this.rise || 1),
    );
    this.drawnLength = Math.min(this.stretch * DRAWN_LENGTH.most, across, down, MAX_HEIGHT / this.rise);
    const drawing = [this.ground(), this.stacks(), this.bareGround(), this.landings(), this.dimensions()];
    return {
      height: MARGIN.top + this.y(this.lowest) + SOIL + MARGIN.bottom,
      content: at(MARGIN.left + ((across - this.drawnLength) * this.span) / 2, MARGIN.top, drawing),
    };
  }

  /** Each stretch of known ground under the centre line. */
  private ground(): Content {
    const floor = this.y(this.lowest) + SOIL;
    const within = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));
    const stretches: Point[][] = [[]];
    for (const { distance, height } of this.view.ground) {
      const stretch = stretches[stretches.length - 1];
      if (Number.isNaN(height)) stretches.push([]);
      else {
        const y = within(this.y(height), -8, floor);
        const ends = [-0.25, 0.25].map((end) => this.x(distance + end * this.map.cellSize));
        const [from, to] = ends.map((x): Point => [within(x, 0, this.span * this.drawnLength), y]);
        if (stretch.at(-1)?.[1] === y) stretch[stretch.length - 1] = to;
        else stretch.push(from, to);
      }
    }
    const known = stretches.filter((stretch) => stretch.length > 0);
    return [
      known.map((stretch) =>
        polygon([[stretch[0][0], floor], ...stretch, [stretch[stretch.length - 1][0], floor]], {
          fill: COLOURS.beneath,
        }),
      ),
      this.hollows(),
      known.map((stretch) => line(stretch, { stroke: INK.soft, 'stroke-width': 0.9 })),
    ];
  }

  /** The room beneath overhangs, cut out of the ground. */
  private hollows(): Content {
    const { map, structure } = this;
    const bottom = this.y(this.lowest) + SOIL;
    const paths = this.view.ground.map(({ distance }) => {
      const cell = cellAt(map, ...placeAlong(structure, distance));
      const [floor, underside] = [map.overhangs?.floor[cell] ?? NaN, map.overhangs?.underside[cell] ?? NaN];
      const [top, low] = [Math.max(-8, this.y(underside)), Math.min(bottom, this.y(floor))].map((y) => rounded(y, 2));
      const [left, right] = [-0.25, 0.25].map((end) => rounded(this.x(distance + end * map.cellSize), 2));
      return low > top ? `M${left} ${top}H${right}V${low}H${left}Z` : '';
    });
    return paths.some(Boolean) && element('path', { d: paths.join(''), fill: '#fff' });
  }

  private stacks(): Content {
    const { length, height } = this.block;
    const pen = { stroke: INK.outline, 'stroke-width': 0.8, 'stroke-linejoin': 'round' };
    const widest = String(this.pieces.at(-1)?.step);
    // The number in a flat wedge must stay under its slope.
    const headroom = this.drawnLength * (height < length ? (0.65 * height) / length : 1);
    const fontSize = [10, 9, 8, 7].find(
      (tried) => widthOf(widest, tried) < 0.66 * this.drawnLength && tried <= headroom,
    );
    return this.pieces.map(({ column, kind, base, step }) => {
      const facing = this.structure.columns[column].top === 'wedgeDown' ? -1 : 1;
      const place = ([along, up]: Point): Point => [
        this.x(this.view.columns[column].distance + facing * along * length),
        this.y(base + (up + 0.5) * height),
      ];
      const [x, y] = place(kind === 'wedge' ? [0.15, -0.28] : [0, 0]);

      return [
        this.sheet.using('sidePiece', polygon(OUTLINES[kind].map(place), { fill: COLOURS[kind], ...pen })),
        fontSize && text([x, y + 0.35 * fontSize], step, { ...CENTRED, 'font-size': fontSize, fill: INK.outline }),
      ];
    });
  }

  /** A striped band on each column that has no pieces. */
  private bareGround(): Content {
    if (!this.sheet.subject.terrain.rules.hasCrossings) return undefined;
    const { length, width } = this.block;
    return this.view.columns
      .filter(({ levels }) => Math.max(...levels) === 0)
      .map(({ distance, ground }) => {
        const band = ({ from, to }: Stretch, fill: string, inset: number) => {
          const [top, bottom] = [this.y(ground) - BARE + inset, this.y(ground) - inset];
          const [left, right] = [this.x(from), this.x(to)];
          return polygon(
            [
              [left, top],
              [right, top],
              [right, bottom],
              [left, bottom],
            ],
            { fill },
          );
        };
        const column = { from: distance - length / 2, to: distance + length / 2 };
        return [
          band(column, COLOURS.crossing, 0),
          stripesOf(column, width).map((bar) => band(bar, COLOURS.stripe, 0.8)),
        ];
      });
  }

  private landings(): Content {
    const half = (this.drawnLength * (this.block.width / this.block.length)) / 2;
    return this.view.landings.map(({ distance, ground }) => {
      const [x, y] = [this.x(distance), this.y(ground)];
      const isLeft = x < (this.span * this.drawnLength) / 2;
      const level = `z ${lengthText(this.map, ground)}`;
      return [
        element('path', {
          d: `M${(x - half).toFixed(2)} ${y.toFixed(2)}h${(2 * half).toFixed(2)}`,
          ...this.sheet.using('sideLanding', PENS.sideLanding),
        }),
        text([isLeft ? x + half - 4 : x - half + 4, y - 10], level, { ...SMALL, ...(isLeft && RIGHT) }),
      ];
    });
  }

  /** A chain from landing to landing, the length over all, and the height from the lowest ground to the top. */
  private dimensions(): Content {
    const { map, view } = this;
    const { length, width } = this.block;
    const [count, last] = [view.columns.length, view.landings[1].distance];
    const first = view.columns[0].distance - length / 2;
    const stops = [-width / 2, width / 2, first, first + count * length, last - width / 2, last + width / 2];
    const y = this.y(this.lowest) + SOIL + 12;
    const level = (from: number, to: number, below: number, figure = lengthText(map, to - from)) =>
      dimension([this.x(from), y + below], [this.x(to), y + below], figure);
    const chain = stops.slice(1).map((to, i) => {
      const from = stops[i];
      if (i === 2) return level(from, to, 20, count > 1 ? `${count} × ${lengthText(map, length)}` : undefined);
      if (i % 2 === 0) return level(from, to, 20);
      // A gap is too narrow for its figure, which goes under the chain.
      const middle: Point = [this.x((from + to) / 2), y + 33];
      return (
        to - from > PLAN_TOLERANCE * map.cellSize && [
          level(from, to, 20, ''),
          text(middle, lengthText(map, to - from), { ...CENTRED, 'font-size': 9 }),
        ]
      );
    });
    const right = this.span * this.drawnLength + 7;
    const stacked = view.columns.filter(({ levels }) => Math.max(...levels) > 0);
    const ends = isCrossing(this.structure)
      ? [0, last]
      : [stacked[0].distance - length / 2, stacked.at(-1)!.distance + length / 2];
    const tags = ends.map((end) => this.x(end)).sort((a, b) => a - b);
    return [
      tags.map((x, end) => this.sheet.using('end', endTag([x, y - 5], 'AB'[end]))),
      chain,
      level(stops[0], stops[5], 48),
      this.highest > this.lowest &&
        dimension([right, 0], [right, this.y(this.lowest)], lengthText(map, this.highest - this.lowest)),
    ];
  }
}
