import { piecesInOrder, piecesStanding } from '../model/pieces.js';
import { describeLength } from '../model/units.js';
import type { Writer } from './formats.js';
import { facesOfPiece } from './piece-faces.js';
import { centreOf } from './pose.js';
import { StlFile } from './stl-file.js';
import { solidsOf, visitAllFaces } from './terrain/solids.js';

/** Rounding above this share of a cell is worth a warning. */
const NOTICEABLE = 0.02;

export const write: Writer = (subject) => {
  const { map } = subject.terrain;
  const [originX, originY] = map.origin;
  const { block } = subject.terrain.rules;
  const solids = solidsOf(subject);
  const file = new StlFile(map.unit);
  visitAllFaces(solids, (face) => file.add(face.map(([x, y, z]) => [x + originX, y + originY, z])));
  // The mesh is the room as it will be, so what stands belongs in it as the terrain does.
  const standing = piecesStanding(subject.plan, block);
  for (const piece of [...standing, ...piecesInOrder(subject.plan, block)]) {
    const [centreX, centreY, centreZ] = centreOf(piece, block);
    const [cos, sin] = piece.direction;
    for (const face of facesOfPiece(piece.kind, block)) {
      file.add(face.map(([x, y, z]) => [centreX + x * cos - y * sin, centreY + x * sin + y * cos, centreZ + z]));
    }
  }
  const rounding = Math.max(Math.abs(originX), Math.abs(originY), Math.abs(solids.ground.highest)) * 2 ** -24;
  const coarse = `So far from [0, 0], STL's single precision moves corners by up to ${describeLength(rounding, map.unit)}. GLB and SDF do not.`;
  const notes = [
    ...solids.ground.notes,
    ...(rounding > NOTICEABLE * map.cellSize ? [coarse] : []),
    ...(standing.length > 0 ? ['The mesh also holds what stands already. GLB and SDF mark that apart.'] : []),
  ];
  return { content: file.bytes(), notes };
};
