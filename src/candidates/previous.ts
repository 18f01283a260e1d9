import { inCells, type Point, rayOf } from '../model/grid.js';
import { type Placed, placedOf } from '../model/structure.js';
import { FootprintSampler } from '../terrain/footprint-sampler.js';
import { structureFault } from '../terrain/structure-fault.js';
import type { Terrain } from '../terrain/terrain.js';
import { CandidateSet } from './candidate-set.js';
import { type Candidate, structureOf } from './candidate.js';
import { liesOnLattice } from './lattice/points.js';
import { candidateOf, settleRow, whatForbids } from './settled-row.js';
import { Waterfall } from './waterfall.js';

/** A placement of an earlier plan as a candidate of this map, if it still is one. */
function rebuilt(terrain: Terrain, placed: Placed): { candidate: Candidate; isOnLattice: boolean } | undefined {
  if (structureFault(terrain, placed)) return undefined;
  const { map, rules } = terrain;
  const { start, end, direction, columns } = placed;
  const [sampler, waterfall] = [new FootprintSampler(terrain), new Waterfall(rules)];
  const ray = rayOf(map, start, direction);
  const along = ([x, y]: Point) => inCells(map, (x - start[0]) * ray.dx + (y - start[1]) * ray.dy);
  const places = { start: 0, firstColumn: along(columns[0].center), end: along(end) };
  settleRow(terrain, sampler, waterfall, ray, places, columns.length);
  const candidate = candidateOf(terrain, sampler, waterfall, ray, places);
  if (!candidate || whatForbids(terrain, sampler, waterfall, ray, places.firstColumn)) return undefined;
  // To the last digit, so that rounding does not add up over many edits.
  Object.assign(candidate, { start, end, firstColumn: columns[0].center });
  // Its least levels may be lower than those that it had.
  if (structureFault(terrain, structureOf(candidate, rules))) return undefined;
  return { candidate, isOnLattice: liesOnLattice(terrain, ray, places, columns.length) };
}

/**
 * Favours the candidates that lie where an earlier plan's structures did, and returns as more candidates those that
 * only the lattice has. No others are added, or the fewest blocks would depend on what was shown before.
 */
export function favourPrevious(
  terrain: Terrain,
  candidates: readonly Candidate[],
  previous: readonly Placed[],
): Candidate[] {
  // Any numbers of regions are dropped, since an edit may have changed them.
  const fitting = previous.flatMap((placed) => rebuilt(terrain, placedOf(placed)) ?? []);
  if (fitting.length === 0) return [];
  const [wanted, met] = [new CandidateSet(terrain), new CandidateSet(terrain)];
  for (const { candidate } of fitting) wanted.addIfNew(candidate);
  for (const candidate of candidates) {
    if (!wanted.has(candidate)) continue;
    candidate.isFavoured = true;
    met.addIfNew(candidate);
  }
  return fitting
    .filter(({ candidate, isOnLattice }) => isOnLattice && met.addIfNew(candidate))
    .map(({ candidate }) => Object.assign(candidate, { isFavoured: true }));
}
