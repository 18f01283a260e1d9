// The datum and the landmarks, in words by which to find them in the room.
import { shapeHolds } from '../../map/paint.js';
import { fromCells } from '../../model/grid.js';
import { describeLength } from '../../model/units.js';
import { regionName } from '../../plan/explain/region-names.js';
import type { Subject } from '../formats.js';
import { rounded, yawOf } from '../pose.js';
import { isInner, isWalled, type Landmark, type Side } from '../survey/landmarks.js';
import { between, type Box, leftOf, moved } from '../survey/vectors.js';
import { clippedName, tapeText } from './draw.js';
import type { Sheet } from './sheet.js';

const NAME_WIDTH = 170;

function keptOutName({ terrain: { map } }: Subject, { from, to, direction }: Side): string {
  const inside = fromCells(map, ...moved(between(from, to), leftOf(direction), 0.7));
  const shape = map.shapes.findLast((each) => each.height === null && shapeHolds(each, ...inside, map.cellSize));
  return shape?.name?.trim() ? `“${clippedName(shape.name, NAME_WIDTH)}”` : 'the keep-out area';
}

function bodyName(subject: Subject, landmark: Landmark): string {
  const { body, region, top } = landmark;
  const { map } = subject.terrain;
  if (body === 'keptOut') return keptOutName(subject, landmark.shape === 'side' ? landmark : landmark.sides[0]);
  if (body !== 'furniture') return { wall: 'the wall', likelyWall: 'the wall', mapEdge: 'the map' }[body];
  if (region === undefined) return `something with its top at ${tapeText(map, top)} ${map.unit}`;
  return `“${clippedName(regionName(subject.plan, region), NAME_WIDTH)}”`;
}

/** "wall", "edge of “table”" or "inner corner of the wall". */
export function describeLandmark(subject: Subject, landmark: Landmark): string {
  const { body } = landmark;
  const doubt = body === 'likelyWall' ? ' (if it is one)' : '';
  if (landmark.shape === 'side') return isWalled(landmark) ? `wall${doubt}` : `edge of ${bodyName(subject, landmark)}`;
  return `${body !== 'mapEdge' && isInner(landmark) ? 'inner ' : ''}corner of ${bodyName(subject, landmark)}${doubt}`;
}

function describeCorner({ subject, survey: { datum } }: Sheet): string {
  const { sides, isHidden } = datum;
  if (sides.length === 0) return "the map's own corner (the map holds nothing straight to find in the room)";
  if (sides.length === 1)
    return `one end of the ${describeLandmark(subject, sides[0])} (the map holds no square corner, and the true end may lie further on)`;
  const [first, second] = sides.map((side) => bodyName(subject, side));
  if (sides.every(isWalled)) {
    const isGuess = sides.some(({ body }) => body === 'likelyWall');
    const doubts = [
      isGuess ? 'the walls are a guess' : subject.terrain.map.sourceName && 'tall furniture counts as wall',
      isHidden && 'the map does not hold the corner itself',
    ].filter(Boolean);
    const corner = datum.isInner
      ? `the corner where ${isHidden ? 'the lines of ' : ''}two walls meet`
      : 'the outer corner of a wall';
    return doubts.length > 0 ? `${corner} (${doubts.join(', and ')})` : corner;
  }
  if (sides.every(({ body }) => body === 'mapEdge'))
    return "the corner of the map (the room's, if the map runs from wall to wall)";
  if (first === second) return `the ${datum.isInner ? 'inner ' : ''}corner of ${first}`;
  return `the corner where ${sides.map((side) => `the ${describeLandmark(subject, side)}`).join(' meets ')}`;
}

/** `room` is the box around the room, from the datum. */
export function describeDatum(sheet: Sheet, room: Box): string {
  const { map } = sheet.subject.terrain;
  const { point, right, signs } = sheet.survey.datum;
  const third = (axis: number) => Math.min(2, Math.floor((3 * -room[axis]) / (room[axis + 2] - room[axis])));
  const quarter = [['lower', '', 'upper'][third(1)], ['left', 'middle', 'right'][third(0)]].filter(Boolean).join(' ');
  const turn = rounded((yawOf(right) * 180) / Math.PI, 1);
  const place = point.map((length) => describeLength(Number(tapeText(map, length)), map.unit));
  return [
    `The datum is ${describeCorner(sheet)}, at the ${quarter} of this view.`,
    `From it, x counts to the ${signs[0] > 0 ? 'right' : 'left'} and y ${signs[1] > 0 ? 'up' : 'down'} the page; z is the map's height.`,
    `On the map it is at x ${place[0]}, y ${place[1]}.`,
    turn !== 0 &&
      `The view is turned ${Math.abs(turn)}° ${turn > 0 ? 'clockwise' : 'anticlockwise'} from the map, to lie square.`,
  ]
    .filter(Boolean)
    .join(' ');
}
