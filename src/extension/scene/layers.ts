// The layers that are too bulky to send before they are switched on. Places are measured from the map's origin.
import { type Rejection, REJECTIONS } from '../../candidates/build-point.js';
import { groundUnder, levelAt } from '../../candidates/candidate.js';
import type { Analysis } from '../../plan/pipeline.js';
import type { BuildPointsView } from '../../protocol/view.js';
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

/** The line that the robot would drive over each candidate, with a corner only where the slope changes. */
export function candidateSegments({ terrain, candidates }: Analysis): Float32Array {
  const [x0, y0, z0] = frameOf(terrain.map);
  const { rules } = terrain;
  const { length, height } = rules.block;
  const segments: number[] = [];
  for (const candidate of sampleOf(candidates)) {
    const { firstColumn, direction, columnCount } = candidate;
    const endOf = (column: number, end: 0 | 1) => [
      firstColumn[0] - x0 + direction[0] * (column + end - 0.5) * length,
      firstColumn[1] - y0 + direction[1] * (column + end - 0.5) * length,
      rules.surfaceAt(groundUnder(candidate, column) - z0, levelAt(candidate, column, end)),
    ];
    const riseOf = (column: number) => levelAt(candidate, column, 1) - levelAt(candidate, column, 0);
    const continues = (column: number) =>
      riseOf(column) === riseOf(column - 1) && Math.abs(endOf(column, 0)[2] - endOf(column - 1, 1)[2]) < height / 4;
    for (let first = 0, column = 1; column <= columnCount; column++) {
      if (column < columnCount && continues(column)) continue;
      segments.push(...endOf(first, 0), ...endOf(column - 1, 1));
      first = column;
    }
  }
  return Float32Array.from(segments);
}
