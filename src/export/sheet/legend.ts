import type { Point } from '../../model/grid.js';
import { blockNoun } from '../../model/pieces.js';
import { describeLength } from '../../model/units.js';
import type { Subject } from '../formats.js';
import { type Attributes, type Content, element } from '../xml.js';
import { at, badge, CENTRED, INK, type Panel, text } from './draw.js';
import { filled, type FillName } from './fills.js';
import {
  bareMark,
  columnMark,
  datumMark,
  endTag,
  goalMark,
  homeMark,
  landingMark,
  landmarkTag,
  PENS,
} from './marks.js';
import type { Sheet } from './sheet.js';

const ROW = 17;
const COLUMNS = 3;
const SWATCH: Point = [22, 13];
const HERE: Point = [0, 0];

function swatch(name: FillName): Content {
  const d = `M0 0h${SWATCH[0]}v${SWATCH[1]}H0Z`;
  const outline = name === 'zone' ? PENS.zone : { fill: 'none', stroke: INK.soft, 'stroke-width': 0.5 };
  return at(-SWATCH[0] / 2, -SWATCH[1] / 2, filled(name, d, SWATCH, `key-${name}`), element('path', { d, ...outline }));
}

const sidePiece = (): Content => [
  columnMark([13, 13], false),
  text([0, 3.2], 1, { ...CENTRED, 'font-size': 9, fill: INK.outline }),
];

const stroke = (pen: Attributes) => element('path', { d: 'M-11 0H11', ...pen });

/** Every mark that a sheet can hold, in the legend's order. */
function entriesFor({ terrain: { map, rules } }: Subject) {
  const block = blockNoun(rules.block);
  const wall =
    map.walls && map.sourceName ? `wall, or over ${describeLength(map.walls.height, map.unit)} high` : 'wall';
  return {
    wall: [swatch('wall'), wall],
    likelyWall: [swatch('likelyWall'), 'probably a wall'],
    mapEdge: [stroke(PENS.mapEdge), 'edge of the map'],
    cliff: [stroke(PENS.cliff), 'edge too high to drive over'],
    home: [swatch('home'), 'where the robot begins'],
    reached: [swatch('reached'), 'reached'],
    missed: [swatch('missed'), 'not reached'],
    skipped: [swatch('skipped'), 'skipped'],
    other: [swatch('other'), 'other ground, and clutter'],
    overhang: [swatch('overhang'), 'overhang: the robot fits beneath'],
    unseen: [swatch('unseen'), map.walls ? 'not seen' : 'unknown'],
    keptOut: [swatch('keptOut'), 'kept out'],
    zone: [swatch('zone'), 'kept clear'],
    start: [homeMark([0, 1]), 'home'],
    goal: [goalMark(HERE), 'goal'],
    missedGoal: [goalMark(HERE, false), 'goal that is not reached'],
    route: [stroke(PENS.route), 'route'],
    number: [badge(HERE, 1, false, 7.5), 'structure, in build order'],
    wedge: [columnMark([13, 13], true), 'wedge, pointing uphill'],
    block: [columnMark([13, 13], false), `${block} on top`],
    landing: [landingMark(13), 'landing: leave it bare'],
    crossing: [bareMark({ from: -11, to: 11 }, 10), 'crossing'],
    bare: [bareMark({ from: -6.5, to: 6.5 }, 13), 'bare column'],
    standingNumber: [badge(HERE, 1, true, 7.5), 'stands already'],
    standingWedge: [columnMark([13, 13], true, true), 'wedge that stands'],
    standingBlock: [columnMark([13, 13], false, true), `${block} that stands`],
    datum: [datumMark(HERE), 'datum'],
    grid: [element('path', { d: 'M-11 0H11M0 -7V7', ...PENS.grid }), `grid, in ${map.unit} from the datum`],
    part: [element('rect', { x: -10, y: -6, width: 20, height: 12, ...PENS.part }), 'part with a closer view'],
    end: [endTag(HERE, 'A'), 'end of a structure, to mark'],
    landmark: [[stroke(PENS.landmark), landmarkTag(HERE, 'P')], 'landmark, to measure from'],
    tie: [stroke(PENS.tie), 'tape: PA is from P to A'],
    sidePiece: [sidePiece(), 'piece from the side, with its step'],
    sideLanding: [stroke(PENS.sideLanding), 'landing, from the side'],
  } satisfies Record<string, [Content, string]>;
}

export type Mark = keyof ReturnType<typeof entriesFor>;

/** Enough for the marks of most rooms. */
export const LEGEND_HEIGHT = 9 * ROW;

/** Names the marks that have been drawn, so it is made last. */
export function legend({ subject, marks }: Sheet, width: number): Panel {
  const entries = Object.entries(entriesFor(subject)).filter(([mark]) => marks.has(mark as Mark));
  const rows = Math.ceil(entries.length / COLUMNS);
  const content = entries.map(([, [mark, words]], i) =>
    at(
      11 + (Math.floor(i / rows) * width) / COLUMNS,
      ((i % rows) + 0.5) * ROW,
      mark,
      text([18, 4], words, { 'font-size': 11 }),
    ),
  );
  return { height: rows * ROW, content: element('g', { id: 'legend' }, content) };
}
