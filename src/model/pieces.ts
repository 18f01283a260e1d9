import { counted } from '../base/text.js';
import type { Point } from './grid.js';
import type { Bill, Plan, PlanStructure } from './plan.js';
import type { BlockSize } from './rules.js';
import type { Placed, Structure } from './structure.js';
import { describeLength, type Unit } from './units.js';

/** One block or wedge, where it stands. */
export interface PlacedPiece {
  /** Indices into the plan's structures and that structure's columns. */
  structure: number;
  column: number;
  /** The number of pieces under it. */
  level: number;
  kind: 'block' | 'wedge';
  /** The centre of its base, and the height of that base. */
  center: Point;
  base: number;
  /** Its own x axis, along which a wedge rises. */
  direction: Point;
}

/** Where the robot faces as it builds. Subtracting from 0 gives no -0. */
export const headingOf = ({ approach, direction: [dx, dy] }: PlanStructure): Point =>
  approach === 'start' ? [dx, dy] : [0 - dx, 0 - dy];

/** The region that the robot builds a structure from, and the one that it leads to. */
export const regionsJoinedBy = ({
  from,
  to,
  approach,
}: Pick<Structure, 'from' | 'to'> & Partial<PlanStructure>): number[] => (approach === 'end' ? [to, from] : [from, to]);

/** The centres of the landing that the robot arrives at, and of the one that it leaves by. */
export const landingsInOrder = ({ approach, start, end }: PlanStructure): [Point, Point] =>
  approach === 'start' ? [start, end] : [end, start];

/** A column's number for people: from 1, beginning at the robot's approach. */
export const columnNumber = ({ approach, columns }: Placed & Partial<PlanStructure>, index: number): number =>
  approach === 'end' ? columns.length - index : index + 1;

/** Those that do not stand already. */
export const stillToBuild = <S extends Pick<PlanStructure, 'existing'>>(structures: S[]): S[] =>
  structures.filter(({ existing }) => !existing);

/** Those that do. */
export const standingOf = <S extends Pick<PlanStructure, 'existing'>>(structures: S[]): S[] =>
  structures.filter(({ existing }) => existing);

export function billOf(structures: Placed[]): Bill {
  const bill = { blocks: 0, wedges: 0 };
  for (const { columns } of structures) {
    for (const { pieces, top } of columns) {
      const wedges = top === 'wedgeUp' || top === 'wedgeDown' ? 1 : 0;
      bill.blocks += pieces - wedges;
      bill.wedges += wedges;
    }
  }
  return bill;
}

export const totalOf = ({ blocks, wedges }: Bill): number => blocks + wedges;

/** A structure with no pieces: a straight way over a crack or rough ground. */
export const isCrossing = ({ blocks }: Pick<Structure, 'blocks'>): boolean => blocks === 0;

export const isCube = ({ length, width, height }: BlockSize): boolean => length === width && width === height;

/** To people all pieces are blocks, so those that are no wedges need another word. */
export const blockNoun = (block?: BlockSize): string => (!block || isCube(block) ? 'cube' : 'brick');

/** "6 cubes + 4 wedges", or "6 bricks". */
export const billText = ({ blocks, wedges }: Bill, block?: BlockSize): string =>
  [blocks > 0 && counted(blocks, blockNoun(block)), wedges > 0 && counted(wedges, 'wedge')].filter(Boolean).join(' + ');

/** "8 cm" for a cube, or else its length, width and height. */
export function describeBlock(block: BlockSize, unit: Unit): string {
  const sides = isCube(block) ? [block.length] : [block.length, block.width, block.height];
  return sides.map((side) => describeLength(side, unit)).join(' × ');
}

/** The pieces in the tallest column. */
export const tallestOf = (structures: Structure[]): number =>
  structures.flatMap(({ columns }) => columns).reduce((most, { pieces }) => Math.max(most, pieces), 0);

/** "Tallest column: 5 blocks, 40 cm.", of those still to build. Empty when there is none. */
export function describeTallestColumn(
  { structures, unit }: Pick<Plan, 'structures' | 'unit'>,
  block: BlockSize,
): string {
  const tallest = tallestOf(stillToBuild(structures));
  if (tallest === 0) return '';
  return `Tallest column: ${counted(tallest, 'block')}, ${describeLength(tallest * block.height, unit)}.`;
}

/** From the bottom up. `structure` is only passed on to the pieces. */
export function piecesOfColumn(row: Structure, structure: number, column: number, block: BlockSize): PlacedPiece[] {
  const { center, ground, pieces, top } = row.columns[column];
  const [dx, dy] = row.direction;
  return Array.from({ length: pieces }, (_, level) => {
    const kind = level === pieces - 1 && top !== 'block' ? 'wedge' : 'block';
    const direction: Point = kind === 'wedge' && top === 'wedgeDown' ? [0 - dx, 0 - dy] : [dx, dy];
    return { structure, column, level, kind, center, base: ground + level * block.height, direction };
  });
}

/**
 * A structure grows column by column away from the robot's approach, so the robot always has a finished surface to
 * stand on, next to the column that it stacks.
 */
function piecesOfStructure(structure: PlanStructure, index: number, block: BlockSize): PlacedPiece[] {
  const columns = [...structure.columns.keys()];
  if (structure.approach === 'end') columns.reverse();
  const pieces = columns.flatMap((column) => piecesOfColumn(structure, index, column, block));
  return pieces.map((piece) => (piece.kind === 'block' ? { ...piece, direction: headingOf(structure) } : piece));
}

/** Every piece that is still to place, in the order in which to place it. */
export const piecesInOrder = ({ structures }: Pick<Plan, 'structures'>, block: BlockSize): PlacedPiece[] =>
  structures.flatMap((structure, index) => (structure.existing ? [] : piecesOfStructure(structure, index, block)));

/** Every piece of the structures that stand already. */
export const piecesStanding = ({ structures }: Pick<Plan, 'structures'>, block: BlockSize): PlacedPiece[] =>
  structures.flatMap((structure, index) => (structure.existing ? piecesOfStructure(structure, index, block) : []));
