// Which entries of a map's `built` still stand.
import { describePath } from '../base/json-path.js';
import type { Placed, Structure } from '../model/structure.js';
import { structureFault } from '../terrain/structure-fault.js';
import type { Terrain } from '../terrain/terrain.js';
import { type Occupancy, occupancyOf } from './occupancy.js';
import { rectanglesOverlap } from '../model/overlap.js';
import { holdsPatch } from './spans.js';

/** A valid structure, with its regions found afresh. */
export interface Fitted {
  structure: Structure;
  occupancy: Occupancy;
}

export interface Existing {
  /** `entry` is an index into the map's `built`. */
  standing: (Fitted & { entry: number })[];
  dismantled: { entry: number; cause: string }[];
}

/** The structure on this terrain, or the first rule that it breaks. */
export function fitted(terrain: Terrain, placed: Placed): Fitted | string {
  const fault = structureFault(terrain, placed);
  if (fault) return fault;
  const occupancy = occupancyOf(terrain, placed);
  const [from, to] = occupancy.anchors.map((patch) => terrain.patchRegion[patch]);
  return { structure: { from, to, ...placed }, occupancy };
}

export const blocksLanding = (a: Occupancy, b: Occupancy): boolean =>
  a.anchors.some((patch) => holdsPatch(b.removed, patch)) || b.anchors.some((patch) => holdsPatch(a.removed, patch));

/** Two entries that conflict cannot both stand, so the later one is taken as dismantled. */
export function existingOf(terrain: Terrain): Existing {
  const existing: Existing = { standing: [], dismantled: [] };
  for (const [entry, placed] of terrain.map.built.entries()) {
    const fit = fitted(terrain, placed);
    if (typeof fit === 'string') {
      existing.dismantled.push({ entry, cause: fit });
      continue;
    }
    const rival = existing.standing.find(
      ({ structure, occupancy }) =>
        rectanglesOverlap(terrain.rules, structure, placed) || blocksLanding(occupancy, fit.occupancy),
    );
    if (rival) existing.dismantled.push({ entry, cause: `it collides with ${describePath(['built', rival.entry])}` });
    else existing.standing.push({ entry, ...fit });
  }
  return existing;
}
