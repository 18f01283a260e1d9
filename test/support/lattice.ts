import { finish } from '../../src/base/work.js';
import { LineScanner } from '../../src/candidates/lattice/line-scanner.js';
import { scanAreaOf } from '../../src/candidates/lattice/scan-area.js';
import { surveyOf } from '../../src/candidates/lattice/survey.js';
import { candidatesOf, searchProblem } from './maps.js';
import { plainLattice } from './plain-lattice.js';

const textOf = ({ degrees, across, along, startGap, columnCount, endGap, from, to, blocks }) =>
  `${degrees}° at ${along}, ${across}: gaps ${startGap} and ${endGap}, ${columnCount} columns, ${from} to ${to} for ${blocks}`;

/** The structures along some axes, as lines of text: by the product's scan, and by the plain enumeration. */
export function bothLattices(terrain, axes) {
  const survey = finish(surveyOf(terrain));
  const scanned = [];
  const scanner = new LineScanner(
    terrain,
    survey,
    finish(scanAreaOf(terrain.map, survey, [[0, 0, Infinity, Infinity]])),
    {
      mostBlocks: new Float64Array(terrain.regions.length).fill(Infinity),
      onFound: (found) => {
        const { axis, way, line, point, startGap } = found;
        scanned.push(
          textOf({
            ...found,
            degrees: 5 * axis + (way > 0 ? 0 : 180),
            across: way * line,
            along: way * point - startGap,
          }),
        );
      },
    },
  );
  for (const axis of axes) finish(scanner.scan(axis));
  const plain = plainLattice(
    terrain,
    axes.flatMap((axis) => [5 * axis, 5 * axis + 180]),
  );
  return { scanned: scanned.sort(), plain: plain.map(textOf).sort() };
}

export function worthOf(problem, plan) {
  const isReached = ({ region }, index) => (plan.points ? plan.points[index] : plan.regions[region]).reached;
  return {
    weight: problem.targets.filter(isReached).reduce((sum, { weight }) => sum + weight, 0),
    blocks: plan.blocks,
  };
}

/** The problem over the cliffs' candidates and the plain enumeration of the whole lattice. */
export const wholeProblemOf = (terrain) => searchProblem(terrain, [...candidatesOf(terrain), ...plainLattice(terrain)]);
