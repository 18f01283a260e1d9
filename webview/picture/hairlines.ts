import type { BuildPointsView } from '../../src/protocol/view.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { cycled, VERDICT_COLOURS, type Palette } from './palette.js';
import type { Hairlines } from './picture.js';

/** A tick along each point's normal. Those that were kept are longer, so that colour is not the only sign. */
function normalsOf({ points, verdictOfPoint, verdicts }: BuildPointsView, blockLength: number): Hairlines[] {
  const segments = verdicts.map((): number[] => []);
  verdictOfPoint.forEach((verdict, i) => {
    const [x, y, z, dx, dy] = points.subarray(5 * i, 5 * i + 5);
    const length = blockLength * (verdict === 0 ? 0.8 : 0.4);
    segments[verdict].push(x, y, z, x + dx * length, y + dy * length, z);
  });
  return segments.map((list, verdict) => ({
    colour: cycled(VERDICT_COLOURS, verdict),
    segments: Float32Array.from(list),
  }));
}

export function hairlinesOf(
  terrain: DrawnTerrain,
  palette: Palette,
  buildPoints?: BuildPointsView,
  candidates?: { segments: Float32Array },
): Hairlines[] {
  return [
    ...(candidates ? [{ colour: palette.candidate, segments: candidates.segments }] : []),
    ...(buildPoints ? normalsOf(buildPoints, terrain.block.length) : []),
  ].filter(({ segments }) => segments.length > 0);
}
