import { describePath } from '../../base/json-path.js';
import type { CandidateFinder } from '../../candidates/finder.js';
import type { HeightMap } from '../../map/height-map.js';
import type { Stock } from '../../model/settings.js';
import { limitingStock } from '../../model/stock.js';
import { describeLength } from '../../model/units.js';
import type { FragmentGraph } from '../../search/fragment-graph.js';
import { PartialPlan } from '../../search/greedy/partial-plan.js';
import type { RegionGraph } from '../../search/region-graph.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { Reason, RegionFacts } from '../regions.js';
import { CutOffGroups, type Group } from './groups.js';
import { listed, Mentions } from './mentions.js';
import { whyNoEntry } from './no-entry.js';
import { Shortage } from './shortage.js';
import { WaysOnward } from './ways-onward.js';

/** Split tests spent on one plan's reasons: they must not hold up a cancelled run. */
const MAX_SPLIT_TESTS = 30;
const EVERY_WAY = 'among the candidates, every way in';

export const OUT_OF_TIME = 'the search stopped before it found a way in; allow it more time';

export function whyOptional({ goal, unit }: HeightMap, { area, skip }: RegionFacts): string {
  if (skip !== undefined) return 'it is skipped by goal.skip, so it need not be reached';
  if (goal.reach) return "the goal's points are linked without it";
  return `its area of ${describeLength(area, unit)}² is below goal.minArea, so it need not be reached`;
}

function obstaclesOf({ problem, built }: FragmentGraph): Int32Array {
  const obstacles = new Int32Array(problem.candidates.length).fill(-1);
  for (const candidate of built) {
    const others = problem.obstruction.collisionsOf(candidate);
    for (let i = 0; i < others.length; i++) obstacles[others[i]] = candidate;
  }
  return obstacles;
}

export interface ExplainerInputs {
  terrain: Terrain;
  regions: RegionFacts[];
  finder: Pick<CandidateFinder, 'attempts' | 'candidates'>;
  regionGraph: RegionGraph;
  /** The plan, with all that stands already. */
  graph: FragmentGraph;
  stock?: Stock;
  /** The candidates join every two regions that any placement does. */
  hasEveryPair: boolean;
}

/** Says why a required region is left out of a plan, in words that a person can act on. */
export class Explainer {
  private readonly linked: Set<number>;
  private readonly mentions: Mentions;
  /** For each candidate: a built candidate that it collides with, or -1. */
  private obstacles?: Int32Array;
  private shortage?: Shortage;
  private plan?: PartialPlan;
  private splitTests = 0;
  private groups?: CutOffGroups;
  private ways?: WaysOnward;
  private required?: Set<number>;
  /** For a group's regions: the one that only robot.maxDrop, or what stands already, keeps the robot from. */
  private readonly groupBars = new Map<Set<number>, number | undefined>();
  private readonly reasons = new Map<number, Reason>();

  constructor(private readonly inputs: ExplainerInputs) {
    this.mentions = new Mentions({ unit: inputs.terrain.map.unit, regions: inputs.regions });
    this.linked = inputs.graph.linkedRegions();
  }

  /** `provedOver`: no plan of so many candidates, from the first on, reaches more than this one. */
  why(region: number, provedOver: number): Reason {
    if (!this.reasons.has(region)) {
      const reason = this.findReason(region, provedOver);
      reason.mentions = this.mentions.takeFrom(reason.why);
      this.reasons.set(region, reason);
    }
    return this.reasons.get(region)!;
  }

