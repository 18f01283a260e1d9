import { type Candidate, candidateFrom } from '../candidates/candidate.js';
import type { Existing } from '../obstruction/existing.js';
import { TerrainObstruction } from '../obstruction/terrain-obstruction.js';
import type { SearchGoal, SearchProblem } from '../search/problem.js';
import type { Terrain } from '../terrain/terrain.js';

export const problemOf = (terrain: Terrain, goal: SearchGoal, candidates: readonly Candidate[]) =>
  ({
    ...goal,
    regionCount: terrain.regions.length,
    candidates,
    obstruction: new TerrainObstruction(terrain, candidates),
  }) satisfies SearchProblem;

export type TerrainProblem = ReturnType<typeof problemOf>;

/** To the search, a structure that stands already is a candidate that costs nothing. */
export const existingCandidates = ({ standing }: Existing): Candidate[] =>
  standing.map(({ structure, occupancy, entry }) =>
    Object.assign(candidateFrom(structure, occupancy.anchors), { blocks: 0, wedges: 0, entry, isFavoured: true }),
  );
