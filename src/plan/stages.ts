import type { Work } from '../base/work.js';
import { CandidateFinder } from '../candidates/finder.js';
import { favourPrevious } from '../candidates/previous.js';
import type { HeightMap } from '../map/height-map.js';
import type { PlanStats, Progress, SearchName } from '../model/plan.js';
import type { Placed } from '../model/structure.js';
import { existingOf } from '../obstruction/existing.js';
import { analyseTerrain, type Terrain } from '../terrain/terrain.js';
import type { StageResults } from './assemble.js';
import { Driver } from './driver.js';
import { goalOf, nominalHomePatch } from './goal.js';
import type { LatticeStage } from './lattice-stage.js';
import { existingCandidates, problemOf, type TerrainProblem } from './problem.js';
import { describeRegions } from './regions.js';

/** A plan must list the regions, so a cancelled run waits this long for them before it gives up. */
const REGION_GRACE_MS = 50;
/** The share of the time after which no more candidates are sought, so that those found can still be searched. */
const CANDIDATE_SHARE = 0.7;
const MS_BETWEEN_REPORTS = 50;

export interface StageOptions {
  search?: SearchName;
  /** Keeps the build points and the first branches, for people to look at. */
  record?: boolean;
  /** Among plans that are as good, one that keeps more of these placements is chosen. */
  previous?: readonly Placed[];
  onTerrain?: (terrain: Terrain) => void;
}

export interface Prepared {
  results: StageResults;
  /** Absent in a map with no region. */
  problem?: TerrainProblem;
  /** So many candidates, from the first on, stand already or leave a cliff. The rest are the lattice's. */
  cliffCandidates: number;
  usesLattice: boolean;
}

/** Takes a run through its stages, and keeps its clock. */
export class Stages {
  stage: Progress['stage'] = 'terrain';
  /** Absent until the regions are known. */
  results?: StageResults;
  private readonly began = performance.now();
  private readonly deadline: number;
  private readonly driver = new Driver(() => this.reportIfDue());
  private readonly ms: Omit<PlanStats['ms'], 'total'> = { terrain: 0, candidates: 0, search: 0 };
  private stageBegan = this.began;
  private nextReport = 0;

  constructor(
    timeLimit: number,
    private readonly signal: AbortSignal | undefined,
    private readonly report: () => void,
  ) {
    this.deadline = this.began + 1000 * timeLimit;
  }

  /** Finds the regions and the cliffs' candidates, and enters the search. */
  async prepare(map: HeightMap, options: StageOptions): Promise<Prepared> {
    this.enter('terrain');
    const terrain = await this.findRegions(map);
    options.onTerrain?.(terrain);
    const existing = existingOf(terrain);
    const goal = goalOf(terrain, existing);
    const finder = new CandidateFinder(terrain, options.record);
    finder.candidates.push(...existingCandidates(existing));
    this.results = { terrain, regions: describeRegions(terrain), goal, existing, finder };

    this.enter('candidates');
    const home = goal && nominalHomePatch(terrain, goal.home);
    await this.run(finder.run(home), (1 - CANDIDATE_SHARE) * this.msForStage);
    const { candidates } = finder;
    const cliffCandidates = candidates.length;
    const usesLattice = map.version >= 2 && options.search !== 'published' && finder.isComplete;
    const fromLattice = favourPrevious(terrain, candidates, options.previous ?? []);
    if (usesLattice) candidates.push(...fromLattice);

    this.enter('search');
    return {
      results: this.results,
      problem: goal && problemOf(terrain, goal, candidates),
      cliffCandidates,
      usesLattice,
    };
  }

  /** The time that was left when this stage began. */
  get msForStage(): number {
    return this.deadline - this.stageBegan;
  }

  /** Runs work until it ends, or until only so much time is left. Says whether it ended. */
  async run(work: Work<void>, spareMs: number | (() => number)): Promise<boolean> {
    const { deadline, signal } = this;
    const isPast = (now: number) =>
      deadline < Infinity && now >= deadline - (typeof spareMs === 'number' ? spareMs : spareMs());
    return (await this.driver.run(work, (now) => isPast(now) || signal?.aborted === true)) !== undefined;
  }

  /** The scan is a part of the search, so only the stage that is reported changes. */
  async scan(lattice: LatticeStage, spareMs: number | (() => number)): Promise<boolean> {
    const began = performance.now();
    this.announce('lattice');
    const isScanned = await this.run(lattice.scan(), spareMs);
    this.ms.lattice = performance.now() - began;
    this.stage = 'search';
    return isScanned;
  }

  /** Until now, which must be in the search. */
  times(): PlanStats['ms'] {
    const now = performance.now();
    const ms = { ...this.ms, search: now - this.stageBegan, total: now - this.began };
    for (const key of Object.keys(ms) as (keyof typeof ms)[]) ms[key] = Math.round(ms[key]! * 10) / 10;
    return ms;
  }

  private async findRegions(map: HeightMap): Promise<Terrain> {
    const { signal } = this;
    let giveUpAt = Infinity;
    const done = await this.driver.run(analyseTerrain(map), (now) => {
      if (signal?.aborted) giveUpAt = Math.min(giveUpAt, now + REGION_GRACE_MS);
      return now >= giveUpAt;
    });
    if (!done) throw signal?.reason;
    return done.value;
  }

  private enter(stage: Exclude<Progress['stage'], 'lattice'>): void {
    const now = performance.now();
    this.ms[this.stage] = now - this.stageBegan;
    this.stageBegan = now;
    this.announce(stage);
  }

  private announce(stage: Progress['stage']): void {
    this.stage = stage;
    this.nextReport = 0;
    this.reportIfDue();
  }

  private reportIfDue(): void {
    const began = performance.now();
    if (began < this.nextReport) return;
    this.report();
    // Reports on a large map are slow to make, so they come less often.
    const now = performance.now();
    this.nextReport = now + Math.max(MS_BETWEEN_REPORTS, 10 * (now - began));
  }
}
