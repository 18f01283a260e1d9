// Warnings for the parts of a map that its plan takes no account of.
import { describePath, type JsonPath } from '../../base/json-path.js';
import { cellAt } from '../../model/grid.js';
import type { PlanWarning } from '../../model/plan.js';
import type { Existing } from '../../obstruction/existing.js';
import { anchorAt } from '../../terrain/patches.js';
import type { Terrain } from '../../terrain/terrain.js';
import { skipRegionsOf, whyNoRegion } from '../goal.js';

const warning = (path: JsonPath, text: string): PlanWarning => ({ message: `${describePath(path)} ${text}`, path });

function idleSkipWarnings(terrain: Terrain, home?: number): PlanWarning[] {
  const { map } = terrain;
  const { skip = [], reach } = map.goal;
  return skipRegionsOf(terrain).flatMap((region, index) => {
    const idle = (cause: string) => warning(['goal', 'skip', index], `has no effect: ${cause}`);
    if (reach) return idle('with goal.reach, only its points are required');
    if (region === home) return idle('it is on the region where the robot begins');
    // A point outside the map has its warning from the reader.
    if (region >= 0 || cellAt(map, ...skip[index]) < 0) return [];
    return idle(`it is on no region, since ${whyNoRegion(terrain, skip[index])}`);
  });
}

function idleLabelWarnings(terrain: Terrain): PlanWarning[] {
  const { map } = terrain;
  return map.labels.flatMap(({ point }, index) =>
    anchorAt(terrain, ...point) >= 0 || cellAt(map, ...point) < 0
      ? []
      : warning(['labels', index], `names nothing: it is on no region, since ${whyNoRegion(terrain, point)}`),
  );
}

export const setAsideWarnings = (terrain: Terrain, { dismantled }: Existing, home?: number): PlanWarning[] => [
  ...dismantled.map(({ entry, cause }) =>
    warning(['built', entry], `no longer fits, and is taken as dismantled: ${cause}`),
  ),
  ...idleSkipWarnings(terrain, home),
  ...idleLabelWarnings(terrain),
];