  private findReason(region: number, provedOver: number): Reason {
    const { terrain, finder, regionGraph, graph, stock, hasEveryPair } = this.inputs;
    if (this.linked.has(region)) return { why: this.whyCutOff(region) };
    if (limitingStock(stock)) {
      this.shortage ??= new Shortage(graph, regionGraph, stock!, terrain.rules.block);
      const reason = this.shortage.reasonFor(region);
      if (reason) return reason;
    }
    const entries = this.entriesInto(region);
    if (entries.length > 0) return { why: this.whyNoRoom(entries, provedOver) };
    const barred = this.whyBarred(region, this.linked);
    if (barred) return { why: barred };
    const groups = (this.groups ??= new CutOffGroups(terrain, regionGraph, graph.problem.home.region));
    if (groups.reachable.has(region)) return { why: this.whyWayIsBarred(region, provedOver) };
    const group = groups.groupOf(region);
    const groupBarred = this.whyGroupIsBarred(region, group, groups.reachable);
    if (groupBarred) return { why: groupBarred };
    const facts = { terrain, mentions: this.mentions, attempts: finder.attempts[region], hasEveryPair };
    const tooDeep = group.regions.size === 1 ? this.whyTooDeep(region) : undefined;
    return { why: tooDeep ?? whyNoEntry(facts, region, group), nearestMiss: group.miss?.place };
  }

  /** The candidates that lead into it from a region that is reached. */
  private entriesInto(region: number): number[] {
    const links = this.inputs.regionGraph.linksInto(region);
    return links.filter(({ tail }) => this.linked.has(tail)).flatMap(({ candidates }) => candidates);
  }

  private whyCutOff(region: number): string {
    const { standingOn, problem } = this.inputs.graph;
    const culprits = this.existingBesideCutOff(region).map((candidate) => this.structureName(candidate));
    if (culprits.length > 0)
      return `part of it is cut off beside what stands already; try dismantling ${listed(culprits, 'or')}`;
    const standing = (standingOn.get(region) ?? []).map((candidate) => this.structureName(candidate));
    if (problem.obstruction.regionsUnderExisting.has(region)) standing.unshift('what stands already');
    return standing.length ? `part of it is cut off by ${listed([...new Set(standing)], 'and')}` : OUT_OF_TIME;
  }

  /** The structures that stand already, and border a fragment of the region that counts but is not linked. */
  private existingBesideCutOff(region: number): number[] {
    const { graph } = this.inputs;
    const { candidates, obstruction } = graph.problem;
    const fragments = graph.fragmentsOf(region);
    if (!fragments) return [];
    const cutOff = graph.verticesOf({ region }).filter((vertex) => !graph.isLinked(vertex));
    return graph.built.filter(
      (candidate) =>
        candidates[candidate].entry !== undefined &&
        cutOff.some((vertex) => obstruction.borders(fragments, graph.fragmentOf(vertex), candidate)),
    );
  }

  /** Structures lead to it, but only over regions that are not reached either. */
  private whyWayIsBarred(region: number, provedOver: number): string {
    const { graph, regionGraph } = this.inputs;
    this.ways ??= new WaysOnward(graph, regionGraph);
    const first = this.ways.firstOnWayTo(region);
    const isRequired = (this.required ??= new Set(graph.problem.targets.map((target) => target.region))).has(first);
    const reason = isRequired ? this.why(first, provedOver) : undefined;
    for (const other of reason?.mentions ?? []) this.mentions.name(other);
    const over = `the cheapest way to it leads over ${this.mentions.name(first)}`;
    if (reason) return `${over}, which is not reached: ${reason.why}`;
    const stop = this.ways.stopOnWayTo(region);
    if (!stop) return provedOver > 0 ? `${over}, and no plan with room for it reaches more` : OUT_OF_TIME;
    const bars = stop.head === first ? this.whatBars(this.entriesInto(first)) : undefined;
    if (bars) return `${over}, and there, ${bars}`;
    const onward = `from ${this.mentions.name(stop.tail)} onto ${this.mentions.name(stop.head)}`;
    return `${over}, but no structure ${onward} was found that neither collides with another nor cuts off ground`;
  }

