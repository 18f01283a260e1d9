// What a sweep's row says of a run, column by column.
import { finish } from '../../base/work.js';
import type { Candidate } from '../../candidates/candidate.js';
import { stillToBuild, tallestOf } from '../../model/pieces.js';
import { targetsOf } from '../../model/plan.js';
import { CandidateIndex } from '../../obstruction/candidate-index.js';
import { gainOf } from '../../plan/explain/summary.js';
import type { Analysis } from '../../plan/pipeline.js';
import type { Terrain } from '../../terrain/terrain.js';

/** The columns, in their order. New ones go last, so that what reads the others by their place still can. */
export const MEASURES = [
  ...['status', 'blocks', 'proved', 'scope', 'lowerBound', 'latticeBound'],
  ...['bill.blocks', 'bill.wedges', 'structures', 'tallest'],
  ...['targets', 'reached', 'unit', 'areaGained', 'areaWanted'],
  ...['size', 'cells', 'regions', 'candidates', 'cliffCandidates', 'potentialConflicts', 'conflictFraction'],
  ...['branches', 'conflictsMet', 'terrainMs', 'candidatesMs', 'searchMs', 'latticeMs', 'totalMs'],
] as const;

export type Measures = Record<(typeof MEASURES)[number], string | number | boolean | undefined>;

/** Each pair counts once. */
function countCollidingPairs(terrain: Terrain, candidates: Candidate[]): number {
  const index = new CandidateIndex(terrain, candidates);
  finish(index.update());
  return candidates.reduce((ends, _, candidate) => ends + index.collisionsOf(candidate).length, 0) / 2;
}

export function measuresOf({ plan, terrain, candidates, cliffCandidates }: Analysis): Measures {
  const { stats, regions } = plan;
  const { columns, rows } = terrain.map;
  const fresh = stillToBuild(plan.structures);
  const targets = targetsOf(plan);
  const { gained, wanted } = gainOf(plan);
  const atCliffs = candidates.slice(0, cliffCandidates).filter(({ entry }) => entry === undefined);
  const pairs = (atCliffs.length * (atCliffs.length - 1)) / 2;
  const potentialConflicts = countCollidingPairs(terrain, atCliffs);
  return {
    status: plan.status,
    blocks: plan.blocks,
    proved: plan.proved,
    scope: plan.scope ?? 'candidates',
    lowerBound: plan.lowerBound,
    latticeBound: plan.latticeBound,
    'bill.blocks': plan.bill.blocks,
    'bill.wedges': plan.bill.wedges,
    structures: fresh.length,
    tallest: tallestOf(fresh),
    targets: targets.length,
    reached: targets.filter(({ reached }) => reached).length,
    unit: plan.unit,
    areaGained: Number(gained.toPrecision(12)),
    areaWanted: Number(wanted.toPrecision(12)),
    size: `${columns}x${rows}`,
    cells: columns * rows,
    regions: regions.length,
    candidates: stats.candidates,
    cliffCandidates: atCliffs.length,
    potentialConflicts,
    conflictFraction: pairs > 0 ? Number((potentialConflicts / pairs).toPrecision(6)) : undefined,
    branches: stats.branches,
    conflictsMet: stats.conflicts,
    terrainMs: stats.ms.terrain,
    candidatesMs: stats.ms.candidates,
    searchMs: stats.ms.search,
    latticeMs: stats.ms.lattice,
    totalMs: stats.ms.total,
  };
}
