import { cellAt, cellCentre, type Point } from '../../src/model/grid.js';
import type { DrawnTerrain } from './terrain.js';

/** By region: its centroid, unless that is off the region or at its very edge, as it can be for a ring or an L. */
export function middlesOfRegions(terrain: DrawnTerrain): (Point | undefined)[] {
  const { regions, regionColours, columns, rows, editableMap } = terrain;
  const [counts, columnSums, rowSums] = [0, 1, 2].map(() => new Float64Array(regionColours.length));
  for (let row = 0, cell = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, cell++) {
      const region = regions[cell];
      if (region < 0) continue;
      counts[region]++;
      columnSums[region] += column;
      rowSums[region] += row;
    }
  }
  const around = [-0.25, 0, 0.25].map((share) => share * editableMap.robot.width);
  return Array.from(counts, (count, region) => {
    const cell = Math.round(rowSums[region] / count) * columns + Math.round(columnSums[region] / count);
    if (regions[cell] !== region) return undefined;
    const [x, y] = cellCentre(terrain, cell);
    const isWithin = around.every((dx) => around.every((dy) => regions[cellAt(terrain, x + dx, y + dy)] === region));
    return isWithin ? [x, y] : undefined;
  });
}
