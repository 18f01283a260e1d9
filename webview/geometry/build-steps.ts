// The build's timeline has a step for each piece, and one for each crossing.
import type { Structure } from '../../src/model/structure.js';

type Built = Pick<Structure, 'blocks'>[];

const stepsFor = ({ blocks }: Built[number]) => Math.max(1, blocks);

export const countSteps = (structures: Built): number =>
  structures.reduce((sum, structure) => sum + stepsFor(structure), 0);

/** The number of pieces that stand after so many steps, and of structures that have been begun. */
export function buildAfter(structures: Built, steps = Infinity): { pieces: number; begun: number } {
  let [pieces, begun] = [0, 0];
  for (let left = steps; left > 0 && begun < structures.length; left -= stepsFor(structures[begun++])) {
    pieces += Math.min(left, structures[begun].blocks);
  }
  return { pieces, begun };
}
