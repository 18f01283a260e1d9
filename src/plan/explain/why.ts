import type { Attempts } from '../../candidates/build-point.js';
import type { HeightMap } from '../../map/height-map.js';
import { describeLength } from '../../model/units.js';
import type { FragmentGraph } from '../../search/fragment-graph.js';
import { PartialPlan } from '../../search/greedy/partial-plan.js';
import type { RegionGraph } from '../../search/region-graph.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { RegionFacts } from '../regions.js';
import { whyNoWayDown } from './no-way-down.js';
import { regionName } from './region-names.js';

/** Split tests spent on one plan's reasons: they must not hold up a cancelled run. */
const MAX_SPLIT_TESTS = 30;
const MAX_NAMED = 3;
const EVERY_WAY = 'among the candidates, every way in';

export const OUT_OF_TIME = 'the search stopped before it found a way in; allow it more time';

export function whyOptional({ goal, unit }: HeightMap, { area, skip }: RegionFacts): string {
  if (skip !== undefined) return 'it is skipped by goal.skip, so it need not be reached';
  if (goal.reach) return "the goal's points are linked without it";
  return `its area of ${describeLength(area, unit)}² is below goal.minArea, so it need not be reached`;
}

function listed(items: string[], conjunction: string): string {
  const shown =
    items.length > MAX_NAMED ? [...items.slice(0, MAX_NAMED - 1), `${items.length - MAX_NAMED + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown[0];
}

function obstaclesOf({ problem, built }: FragmentGraph): Int32Array {
  const obstacles = new Int32Array(problem.candidates.length).fill(-1);
  for (const candidate of built) {
    const others = problem.obstruction.collisionsOf(candidate);
    for (let i = 0; i < others.length; i++) obstacles[others[i]] = candidate;
  }
  return obstacles;
}

/** Says why a required region is left out of a plan, in words that a person can act on. */
export class Explainer {
  private readonly linked: Set<number>;
  private readonly named: { unit: HeightMap['unit']; regions: RegionFacts[] };
  /** For each candidate: a built candidate that it collides with, or -1. */
  private obstacles?: Int32Array;
  private plan?: PartialPlan;
  private splitTests = 0;

  constructor(
    private readonly terrain: Terrain,
    regions: RegionFacts[],
    private readonly attempts: Attempts[],
    private readonly regionGraph: RegionGraph,
    private readonly graph: FragmentGraph,
    /** The candidates join every two regions that any placement does. */
    private readonly hasEveryPair: boolean,
  ) {
    this.named = { unit: terrain.map.unit, regions };
    this.linked = graph.linkedRegions();
  }

  /** `provedOver`: no plan of so many candidates, from the first on, reaches more than this one. */
  why(region: number, provedOver: number): string {
    const links = this.regionGraph.linksInto(region);
    if (this.linked.has(region)) {
      const standing = (this.graph.standingOn.get(region) ?? []).map((candidate) => this.structureName(candidate));
      return standing.length ? `part of it is cut off by ${listed([...new Set(standing)], 'and')}` : OUT_OF_TIME;
    }
    if (links.length === 0) return whyNoWayDown(this.terrain, this.attempts[region], this.hasEveryPair);
    const entries = links.filter(({ tail }) => this.linked.has(tail)).flatMap(({ candidates }) => candidates);
    if (entries.length === 0) {
      const others = [...new Set(links.map(({ tail }) => this.regionName(tail)))];
      const onlyVia = `${this.hasEveryPair ? '' : 'among the candidates, '}it can be linked only to ${listed(others, 'and')}, which ${others.length > 1 ? 'are' : 'is'} not reached`;
      const { nearest, leastStack } = this.attempts[region];
      return nearest || leastStack ? `${onlyVia}; ${whyNoWayDown(this.terrain, this.attempts[region])}` : onlyVia;
    }
    const proved = entries.filter((candidate) => candidate < provedOver);
    if (proved.length > 0) return this.whatBars(proved) ?? `${EVERY_WAY} would cut off ground that is reached`;
    const cause = this.whatBars(entries);
    return cause ? `${cause}; a longer search may find room` : OUT_OF_TIME;
  }

  private whatBars(entries: number[]): string | undefined {
    const { problem, built } = this.graph;
    const obstacles = (this.obstacles ??= obstaclesOf(this.graph));
    const inTheWay = new Set(entries.map((candidate) => obstacles[candidate]).filter((candidate) => candidate >= 0));
    const hit = new Set([...inTheWay].map((candidate) => this.structureName(candidate)));
    const causes = hit.size ? [`collides with ${listed([...hit], 'or')}`] : [];
    const free = entries.find((candidate) => obstacles[candidate] < 0);
    if (free !== undefined) {
      if (++this.splitTests > MAX_SPLIT_TESTS) return undefined;
      this.plan ??= new PartialPlan(problem, built);
      const split = this.plan.buildUnlessSplit(free);
      if (split === undefined) {
        this.plan.undo();
        return undefined;
      }
      causes.push(`would cut off ground, such as part of ${this.regionName(split)}`);
    }
    return `${EVERY_WAY} ${causes.join(', or ')}`;
  }

  private regionName(region: number): string {
    const name = regionName(this.named, region);
    return this.named.regions[region].name ? `"${name}"` : name;
  }

  private structureName(candidate: number): string {
    const { candidates, home } = this.graph.problem;
    const { from, to, blocks } = candidates[candidate];
    return `the ${blocks > 0 ? 'ramp' : 'crossing'} to ${this.regionName(from === home.region ? to : from)}`;
  }
}
