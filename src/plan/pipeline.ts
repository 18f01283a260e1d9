import type { Work } from '../base/work.js';
import type { BuildPoint } from '../candidates/build-point.js';
import type { Candidate } from '../candidates/candidate.js';
import { checkMap, type HeightMap } from '../map/height-map.js';
import type { Plan, SearchName, SynthesisOptions } from '../model/plan.js';
import { GLANCE, searchExactly } from '../search/exact/search.js';
import type { SearchProblem } from '../search/problem.js';
import { SearchState, type Solution } from '../search/state.js';
import { type Branch, Trace } from '../search/trace.js';
import type { Terrain } from '../terrain/terrain.js';
import { assemblePlan, assemblyReserveMs, type StageResults } from './assemble.js';
import { LatticeStage } from './lattice-stage.js';
import { checkOptions, checkPublishable } from './options.js';
import { bestOutcome } from './outcome.js';
import { type Prepared, type StageOptions, Stages } from './stages.js';
import { tidy } from './tidy/tidy.js';

export interface AnalysisOptions extends SynthesisOptions, StageOptions {
  /** False leaves the structures where the search put them, for comparison. */
  tidy?: boolean;
}

/** A plan, and what led to it. */
export interface Analysis extends Pick<Prepared, 'cliffCandidates'> {
  plan: Plan;
  terrain: Terrain;
  candidates: Candidate[];
  buildPoints: BuildPoint[];
  branches: Branch[];
  /** The part of the search's time that went on tidying. */
  tidyMs: number;
}

/** A search that uses up its time leaves this much more for tidying. */
const TIDY_GRACE_MS = 25;

class SynthesisRun {
  private readonly stages: Stages;
  private readonly search: SearchName;
  private reported?: Solution;

  constructor(private readonly options: AnalysisOptions) {
    const { timeLimit, search } = checkOptions(options);
    this.search = search;
    this.stages = new Stages(timeLimit, options.signal, () => this.report());
  }

  async analyse(map: HeightMap): Promise<Analysis> {
    const { stages, options } = this;
    if (this.search === 'published') checkPublishable(map);

    // 1. Regions and candidates
    const { results, problem, cliffCandidates, usesLattice } = await stages.prepare(map, options);
    const { terrain, finder } = results;
    const { candidates } = finder;

    // 2. Search
    const trace = options.record ? new Trace() : undefined;
    const search =
      this.search === 'exact' ? searchExactly : (await import('../search/published/search.js')).searchAsPublished;
    function* solve(problem: SearchProblem): Work<void> {
      results.state = yield* SearchState.begin(problem, trace);
      // A long proof over the cliffs alone would hold up the lattice, which may undo it.
      yield* usesLattice ? searchExactly(results.state, GLANCE) : search(results.state);
    }
    const spareMs = Math.min(assemblyReserveMs(results), stages.msForStage / 2);
    if (problem) await stages.run(solve(problem), spareMs);
    const { state } = results;

    // 3. Tidy placement
    let tidyMs = 0;
    const tidyBest = async () => {
      if (!state || !problem || options.tidy === false) return;
      const began = performance.now();
      const inputs = { terrain, candidates, cliffCandidates, index: problem.obstruction.index };
      await stages.run(tidy(state, inputs), spareMs - TIDY_GRACE_MS);
      tidyMs += performance.now() - began;
    };
    await tidyBest();

    // 4. The lattice
    if (state && usesLattice) {
      const first = state.best;
      results.lattice = new LatticeStage(terrain, candidates, state);
      if (await stages.scan(results.lattice, spareMs)) await stages.run(results.lattice.refine(), spareMs);
      if (state.best !== first) await tidyBest();
    }

    // 5. The plan
    const plan = this.plan(results);
    this.report(plan);
    const { buildPoints } = finder;
    return { plan, terrain, candidates, cliffCandidates, buildPoints, branches: trace?.branches ?? [], tidyMs };
  }

  private plan(results: StageResults): Plan {
    return assemblePlan(results, bestOutcome(results), this.search, () => this.stages.times());
  }

  private report(last?: Plan): void {
    if (!this.options.onProgress) return;
    const { results, stage } = this.stages;
    const state = results?.state;
    const isNews = results && state && state.best !== this.reported && state.best.built.length > 0;
    const plan = last ?? (isNews ? this.plan(results) : undefined);
    this.reported = state?.best;
    this.options.onProgress({
      stage,
      ...(stage === 'candidates' && { fraction: results?.finder.fraction }),
      ...(stage === 'lattice' && { fraction: results?.lattice?.fraction }),
      branches: state?.branches ?? 0,
      lowerBound: plan?.lowerBound ?? (results?.finder.isComplete ? (state?.bound ?? 0) : 0),
      ...(plan && { plan }),
    });
  }
}

export async function analyse(map: HeightMap, options: AnalysisOptions = {}): Promise<Analysis> {
  checkMap(map, 'synthesize');
  return new SynthesisRun(options).analyse(map);
}

/** Finds the fewest blocks that meet the map's goal, or else the best partial plan. */
export async function synthesize(map: HeightMap, options: SynthesisOptions = {}): Promise<Plan> {
  const { timeLimit, search, signal, onProgress } = options;
  return (await analyse(map, { timeLimit, search, signal, onProgress })).plan;
}