  /** A structure would lead into its group, but for robot.maxDrop or what stands already. */
  private whyGroupIsBarred(region: number, { regions }: Group, reachable: Set<number>): string | undefined {
    if (!this.groupBars.has(regions))
      this.groupBars.set(
        regions,
        [...regions].find((other) => this.whyBarred(other, reachable)),
      );
    const member = this.groupBars.get(regions);
    if (member === undefined) return undefined;
    const cause = this.whyBarred(member, reachable);
    return member === region
      ? cause
      : `the way to it leads over ${this.mentions.name(member)}, which is not reached: ${cause}`;
  }

  private whyBarred(region: number, sources: Set<number>): string | undefined {
    return this.whyTooDeep(region, sources) ?? this.whyTaken(region, sources);
  }

  /** Structures join it to these regions, or to any, but can be built only from its own side. */
  private whyTooDeep(region: number, sources?: Set<number>): string | undefined {
    const { terrain, finder, regionGraph } = this.inputs;
    let least = { drop: Infinity, head: -1 };
    for (const { head, candidates } of regionGraph.outOf[region].filter((link) => sources?.has(link.head) ?? true)) {
      for (const candidate of candidates) {
        const drop = finder.candidates[candidate].barredDrop ?? Infinity;
        if (drop < least.drop) least = { drop, head };
      }
    }
    if (least.head < 0) return undefined;
    const { robot, unit } = terrain.map;
    const [drop, most] = [least.drop, robot.maxDrop!].map((length) => describeLength(length, unit));
    return `a ramp to it can be built only from below: from ${this.mentions.name(least.head)} the robot would have to lower a block ${drop}, and robot.maxDrop is ${most}`;
  }

  /** Structures would join it to one of these regions, but for those that stand already. */
  private whyTaken(region: number, sources: Set<number>): string | undefined {
    const { finder, regionGraph } = this.inputs;
    const taken = [...regionGraph.barred].filter((candidate) => {
      const { from, to } = finder.candidates[candidate];
      return (
        (from === region ? sources.has(to) : to === region && sources.has(from)) && this.obstacleTo(candidate) >= 0
      );
    });
    return taken.length > 0 ? this.whatBars(taken) : undefined;
  }

  private whyNoRoom(entries: number[], provedOver: number): string {
    const proved = entries.filter((candidate) => candidate < provedOver);
    const doubt = limitingStock(this.inputs.stock) ? '; more pieces might make room' : '';
    if (proved.length > 0)
      return (this.whatBars(proved) ?? `${EVERY_WAY} would cut off ground that is reached`) + doubt;
    const cause = this.whatBars(entries);
    return cause ? `${cause}; a longer search may find room` : OUT_OF_TIME;
  }

  private obstacleTo(candidate: number): number {
    return (this.obstacles ??= obstaclesOf(this.inputs.graph))[candidate];
  }

  private whatBars(entries: number[]): string | undefined {
    const { problem, built } = this.inputs.graph;
    const inTheWay = new Set(
      entries.map((candidate) => this.obstacleTo(candidate)).filter((candidate) => candidate >= 0),
    );
    const hit = new Set([...inTheWay].map((candidate) => this.structureName(candidate)));
    const causes = hit.size ? [`collides with ${listed([...hit], 'or')}`] : [];
    const free = entries.find((candidate) => this.obstacleTo(candidate) < 0);
    if (free !== undefined) {
      if (++this.splitTests > MAX_SPLIT_TESTS) return undefined;
      this.plan ??= new PartialPlan(problem, built);
      const split = this.plan.buildUnlessSplit(free);
      if (split === undefined) {
        this.plan.undo();
        return undefined;
      }
      causes.push(`would cut off ground, such as part of ${this.mentions.name(split)}`);
    }
    return `${EVERY_WAY} ${causes.join(', or ')}`;
  }

  private structureName(candidate: number): string {
    const { candidates, home } = this.inputs.graph.problem;
    const { from, to, blocks, entry } = candidates[candidate];
    if (entry !== undefined) return describePath(['built', entry]);
    return `the ${blocks > 0 ? 'ramp' : 'crossing'} to ${this.mentions.name(from === home.region ? to : from)}`;
  }
}
