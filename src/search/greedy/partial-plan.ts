import type { Fragments } from '../../obstruction/fragments.js';
import { FragmentGraph } from '../fragment-graph.js';
import type { SearchProblem } from '../problem.js';

interface RegionState {
  standing: number[];
  /** Patches that must stay in one fragment. */
  patches: number[];
  /** As they were when last found; no candidate has cut a fragment since. */
  fragments?: Fragments;
  /** The fragment that holds the patches. */
  main: number;
  isFrozen: boolean;
}

/** Candidates placed one at a time, so that no two collide and what matters of each region stays in one fragment. */
export class PartialPlan {
  readonly built: number[] = [];
  /** For each candidate, the number of built candidates that it collides with. */
  private readonly collisions: Int32Array;
  private readonly regions: RegionState[];
  private readonly isWholeTarget: Uint8Array;
  private readonly overGoalPatches = new Set<number>();

  /** A region that `built` already splits takes no further candidate. */
  constructor(
    readonly problem: SearchProblem,
    built: number[] = [],
  ) {
    const { regionCount, candidates, home, targets, obstruction } = problem;
    this.collisions = new Int32Array(candidates.length);
    this.isWholeTarget = new Uint8Array(regionCount);
    this.regions = Array.from({ length: regionCount }, () => ({ standing: [], patches: [], main: 0, isFrozen: false }));
    const untouched = new FragmentGraph(problem, []);
    for (const place of home.patch === undefined ? targets : [home, ...targets]) {
      const { region, patch } = place;
      // What stands already may have cut the place up, or buried it. Only the exact search can mend that.
      if (untouched.verticesOf(place).length !== 1) continue;
      if (patch === undefined) this.isWholeTarget[region] = 1;
      else {
        this.regions[region].patches.push(patch);
        for (const candidate of obstruction.candidatesOver(patch)) this.overGoalPatches.add(candidate);
      }
    }
    for (const candidate of built) this.record(candidate);
    for (const [region, state] of this.regions.entries()) {
      if (state.standing.length === 0 && !obstruction.regionsUnderExisting.has(region)) continue;
      state.fragments = obstruction.fragmentsOf(region, state.standing);
      state.main = this.mainFragment(region, state.fragments, state.patches);
      state.isFrozen = state.main < 0;
    }
  }

  collides(candidate: number): boolean {
    return this.collisions[candidate] > 0;
  }

  standingOn(region: number): number[] {
    return this.regions[region].standing;
  }

  /** Builds a candidate that collides with none, or else returns the region that it would split. */
  buildUnlessSplit(candidate: number): number | undefined {
    const { candidates, obstruction } = this.problem;
    const { from, to, anchors } = candidates[candidate];
    const under = obstruction.regionsUnder(candidate);
    const changes: [RegionState, Fragments, number][] = [];
    for (const region of new Set([from, to, ...under])) {
      const state = this.regions[region];
      if (state.isFrozen) return region;
      const anchor = region === from ? anchors[0] : region === to ? anchors[1] : undefined;
      const standsOnIt = under.includes(region);
      const landsOnMain = anchor === undefined || !state.fragments || state.fragments.at(anchor) === state.main;
      const isHarmless =
        !standsOnIt ||
        (!this.overGoalPatches.has(candidate) && obstruction.surelyKeepsWhole(region, state.standing, candidate));
      if (landsOnMain && isHarmless) continue;
      const fragments = obstruction.fragmentsOf(
        region,
        standsOnIt ? withCandidate(state.standing, candidate) : state.standing,
      );
      const main = this.mainFragment(
        region,
        fragments,
        anchor === undefined ? state.patches : [...state.patches, anchor],
      );
      if (main < 0) return region;
      changes.push([state, fragments, main]);
    }
    for (const [state, fragments, main] of changes) Object.assign(state, { fragments, main });
    this.record(candidate);
    return undefined;
  }

  /** Takes back the latest candidate. */
  undo(): void {
    const { candidates, obstruction } = this.problem;
    const candidate = this.built.pop() as number;
    for (const other of obstruction.collisionsOf(candidate)) this.collisions[other]--;
    const { from, to } = candidates[candidate];
    for (const region of [from, to]) this.regions[region].patches.pop();
    for (const region of new Set([from, to, ...obstruction.regionsUnder(candidate)])) {
      const state = this.regions[region];
      state.standing = state.standing.filter((other) => other !== candidate);
      state.fragments = obstruction.fragmentsOf(region, state.standing);
      state.main = this.mainFragment(region, state.fragments, state.patches);
    }
  }

  private record(candidate: number): void {
    const { candidates, obstruction } = this.problem;
    const { from, to, anchors } = candidates[candidate];
    this.built.push(candidate);
    for (const other of obstruction.collisionsOf(candidate)) this.collisions[other]++;
    for (const region of obstruction.regionsUnder(candidate))
      this.regions[region].standing = withCandidate(this.regions[region].standing, candidate);
    this.regions[from].patches.push(anchors[0]);
    this.regions[to].patches.push(anchors[1]);
  }

  /** The one fragment that holds the patches and all else that counts, or -1. */
  private mainFragment(region: number, fragments: Fragments, patches: number[]): number {
    let main = patches.length ? fragments.at(patches[0]) : -1;
    if (patches.some((patch) => main < 0 || fragments.at(patch) !== main)) return -1;
    if (!this.isWholeTarget[region]) return Math.max(0, main);
    for (let fragment = 0; fragment < fragments.count; fragment++) {
      if (fragment === main || !fragments.counts(fragment)) continue;
      if (main >= 0) return -1;
      main = fragment;
    }
    return fragments.count === 0 ? -1 : Math.max(0, main);
  }
}

function withCandidate(standing: number[], candidate: number): number[] {
  const after = standing.findIndex((other) => other > candidate);
  return standing.toSpliced(after < 0 ? standing.length : after, 0, candidate);
}
