import { blockNoun, isCrossing, standingOf, stillToBuild } from '../../model/pieces.js';
import type { PlanStructure } from '../../model/plan.js';
import type { Top } from '../../model/structure.js';
import { isSkipped } from '../../plan/explain/terms.js';
import { COLOURS } from '../colours.js';
import type { Subject } from '../formats.js';
import { type Content, element } from '../xml.js';
import { at, INK, type Panel, text, widthOf } from './draw.js';
import { bareMark, columnMark, goalMark, homeMark, LANDING_PEN, ROUTE_PEN, ZONE_PEN } from './marks.js';
import { UNKNOWN_FILL } from './terrain-drawing.js';
import { MAX_ROUTES } from './top-view.js';

const ROW = 22;
const SQUARE = { x: -7, y: -7, width: 14, height: 14 };

const swatch = (fill: string) => element('rect', { ...SQUARE, fill, stroke: INK.soft, 'stroke-width': 0.5 });

/** Names the marks that this map's top view can hold. */
export function legend({ plan, terrain }: Subject, width: number): Panel {
  const { structures, regions, home, points } = plan;
  const { rules } = terrain;
  const isBuilt = structures.length > 0;
  const hasStandingPieces = !standingOf(structures).every(isCrossing);
  const others = regions.filter(({ required, reached }) => !required && !reached);
  const hasTop = (wanted: Top, among: PlanStructure[]) =>
    among.some(({ columns }) => columns.some(({ top }) => top === wanted));
  const bare = [
    structures.some(isCrossing) && 'crossing',
    rules.hasCrossings &&
      hasTop(
        'none',
        structures.filter((structure) => !isCrossing(structure)),
      ) &&
      'bare column',
  ].filter(Boolean);
  const entries: [isShown: unknown, mark: Content, words: string][] = [
    [home, homeMark([0, 1]), 'home'],
    [points, goalMark([0, 0]), 'goal'],
    [(isBuilt || points) && structures.length <= MAX_ROUTES, element('path', { d: 'M-7 0H7', ...ROUTE_PEN }), 'route'],
    [plan.blocks > 0 && rules.wedgeRise > 0, columnMark([14, 14], true), 'wedge, pointing uphill'],
    [hasTop('block', stillToBuild(structures)), columnMark([14, 14], false), `${blockNoun(rules.block)} on top`],
    [hasStandingPieces, columnMark([14, 14], rules.wedgeRise > 0, true), 'stands already'],
    [bare.length > 0, bareMark({ from: -7, to: 7 }, 10), bare.join(' or ')],
    [plan.blocks > 0 || hasStandingPieces, element('rect', { ...SQUARE, ...LANDING_PEN }), 'landing'],
    [isBuilt, swatch(COLOURS.reached), 'reached'],
    [regions.some(({ required, reached }) => required && !reached), swatch(COLOURS.missed), 'not reached'],
    [others.some(isSkipped), swatch(COLOURS.skipped), 'skipped'],
    [terrain.map.keepClear.length > 0, element('rect', { ...SQUARE, ...ZONE_PEN }), 'kept clear'],
    [!others.every(isSkipped) || terrain.cellRegion.includes(-1), swatch(COLOURS.other), 'other ground'],
    [terrain.map.heights.includes(NaN), swatch(UNKNOWN_FILL), 'unknown'],
  ];
  let [x, y] = [0, ROW / 2];
  const content = entries
    .filter(([isShown]) => isShown)
    .map(([, mark, words]) => {
      const length = 36 + widthOf(words, 11);
      if (x + length > width + 16) [x, y] = [0, y + ROW];
      x += length;
      return at(x - length + 8, y, mark, text([13, 4], words, { 'font-size': 11, fill: INK.soft }));
    });
  return { height: y + ROW / 2, content };
}
