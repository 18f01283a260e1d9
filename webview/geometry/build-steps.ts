// The build's timeline has a step for each piece, and one for each crossing. What stands already has none.
import { standingOf, stillToBuild } from '../../src/model/pieces.js';
import type { PlanStructure } from '../../src/model/plan.js';

type Built = Pick<PlanStructure, 'blocks' | 'existing'>[];

const stepsFor = ({ blocks }: Built[number]) => Math.max(1, blocks);

export const countSteps = (structures: Built): number =>
  stillToBuild(structures).reduce((sum, structure) => sum + stepsFor(structure), 0);

/** The number of new pieces that stand after so many steps, and of structures that stand or have been begun. */
export function buildAfter(structures: Built, steps = Infinity): { pieces: number; begun: number } {
  let [pieces, begun] = [0, standingOf(structures).length];
  for (let left = steps; left > 0 && begun < structures.length; left -= stepsFor(structures[begun++])) {
    pieces += Math.min(left, structures[begun].blocks);
  }
  return { pieces, begun };
}
