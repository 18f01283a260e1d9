import { finish } from '../../src/base/work.js';
import { LineScanner } from '../../src/candidates/lattice/line-scanner.js';
import { EITHER } from '../../src/candidates/lattice/link.js';
import { scanAreaOf } from '../../src/candidates/lattice/scan-area.js';
import { surveyOf } from '../../src/candidates/lattice/survey.js';
import { countsWedges } from '../../src/model/stock.js';
import { existingOf } from '../../src/obstruction/existing.js';
import { existingCandidates } from '../../src/plan/problem.js';
import { candidatesOf, searchProblem } from './maps.js';
import { plainLattice } from './plain-lattice.js';

const textOf = ({ degrees, across, along, startGap, columnCount, endGap, from, to, blocks, kind }) =>
  `${degrees}° at ${along}, ${across}: gaps ${startGap} and ${endGap}, ${columnCount} columns, ${kind}, ${from} to ${to} for ${blocks}`;

export const placementText = ({ axis, way, line, point, ...rest }) =>
  textOf({
    ...rest,
    kind: [rest.wedges, rest.onlyFrom],
    degrees: 5 * axis + (way > 0 ? 0 : 180),
    across: way * line,
    along: way * point - rest.startGap,
  });

/** The structures that the product's scan finds along some axes. */
export function scan(terrain, survey, axes, asFirst = survey.asFirst) {
  const scanned = [];
  const area = finish(scanAreaOf(terrain.map, { asFirst, belowRise: survey.belowRise }, [[0, 0, Infinity, Infinity]]));
  const mostBlocks = new Float64Array(terrain.regions.length).fill(Infinity);
  const scanner = new LineScanner(terrain, survey, area, {
    mostBlocks,
    onFound: (found) => scanned.push({ ...found }),
  });
  for (const axis of axes) finish(scanner.scan(axis));
  return scanned;
}

/** The structures along some axes, as lines of text: by the product's scan, and by the plain enumeration. */
export function bothLattices(terrain, axes) {
  const scanned = scan(terrain, finish(surveyOf(terrain, [])), axes);
  const plain = plainLattice(
    terrain,
    axes.flatMap((axis) => [5 * axis, 5 * axis + 180]),
  );
  const kindOf = ({ wedges, onlyApproach, to }) => [
    countsWedges(terrain.map.goal.stock) ? wedges : 0,
    onlyApproach ? to : EITHER,
  ];
  return {
    scanned: scanned.map(placementText).sort(),
    plain: plain.map((structure) => textOf({ ...structure, kind: kindOf(structure) })).sort(),
  };
}

export function worthOf(problem, plan) {
  const isReached = ({ region }, index) => (plan.points ? plan.points[index] : plan.regions[region]).reached;
  return {
    weight: problem.targets.filter(isReached).reduce((sum, { weight }) => sum + weight, 0),
    blocks: plan.blocks,
  };
}

/** The problem over the cliffs' candidates and the plain enumeration of the whole lattice. */
export const wholeProblemOf = (terrain) =>
  searchProblem(terrain, [
    ...existingCandidates(existingOf(terrain)),
    ...candidatesOf(terrain),
    ...plainLattice(terrain),
  ]);
