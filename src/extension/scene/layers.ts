// The layers that are too bulky to send before they are switched on. Places are measured from the map's origin.
import { type Rejection, REJECTIONS } from '../../candidates/build-point.js';
import { type Candidate, groundUnder, levelAt } from '../../candidates/candidate.js';
import { isCrossing } from '../../model/pieces.js';
import type { Rules } from '../../model/rules.js';
import type { Analysis } from '../../plan/pipeline.js';
import type { BuildPointsView, CandidatesView, Point3 } from '../../protocol/view.js';
import { sampleCandidates } from './candidate-sample.js';
import { frameOf } from './thinning.js';

/** More would only be a solid mass, so an even sample stands for them. */
const MOST_DRAWN = 100_000;

function sampleOf<T>(items: T[]): T[] {
  const step = Math.ceil(items.length / MOST_DRAWN);
  return items.filter((_, i) => i % step === 0);
}

export function buildPointsView({ terrain, buildPoints }: Analysis): BuildPointsView {
  const [x0, y0, z0] = frameOf(terrain.map);
  const rejections = [undefined, ...Object.keys(REJECTIONS)] as (Rejection | undefined)[];
  const verdicts = rejections.map((rejection) => ({
    words: rejection ? REJECTIONS[rejection] : 'a structure can start here',
    count: buildPoints.filter((point) => point.rejection === rejection).length,
  }));
  const drawn = sampleOf(buildPoints);
  const points = new Float32Array(5 * drawn.length);
  drawn.forEach(({ point: [x, y], height, normal }, i) => points.set([x - x0, y - y0, height - z0, ...normal], 5 * i));
  const verdictOfPoint = Uint8Array.from(drawn, ({ rejection }) => rejections.indexOf(rejection));
  return { points, verdictOfPoint, verdicts };
}

/** The line that the robot would drive over a candidate, with a corner only where the slope changes. */
function lineOver(candidate: Candidate, rules: Rules): Point3[] {
  const { start, end, firstColumn, direction, columnCount } = candidate;
  const { length, height } = rules.block;
  const endOf = (column: number, end: 0 | 1): Point3 => [
    firstColumn[0] + direction[0] * (column + end - 0.5) * length,
    firstColumn[1] + direction[1] * (column + end - 0.5) * length,
    rules.surfaceAt(groundUnder(candidate, column), levelAt(candidate, column, end)),
  ];
  // What a crossing crosses may lie beside its columns, in a gap.
  if (isCrossing(candidate)) {
    return [
      [...start, groundUnder(candidate, 0)],
      [...end, groundUnder(candidate, columnCount - 1)],
    ];
  }
  const riseOf = (column: number) => levelAt(candidate, column, 1) - levelAt(candidate, column, 0);
  const continues = (column: number) =>
    riseOf(column) === riseOf(column - 1) && Math.abs(endOf(column, 0)[2] - endOf(column - 1, 1)[2]) < height / 4;
  const line = [endOf(0, 0)];
  for (let column = 1; column < columnCount; column++) {
    if (continues(column)) continue;
    const [before, after] = [endOf(column - 1, 1), endOf(column, 0)];
    line.push(...(before[2] === after[2] ? [after] : [before, after]));
  }
  return [...line, endOf(columnCount - 1, 1)];
}

export function candidatesView({ terrain: { map, rules }, candidates }: Analysis): CandidatesView {
  const [x0, y0, z0] = frameOf(map);
  // A version-1 map's candidates leave the cliffs side by side, and can be told apart.
  const drawn = sampleOf(map.version >= 2 ? sampleCandidates(candidates, rules.block) : candidates);
  const segments = drawn.flatMap((candidate) => {
    const line = lineOver(candidate, rules).map(([x, y, z]) => [x - x0, y - y0, z - z0]);
    return line.slice(1).flatMap((point, i) => [...line[i], ...point]);
  });
  return { segments: Float32Array.from(segments), drawn: drawn.length, total: candidates.length };
}
