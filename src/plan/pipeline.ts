import type { Work } from '../base/work.js';
import type { BuildPoint } from '../candidates/build-point.js';
import type { Candidate } from '../candidates/candidate.js';
import { CandidateFinder } from '../candidates/finder.js';
import { checkMap, type HeightMap } from '../map/height-map.js';
import type { Plan, PlanStats, Progress, SearchName, SynthesisOptions } from '../model/plan.js';
import type { Placed } from '../model/structure.js';
import { existingOf } from '../obstruction/existing.js';
import { TerrainObstruction } from '../obstruction/terrain-obstruction.js';
import { GLANCE, searchExactly } from '../search/exact/search.js';
import type { SearchGoal, SearchProblem } from '../search/problem.js';
import { SearchState, type Solution } from '../search/state.js';
import { type Branch, Trace } from '../search/trace.js';
import { analyseTerrain, type Terrain } from '../terrain/terrain.js';
import { assemblePlan, assemblyReserveMs, type StageResults } from './assemble.js';
import { Driver } from './driver.js';
import { existingCandidates } from './given.js';
import { goalOf, nominalHomePatch } from './goal.js';
import { LatticeStage } from './lattice-stage.js';
import { checkOptions, checkPublishable } from './options.js';
import { describeRegions } from './regions.js';
import { tidy } from './tidy/tidy.js';

export interface AnalysisOptions extends SynthesisOptions {
  /** Keeps the build points and the first branches, for people to look at. */
  record?: boolean;
  /** False leaves the structures where the search put them, for comparison. */
  tidy?: boolean;
  /** Among plans that are as good, one that keeps more of these placements is chosen. */
  previous?: readonly Placed[];
  onTerrain?: (terrain: Terrain) => void;
}

/** A plan, and what led to it. */
export interface Analysis {
  plan: Plan;
  terrain: Terrain;
  candidates: Candidate[];
  /** So many of them, from the first on, stand already or leave a cliff. The rest are the lattice's. */
  cliffCandidates: number;
  buildPoints: BuildPoint[];
  branches: Branch[];
  /** The part of the search's time that went on tidying. */
  tidyMs: number;
}

/** A plan must list the regions, so a cancelled run waits this long for them before it gives up. */
const REGION_GRACE_MS = 50;
/** The share of the time after which no more candidates are sought, so that those found can still be searched. */
const CANDIDATE_SHARE = 0.7;
/** A search that uses up its time leaves this much more for tidying. */
const TIDY_GRACE_MS = 25;
const MS_BETWEEN_REPORTS = 50;

export const problemOf = (terrain: Terrain, goal: SearchGoal, candidates: readonly Candidate[]) =>
  ({
    ...goal,
    regionCount: terrain.regions.length,
    candidates,
    obstruction: new TerrainObstruction(terrain, candidates),
  }) satisfies SearchProblem;

class SynthesisRun {
  private readonly began = performance.now();
  private readonly driver = new Driver(() => this.report());
  private readonly ms: Omit<PlanStats['ms'], 'total'> = { terrain: 0, candidates: 0, search: 0 };
  private readonly search: SearchName;
  private readonly deadline: number;
  private stage: Progress['stage'] = 'terrain';
  private stageBegan = this.began;
  private results?: StageResults;
  private nextReport = 0;
  private reported?: Solution;

  constructor(private readonly options: AnalysisOptions) {
    const { timeLimit, search } = checkOptions(options);
    this.search = search;
    this.deadline = this.began + 1000 * timeLimit;
  }

