// All that is needed to set out and stack one structure, in one place.
import type { Point } from '../../model/grid.js';
import { billText, isCrossing, piecesInOrder, regionsJoinedBy } from '../../model/pieces.js';
import { namesJoinedBy } from '../pose.js';
import { squared } from '../survey/datum.js';
import { boxAround } from '../survey/vectors.js';
import { at, badge, BOLD, clippedName, INK, type Panel, RIGHT, rule, text, widthOf } from './draw.js';
import { FRAME } from './grid.js';
import { BODY } from './pages.js';
import type { Sheet } from './sheet.js';
import { SideDrawing, type Step } from './side-drawing.js';
import { landmarksOf, tieDrawing, tieList } from './tie-drawing.js';
import { topView } from './top-view.js';
import { boxAbout, ratioFor, ratioToFit, scaleAt, View } from './view.js';

/** Each view from above adds its ground to the file, so later structures have only the list. */
export const MAX_VIEWS = 200;
const VIEW_SIZE: Point = [316, 244];
const LEFT_WIDTH = FRAME.left + VIEW_SIZE[0] + FRAME.right;
const RIGHT_WIDTH = BODY.width - LEFT_WIDTH - 8;
/** Around the ties, for their letters. */
const BORDER = 22;
/** In pixels. Any closer, and the view shows too little of the room to tell where it is. */
const WIDEST_BLOCK = 21;
const TITLE = 30;
const GAP = 10;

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
    named: [...regionsJoinedBy(structure), ...landmarksOf(ends).flatMap(({ region }) => region ?? [])],
    overlay: (room) => tieDrawing(sheet, view, room, ends),
  });
}

function title({ subject: { plan, terrain } }: Sheet, index: number, pieces: Step[]): Panel {
  const structure = plan.structures[index];
  const steps = pieces.length > 1 ? `steps ${pieces[0].step}–${pieces.at(-1)?.step}` : `step ${pieces[0]?.step}`;
  const caption = isCrossing(structure)
    ? 'a crossing: nothing to build'
    : `${billText(structure.bill, terrain.rules.block)}; ${steps}`;
  const room = (BODY.width - widthOf(caption, 11) - 70) / 2;
  const names = namesJoinedBy(plan, structure).map((name) => clippedName(name, room, 14));
  return {
    height: TITLE,
    content: [
      badge([10, 15], index + 1, false, 10),
      text([27, 19], names.join(' → '), { ...BOLD, 'font-size': 13 }),
      text([BODY.width, 19], caption, { ...RIGHT, fill: INK.soft, 'font-size': 11 }),
    ],
  };
}

function card(sheet: Sheet, index: number, pieces: Step[], hasView: boolean): Panel {
  const list = tieList(sheet, sheet.survey.ends[index], RIGHT_WIDTH);
  const view = hasView ? viewOf(sheet, index) : undefined;
  const side = new SideDrawing(sheet, index, pieces);
  // Beside the view or the list if its numbers can be read there, or else under both.
  const isBeside = side.fits(RIGHT_WIDTH);
  const drawn = side.draw(isBeside ? RIGHT_WIDTH : BODY.width);
  const upper = Math.max(list.height, view?.height ?? 0);
  const place: Point = !isBeside ? [0, upper] : view ? [BODY.width - RIGHT_WIDTH, list.height] : [0, 0];
  const height = TITLE + Math.max(upper, place[1] + drawn.height) + GAP;
  return {
    height,
    content: [
      title(sheet, index, pieces).content,
      at(0, TITLE, view?.content, at(BODY.width - RIGHT_WIDTH, 0, list.content), at(...place, drawn.content)),
      rule(height - 2, BODY.width, INK.soft),
    ],
  };
}

/** One for each structure that is still to build. */
export function structureCards(sheet: Sheet): Panel[] {
  const { plan, terrain } = sheet.subject;
  const piecesOf = plan.structures.map((): Step[] => []);
  for (const [index, piece] of piecesInOrder(plan, terrain.rules.block).entries())
    piecesOf[piece.structure].push({ ...piece, step: index + 1 });
  return [...plan.structures.keys()]
    .filter((index) => !plan.structures[index].existing)
    .map((index, count) => card(sheet, index, piecesOf[index], count < MAX_VIEWS));
}
