import type { Work } from '../../base/work.js';
import type { Candidate } from '../../candidates/candidate.js';
import type { CandidateIndex } from '../../obstruction/candidate-index.js';
import { costOf } from '../../search/cost.js';
import type { FragmentGraph } from '../../search/fragment-graph.js';
import { approachInto, type Target } from '../../search/problem.js';
import type { RegionGraph } from '../../search/region-graph.js';
import type { Terrain } from '../../terrain/terrain.js';
import { outwardFrom } from '../build-order.js';
import { nominalHomePatch } from '../goal.js';
import { areNear, DriveCosts, type Placement, type Stance } from './drive-costs.js';

/** Placements weighed for a whole plan, and at least for each structure. */
const PLACEMENTS = { inAll: 100_000, each: 16 };
/** Pairs of placements weighed for a whole plan, and at most for two structures in a row. */
const PAIRS = { inAll: 4_000_000, each: 40_000 };
/** Outweighs any drive: the cost of a column on home or on a point of the goal. */
const ON_A_GOAL_POINT = 1e9;
/** Likewise for a lattice structure. It may lie askew, where one from the cliffs is square to its edge. */
const ASKEW = 1e4;

export interface TidyInputs {
  terrain: Terrain;
  candidates: readonly Candidate[];
  /** So many of them, from the first on, leave a cliff. */
  cliffCandidates: number;
  index: CandidateIndex;
}

/** One structure of the plan, and the placements that lead onto the same region for the same number of blocks. */
export interface Slot {
  original: Placement;
  placements: Placement[];
  /** The drives that pass over it: one to each surface from its own outward. */
  traffic: number;
  /** Points of the goal on the region that it leads to. */
  goals: Stance[];
}

/** A plan as a tree from home. A slot's parent always comes before it. */
export class PlanTree {
  readonly slots: Slot[] = [];
  readonly costs: DriveCosts;
  readonly home: Stance;

  constructor(
    private readonly inputs: TidyInputs,
    private readonly graph: FragmentGraph,
  ) {
    const { terrain } = inputs;
    this.costs = new DriveCosts(terrain);
    this.home = this.costs.stanceAt(this.homePatch);
  }

  private get homePatch(): number {
    return nominalHomePatch(this.inputs.terrain, this.graph.problem.home);
  }

  collide(a: Placement, b: Placement): boolean {
    return areNear(a, b) && this.inputs.index.collide(a.candidate, b.candidate);
  }

  *grow(regionGraph: RegionGraph): Work<void> {
    const { graph, costs, slots } = this;
    const { terrain, candidates, cliffCandidates } = this.inputs;
    const { home, targets, obstruction } = graph.problem;
    const points = targets.filter(({ patch }) => patch !== undefined) as Required<Target>[];
    const onGoalPoints = new Set(
      [this.homePatch, ...points.map(({ patch }) => patch)].flatMap((patch) => obstruction.candidatesOver(patch)),
    );
    const placementOf = (candidate: number, head: number, parent: number) => {
      const approach = approachInto(candidates[candidate], head);
      const placement = costs.placementOf(candidates[candidate], candidate, approach, parent);
      if (onGoalPoints.has(candidate)) placement.cost += ON_A_GOAL_POINT;
      if (candidate >= cliffCandidates) placement.cost += ASKEW;
      return placement;
    };

    const steps = outwardFrom(terrain, graph);
    const mostPlacements = Math.max(PLACEMENTS.each, Math.floor(PLACEMENTS.inAll / steps.length));
    const arrivals = new Map([[home.region, -1]]);
    for (const {
      arc: { candidate, approach },
      parent,
    } of steps) {
      const { from, to, isFavoured } = candidates[candidate];
      const { blocks, wedges } = costOf(graph.problem, candidates[candidate]);
      const [tail, head] = approach === 'end' ? [to, from] : [from, to];
      const original = placementOf(candidate, head, parent);
      const placements = [original];
      for (const link of isFavoured ? [] : regionGraph.into[head]) {
        const source = link.tail === tail ? parent : arrivals.get(link.tail);
        if (link.blocks !== blocks || link.wedges !== wedges || source === undefined) continue;
        for (const other of link.candidates.slice(0, mostPlacements))
          if (other !== candidate) placements.push(placementOf(other, head, source));
      }
      const goals = points.filter(({ region }) => region === head).map(({ patch }) => costs.stanceAt(patch));
      if (!arrivals.has(head)) arrivals.set(head, slots.length);
      slots.push({ original, placements, traffic: 1, goals });
      yield;
    }
  }

  /** From the leaves inward, gives each placement the best that the structures beyond it could make of it. */
  *lookAhead(): Work<void> {
    const { slots, costs } = this;
    const mostPairs = Math.min(PAIRS.each, PAIRS.inAll / slots.length);
    for (const slot of slots.toReversed()) {
      for (const placement of slot.placements) placement.onward += toGoals(placement, slot);
      const parent = slots[slot.original.parent];
      if (!parent) continue;
      parent.traffic += slot.traffic;
      // A link's candidates are in a scattered order, so the first few are a fair sample.
      const sample = slot.placements
        .filter((placement) => placement.parent === slot.original.parent)
        .slice(0, Math.ceil(mostPairs / parent.placements.length));
      for (const from of parent.placements) {
        let least = ON_A_GOAL_POINT;
        for (const placement of sample) {
          const cost = slot.traffic * costs.drive(from, placement) + placement.onward;
          if (cost < least && !this.collide(from, placement)) least = cost;
        }
        from.onward += least;
      }
      yield;
    }
  }

  /** The cost of a drive from home to every surface and point, with one placement for each slot. */
  costOf(chosen: Placement[]): number {
    const driven: number[] = [];
    return chosen.reduce((sum, placement, slot) => {
      driven.push((driven[placement.parent] ?? 0) + this.costs.drive(chosen[placement.parent] ?? this.home, placement));
      return sum + driven[slot] + toGoals(placement, this.slots[slot]);
    }, 0);
  }
}

const toGoals = (from: Stance, { goals }: Slot) =>
  goals.reduce((sum, { x, y }) => sum + Math.sqrt((x - from.x) ** 2 + (y - from.y) ** 2), 0);