  async analyse(map: HeightMap): Promise<Analysis> {
    const { driver, options, deadline } = this;
    const isPast = (time: number) => (now: number) => now >= time || options.signal?.aborted === true;

    // 1. Regions
    if (this.search === 'published') checkPublishable(map);
    this.enter('terrain');
    const terrain = await this.findRegions(map);
    options.onTerrain?.(terrain);
    const existing = existingOf(terrain);
    const goal = goalOf(terrain, existing);
    const finder = new CandidateFinder(terrain, options.record);
    finder.candidates.push(...existingCandidates(existing));
    const results: StageResults = { terrain, regions: describeRegions(terrain), goal, existing, finder };
    this.results = results;

    // 2. Candidates
    this.enter('candidates');
    const home = goal && nominalHomePatch(terrain, goal.home);
    await driver.run(finder.run(home), isPast(this.stageBegan + CANDIDATE_SHARE * (deadline - this.stageBegan)));

    // 3. Search
    this.enter('search');
    const trace = options.record ? new Trace() : undefined;
    const search =
      this.search === 'exact' ? searchExactly : (await import('../search/published/search.js')).searchAsPublished;
    const usesLattice = map.version >= 2 && this.search === 'exact' && finder.isComplete;
    const cliffCandidates = finder.candidates.length;
    const problem = goal && problemOf(terrain, goal, finder.candidates);
    function* solve(problem: SearchProblem): Work<void> {
      results.state = yield* SearchState.begin(problem, trace);
      // A long proof over the cliffs alone would hold up the lattice, which may undo it.
      yield* usesLattice ? searchExactly(results.state, GLANCE) : search(results.state);
    }
    const searchEnd = deadline - Math.min(assemblyReserveMs(results), (deadline - this.stageBegan) / 2);
    if (problem) await driver.run(solve(problem), isPast(searchEnd));
    const { state } = results;

    // 4. Tidy placement
    let tidyMs = 0;
    const tidyBest = async () => {
      if (!state || !problem || options.tidy === false) return;
      const began = performance.now();
      const inputs = { terrain, candidates: finder.candidates, cliffCandidates, index: problem.obstruction.index };
      await driver.run(tidy(state, inputs), isPast(searchEnd + TIDY_GRACE_MS));
      tidyMs += performance.now() - began;
    };
    await tidyBest();

    // 5. The lattice
    if (state && usesLattice) {
      const first = state.best;
      results.lattice = new LatticeStage(terrain, finder.candidates, state);
      await this.improve(results.lattice, isPast(searchEnd));
      if (state.best !== first) await tidyBest();
    }

    // 6. The plan
    const plan = this.plan(results);
    this.report(plan);
    return {
      plan,
      terrain,
      candidates: finder.candidates,
      cliffCandidates,
      buildPoints: finder.buildPoints,
      branches: trace?.branches ?? [],
      tidyMs,
    };
  }

  /** The scan is a part of the search, so only the stage that is reported changes. */
  private async improve(lattice: LatticeStage, shouldStop: (now: number) => boolean): Promise<void> {
    const began = performance.now();
    this.stage = 'lattice';
    this.nextReport = 0;
    this.report();
    const isScanned = await this.driver.run(lattice.scan(), shouldStop);
    this.ms.lattice = performance.now() - began;
    this.stage = 'search';
    if (isScanned) await this.driver.run(lattice.refine(), shouldStop);
  }

  private async findRegions(map: HeightMap): Promise<Terrain> {
    const { signal } = this.options;
    let giveUpAt = Infinity;
    const done = await this.driver.run(analyseTerrain(map), (now) => {
      if (signal?.aborted) giveUpAt = Math.min(giveUpAt, now + REGION_GRACE_MS);
      return now >= giveUpAt;
    });
    if (!done) throw signal?.reason;
    return done.value;
  }

  private enter(stage: Progress['stage']): void {
    const now = performance.now();
    this.ms[this.stage] = now - this.stageBegan;
    this.stage = stage;
    this.stageBegan = now;
    this.nextReport = 0;
    this.report();
  }

  private plan(results: StageResults): Plan {
    const plan = assemblePlan(results, { search: this.search, ms: { ...this.ms, total: 0 } });
    const now = performance.now();
    const { ms } = plan.stats;
    Object.assign(ms, { search: now - this.stageBegan, total: now - this.began });
    for (const key of Object.keys(ms) as (keyof typeof ms)[]) ms[key] = Math.round(ms[key]! * 10) / 10;
    return plan;
  }

  private report(last?: Plan): void {
    const { results, stage } = this;
    const began = performance.now();
    if (!this.options.onProgress || (began < this.nextReport && !last)) return;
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
    // Reports on a large map are slow to make, so they come less often.
    const now = performance.now();
    this.nextReport = now + Math.max(MS_BETWEEN_REPORTS, 10 * (now - began));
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
