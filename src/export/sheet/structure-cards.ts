// All that is needed to set out and stack one structure, in one place.
import type { Point } from '../../model/grid.js';
import { billText, isCrossing, piecesInOrder, regionsJoinedBy } from '../../model/pieces.js';
import { namesJoinedBy } from '../pose.js';
import { squared } from '../survey/datum.js';
import { boxAround } from '../survey/vectors.js';
import { at, badge, BOLD, clippedName, INK, type Panel, RIGHT, rule, stacked, text, widthOf } from './draw.js';
import { FRAME } from './grid.js';
import { BODY } from './pages.js';
import type { Sheet } from './sheet.js';
import { SideDrawing, type Step } from './side-drawing.js';
import { landmarksOf, tieDrawing, tieList } from './tie-drawing.js';
import { topView } from './top-view.js';
import { boxAbout, ratioFor, ratioToFit, scaleAt, View } from './view.js';

/** Each view from above adds its ground to the file, so later structures have only the list. */
export const MAX_VIEWS = 100;
const VIEW_SIZE: Point = [292, 236];
const LEFT_WIDTH = FRAME.left + VIEW_SIZE[0] + FRAME.right;
const RIGHT_WIDTH = BODY.width - LEFT_WIDTH - 8;
/** Around the ties, for their letters. */
const BORDER = 22;
/** In pixels. Any closer, and the view shows too little of the room to tell where it is. */
const WIDEST_BLOCK = 21;
const TITLE = 30;
const GAP = 6;
/** Three cards with this much under their titles fill a page. */
const SHORT_CARD = 286;

function viewOf(sheet: Sheet, index: number): Panel {
  const { plan, terrain } = sheet.subject;
  const { map, rules } = terrain;
  const { datum } = sheet.survey;
  const [structure, ends] = [plan.structures[index], sheet.survey.ends[index]];
  const places = [structure.start, structure.end, ...ends.flatMap(({ ties }) => ties.map(({ from }) => from))];
  const box = boxAround(places.map((place) => squared(datum, place)));
  const inner = VIEW_SIZE.map((side) => side - 2 * BORDER) as Point;
  const least = rules.block.width;
  const ratio = Math.max(
    ratioFor(least, WIDEST_BLOCK, map.unit),
    ratioToFit([box[0], box[1], Math.max(box[2], box[0] + least), Math.max(box[3], box[1] + least)], inner, map.unit),
  );
  const size = VIEW_SIZE.map((side) => side / scaleAt(ratio, map.unit)) as Point;
  const view = new View(map, datum, boxAbout(box, size), ratio);
  return topView(sheet, view, LEFT_WIDTH, {
    focus: index,
    isSummary: true,
    named: [...regionsJoinedBy(structure), ...landmarksOf(ends).flatMap(({ region }) => region ?? [])],
    overlay: (room) => tieDrawing(sheet, view, room, ends),
  });
}

function title({ subject: { plan, terrain } }: Sheet, index: number, pieces: Step[], part?: string): Panel {
  const structure = plan.structures[index];
  const steps = pieces.length > 1 ? `steps ${pieces[0].step}–${pieces.at(-1)?.step}` : `step ${pieces[0]?.step}`;
  const caption = isCrossing(structure)
    ? 'a crossing: nothing to build'
    : `${billText(structure.bill, terrain.rules.block)}; ${steps}`;
  const where = part ? ` · ${part}` : '';
  const room = (BODY.width - widthOf(caption + where, 11) - 70) / 2;
  const names = namesJoinedBy(plan, structure).map((name) => clippedName(name, room, 14));
  return {
    height: TITLE,
    content: [
      badge([10, 15], index + 1, false, 10),
      text([27, 19], names.join(' → '), { ...BOLD, 'font-size': 13 }),
      text([BODY.width, 19], caption + where, { ...RIGHT, fill: INK.soft, 'font-size': 11 }),
    ],
  };
}

const beside = (left: Panel, right: Panel): Panel => ({
  height: Math.max(left.height, right.height),
  content: [left.content, at(BODY.width - RIGHT_WIDTH, 0, right.content)],
});

function card(sheet: Sheet, index: number, pieces: Step[], hasView: boolean, part?: string): Panel {
  const listIn = (width: number) => tieList(sheet, sheet.survey.ends[index], width);
  const view = hasView ? viewOf(sheet, index) : { height: 0, content: undefined };
  const side = new SideDrawing(sheet, index, pieces);
  const list = listIn(RIGHT_WIDTH);
  let rows: Panel[];
  if (!side.fits(RIGHT_WIDTH)) rows = [beside(view, list), side.draw(BODY.width, 0)];
  else {
    // The list goes on whichever hand leaves the card the shorter.
    const left = stacked([view, listIn(LEFT_WIDTH - FRAME.right)]);
    const right = stacked([list, side.draw(RIGHT_WIDTH, Math.max(view.height, SHORT_CARD) - list.height)]);
    const layouts = [beside(view, right), beside(left, side.draw(RIGHT_WIDTH, left.height))];
    rows = [layouts[0].height <= layouts[1].height ? layouts[0] : layouts[1]];
  }
  const { height, content } = stacked([title(sheet, index, pieces, part), ...rows], GAP);
  return { height, content: [content, rule(height - 2, BODY.width, INK.soft)] };
}

/** One for each structure that is still to build. */
export function structureCards(sheet: Sheet, partNames: Map<number, string>): Panel[] {
  const { plan, terrain } = sheet.subject;
  const piecesOf = plan.structures.map((): Step[] => []);
  for (const [index, piece] of piecesInOrder(plan, terrain.rules.block).entries())
    piecesOf[piece.structure].push({ ...piece, step: index + 1 });
  return [...plan.structures.keys()]
    .filter((index) => !plan.structures[index].existing)
    .map((index, count) => card(sheet, index, piecesOf[index], count < MAX_VIEWS, partNames.get(index)));
}
