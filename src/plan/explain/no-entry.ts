// The reason for a region whose group no structure leads into.
import type { Attempts } from '../../candidates/build-point.js';
import { widthOfMiss } from '../../model/plan.js';
import { describeRoughly } from '../../model/units.js';
import type { Terrain } from '../../terrain/terrain.js';
import type { Group } from './groups.js';
import { listed, MAX_NAMED, type Mentions } from './mentions.js';
import { whyNoWayDown } from './no-way-down.js';

interface Facts {
  terrain: Terrain;
  mentions: Mentions;
  /** What came of the region's own edges. */
  attempts: Attempts;
  hasEveryPair: boolean;
}

function describeMiss({ terrain: { map }, mentions }: Facts, { place, cause }: Required<Group>['miss']): string {
  const { from, to, regions } = place;
  const length = (value: number) => describeRoughly(value, map.unit);
  const [near, far] = regions.map((region) => mentions.name(region));
  const [lower, upper] = from[2] < to[2] ? [near, far] : [far, near];
  const apart = widthOfMiss(place, map.cellSize);
  const where =
    cause.kind === 'drop'
      ? `${lower} lies ${length(Math.abs(to[2] - from[2]))} below ${upper}`
      : `${near} ${apart > map.cellSize / 4 ? `comes within ${length(apart)} of` : 'touches'} ${far}`;
  return `the nearest miss is where ${where}: ${cause.words}`;
}

function whyAlone(facts: Facts, { miss }: Group): string {
  const { terrain, attempts, hasEveryPair } = facts;
  const fromItsEdges = whyNoWayDown(terrain, attempts, hasEveryPair);
  const wasTried = Object.keys(attempts.rejected).length > 0;
  // All of its edges say more than those near the miss.
  if (!miss || (wasTried && miss.cause.kind === 'drop' && miss.place.to[2] > miss.place.from[2])) return fromItsEdges;
  const lead = wasTried ? fromItsEdges : `no ramp ${hasEveryPair ? '' : 'that was tried '}leads onto it`;
  return `${lead}; ${describeMiss(facts, miss)}`;
}

export function whyNoEntry(facts: Facts, region: number, group: Group): string {
  const { regions, miss } = group;
  if (regions.size === 1) return whyAlone(facts, group);
  const others: string[] = [];
  for (const other of regions) if (other !== region && others.push(facts.mentions.name(other)) > MAX_NAMED) break;
  const scope = facts.hasEveryPair ? '' : 'among the candidates, ';
  const only = `${scope}it can be linked only to ${listed(others, 'and', regions.size - 1)}`;
  const cause = miss ? describeMiss(facts, miss) : 'no ground that can be reached was found near it';
  return `${only}, and nothing leads into that group; ${cause}`;
}
