import { columnNumber, piecesInOrder } from '../model/pieces.js';
import { SIGNATURES, textFile, type Writer } from './formats.js';
import { centreOf, degreesOf, namesJoinedBy } from './pose.js';

const HEADER = `${SIGNATURES.csv}x,y,z,yaw,size,unit,from,to`;

/** A spreadsheet runs a cell that starts like a formula, and some start a cell at any semicolon, tab or line break. */
function textCell(text: string): string {
  const inert = text.replace(/(^|[;\t\r\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const write: Writer = ({ plan, terrain: { map, rules } }) => {
  const rows = piecesInOrder(plan, rules.block).map((piece, index) => {
    const structure = plan.structures[piece.structure];
    const column = columnNumber(structure, piece.column);
    return [
      [index + 1, piece.structure + 1, column, piece.level + 1, piece.kind],
      centreOf(piece, rules.block).map((length) => rules.withoutNoise(length)),
      [degreesOf(piece.direction, 6), rules.block.length, map.unit],
      namesJoinedBy(plan, structure).map(textCell),
    ].join(',');
  });
  const text = [HEADER, ...rows, ''].join('\r\n');
  // Excel reads UTF-8 only after a byte-order mark, which some scripts trip over; so it is there only when needed.
  return textFile(/\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text);
};
