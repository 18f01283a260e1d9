import { columnNumber, isCrossing, piecesInOrder, standingOf } from '../model/pieces.js';
import { SIGNATURES, type Subject, textFile, type Writer } from './formats.js';
import { centreOf, degreesOf, namesJoinedBy, poseOfCrossing } from './pose.js';
import { stableNamesJoinedBy } from './stable-names.js';

const HEADER = `${SIGNATURES.csv}x,y,z,yaw,size,unit,from,to`;
/** Only for version 2, and last, so that what reads the others by their place still can. */
const VERSION_2_COLUMNS = ',width,height,fromName,toName';

interface Row {
  structure: number;
  /** From `step` to `size`. */
  cells: (string | number)[];
  height: number;
}

/** A spreadsheet runs a cell that starts like a formula, and some start a cell at any semicolon, tab or line break. */
export function textCell(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

const pieceRows = ({ plan, terrain: { rules } }: Subject): Row[] =>
  piecesInOrder(plan, rules.block).map((piece, index) => {
    const { structure, level, kind, direction } = piece;
    const column = columnNumber(plan.structures[structure], piece.column);
    const centre = centreOf(piece, rules.block).map((length) => rules.withoutNoise(length));
    const { length, height } = rules.block;
    const cells = [index + 1, structure + 1, column, level + 1, kind, ...centre, degreesOf(direction, 6), length];
    return { structure, cells, height };
  });

/** Nothing is placed for a crossing, so it has no step, column or level. */
const crossingRows = ({ plan, terrain: { rules } }: Subject): Row[] =>
  plan.structures.flatMap((crossing, structure) => {
    if (!isCrossing(crossing) || crossing.existing) return [];
    const { centre, heading, length } = poseOfCrossing(crossing, rules.block);
    const [x, y, z, size] = [...centre, length].map((value) => rules.withoutNoise(value));
    return {
      structure,
      cells: ['', structure + 1, '', '', 'crossing', x, y, z, degreesOf(heading, 6), size],
      height: 0,
    };
  });

export const write: Writer = (subject) => {
  const { plan } = subject;
  const { map, rules } = subject.terrain;
  const isVersion2 = map.version >= 2;
  const rows = [...pieceRows(subject), ...crossingRows(subject)]
    .sort((a, b) => a.structure - b.structure)
    .map(({ structure, cells, height }) => {
      const ends = stableNamesJoinedBy(plan, plan.structures[structure]).map(textCell);
      const names = namesJoinedBy(plan, plan.structures[structure]).map(textCell);
      return [...cells, map.unit, ...ends, ...(isVersion2 ? [rules.block.width, height, ...names] : [])].join(',');
    });
  const text = [isVersion2 ? HEADER + VERSION_2_COLUMNS : HEADER, ...rows, ''].join('\r\n');
  const notes = standingOf(plan.structures).length > 0 ? ['What stands already has no rows.'] : [];
  // Excel reads UTF-8 only after a byte-order mark, which some scripts trip over; so it is there only when needed.
  return textFile(/\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text, notes);
};
