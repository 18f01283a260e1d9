import type { Attempts } from '../../candidates/build-point.js';
import { describeLength, type HeightMap } from '../../map/height-map.js';
import type { Layout } from '../../search/fragment-graph.js';
import { Site } from '../../search/greedy/partial-plan.js';
import type { Network } from '../../search/region-graph.js';
import type { RegionFacts } from '../regions.js';
import { whyNoWayDown } from './no-way-down.js';
import { regionName } from './region-names.js';

/** Split tests spent on one plan's reasons: they must not hold up a cancelled run. */
const MAX_SPLIT_TESTS = 30;
const MAX_NAMED = 3;
const EVERY_WAY = 'among the candidates, every way in';

export const OUT_OF_TIME = 'the search stopped before it found a way in; allow it more time';

export function whyOptional({ goal, unit }: HeightMap, { area }: RegionFacts): string {
  if (goal.reach) return "the goal's points are linked without it";
  return `its area of ${describeLength(area, unit)}² is below goal.minArea, so it need not be reached`;
}

function listed(items: string[], conjunction: string): string {
  const shown =
    items.length > MAX_NAMED ? [...items.slice(0, MAX_NAMED - 1), `${items.length - MAX_NAMED + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}` : shown[0];
}

function obstaclesOf({ problem, built }: Layout): Int32Array {
  const obstacles = new Int32Array(problem.edges.length).fill(-1);
  for (const edge of built) {
    const others = problem.ground.conflictsOf(edge);
    for (let i = 0; i < others.length; i++) obstacles[others[i]] = edge;
  }
  return obstacles;
}

/** Says why a required region is left out of a plan, in words that a person can act on. */
export class Explainer {
  private readonly linked: Set<number>;
  private readonly named: { unit: HeightMap['unit']; regions: RegionFacts[] };
  /** For each edge: a built edge that it collides with, or -1. */
  private obstacles?: Int32Array;
  private site?: Site;
  private splitTests = 0;

  constructor(
    private readonly map: HeightMap,
    regions: RegionFacts[],
    private readonly attempts: Attempts[],
    private readonly network: Network,
    private readonly layout: Layout,
  ) {
    this.named = { unit: map.unit, regions };
    this.linked = new Set([layout.problem.home.region, ...layout.ends.map((node) => layout.regionOf(node))]);
  }

  /** `isProved`: no plan reaches more than this one. */
  why(region: number, isProved: boolean): string {
    const links = this.network.into[region];
    if (this.linked.has(region)) {
      const walls = (this.layout.walls.get(region) ?? []).map((edge) => this.structureName(edge));
      return walls.length ? `part of it is cut off by ${listed([...new Set(walls)], 'and')}` : OUT_OF_TIME;
    }
    if (links.length === 0) return whyNoWayDown(this.map, this.attempts[region]);
    const ways = links.filter(({ tail }) => this.linked.has(tail)).flatMap(({ edges }) => edges);
    if (ways.length === 0) {
      const others = [...new Set(links.map(({ tail }) => this.regionName(tail)))];
      const onlyVia = `among the candidates, it can be linked only to ${listed(others, 'and')}, which ${others.length > 1 ? 'are' : 'is'} not reached`;
      return this.attempts[region].nearest ? `${onlyVia}; ${whyNoWayDown(this.map, this.attempts[region])}` : onlyVia;
    }
    const cause = this.whatBlocks(ways);
    if (isProved) return cause ?? `${EVERY_WAY} would cut off ground that is reached`;
    return cause ? `${cause}; a longer search may find room` : OUT_OF_TIME;
  }

  private whatBlocks(ways: number[]): string | undefined {
    const { problem, built } = this.layout;
    const obstacles = (this.obstacles ??= obstaclesOf(this.layout));
    const inTheWay = new Set(ways.map((edge) => obstacles[edge]).filter((edge) => edge >= 0));
    const hit = new Set([...inTheWay].map((edge) => this.structureName(edge)));
    const causes = hit.size ? [`collides with ${listed([...hit], 'or')}`] : [];
    const free = ways.find((edge) => obstacles[edge] < 0);
    if (free !== undefined) {
      if (++this.splitTests > MAX_SPLIT_TESTS) return undefined;
      this.site ??= new Site(problem, built);
      const split = this.site.place(free);
      if (split < 0) {
        this.site.undo();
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

  private structureName(edge: number): string {
    const { edges, home } = this.layout.problem;
    const { from, to } = edges[edge];
    return `the ramp to ${this.regionName(from === home.region ? to : from)}`;
  }
}
