import type { Work } from '../base/work.js';
import { type HeightMap, TOLERANCE } from '../map/height-map.js';
import { coverNodes, medianHeights } from './cover.js';
import { flagEdges } from './flags.js';
import { labelRegions } from './regions.js';
import { flagSteepNodes } from './steepness.js';

export { CLIFF_EAST, CLIFF_SOUTH, OPEN_EAST, OPEN_SOUTH, STEEP, UNKNOWN } from './flags.js';

export interface Region {
  id: number;
  /** The nodes under its patches, and their area. */
  nodes: number;
  area: number;
  /** The median height. */
  height: number;
  /** A patch well inside it. */
  patch: number;
}

/** Where the robot can stand and drive. A patch is named by its top-left node. */
export interface Terrain {
  map: HeightMap;
  /** Nodes along the side of a patch. */
  patchSize: number;
  /** Patches along the side of the smallest square that holds the robot. */
  fit: number;
  flags: Uint8Array;
  /** The region of each patch, or -1. */
  patchRegion: Int32Array;
  /** The region of a patch over each node, or -1. */
  nodeRegion: Int32Array;
  regions: Region[];
}

export function* analyseTerrain(map: HeightMap): Work<Terrain> {
  const { cellSize, robot, heights } = map;
  const nodesAcross = (length: number) => Math.max(1, Math.ceil(length / cellSize - TOLERANCE));
  const patchSize = nodesAcross(robot.passage);
  const fit = Math.max(1, nodesAcross(robot.width) - patchSize + 1);

  const { flags, highestStep } = yield* flagEdges(map);
  if ((Math.SQRT2 * highestStep) / cellSize > robot.maxSlope) yield* flagSteepNodes(map, flags);
  const { patchRegion, innerPatches } = yield* labelRegions(map, flags, patchSize, fit);
  const { nodeRegion, nodeCounts } = yield* coverNodes(map, patchRegion, innerPatches.length, patchSize);
  const innerHeights = innerPatches.map((patch) => heights[patch]);
  const medians = yield* medianHeights(map, nodeRegion, nodeCounts, innerHeights);

  const regions = innerPatches.map((patch, id) => {
    const nodes = nodeCounts[id];
    return { id, nodes, area: nodes * cellSize ** 2, height: medians[id], patch };
  });
  return { map, patchSize, fit, flags, patchRegion, nodeRegion, regions };
}

/** Whether ground of this many nodes covers the goal's `minArea`. */
export const isLargeEnough = ({ goal, cellSize }: HeightMap, nodes: number): boolean =>
  nodes >= goal.minArea / cellSize ** 2 - TOLERANCE;
