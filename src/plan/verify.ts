import { DisjointSets } from '../base/disjoint-sets.js';
import { counted } from '../base/text.js';
import { finish } from '../base/work.js';
import { goalPoints } from '../map/checks.js';
import type { HeightMap } from '../map/height-map.js';
import { describePath } from '../map/problems.js';
import { type Footprint, footprintOf } from '../structures/footprint.js';
import { rectanglesOverlap } from '../structures/overlap.js';
import { piecesLeft } from '../structures/pieces.js';
import { holdsPatch } from '../structures/spans.js';
import { anchorAt } from '../terrain/patches.js';
import { analyseTerrain, isLargeEnough, type Terrain } from '../terrain/terrain.js';
import { checkMap } from './options.js';
import { type ClaimedPlan, readPlan } from './plan-schema.js';
import { meetsGoal } from './summary.js';
import { structureFault } from './verify-structure.js';

export interface Verdict {
  sound: boolean;
  /** Each way in which the plan breaks the rules. */
  faults: string[];
}

const MAX_FAULTS = 100;

function tallyFaults({ map, regions }: Terrain, plan: ClaimedPlan): string[] {
  if (plan.unit && plan.unit !== map.unit) return [`the plan is in ${plan.unit}, but the map is in ${map.unit}`];
  if (plan.regions.length !== regions.length) {
    return [`the map has ${counted(regions.length, 'region')}, but the plan lists ${plan.regions.length}`];
  }
  const faults: string[] = [];
  const blocks = plan.structures.reduce((sum, structure) => sum + structure.blocks, 0);
  if (new Set(plan.regions.map(({ id }) => id).filter((id) => id < regions.length)).size < regions.length) {
    faults.push(`the regions must be numbered from 0 to ${regions.length - 1}`);
  }
  if (blocks !== plan.blocks) faults.push(`the structures take ${counted(blocks, 'block')}, not ${plan.blocks}`);
  if (plan.status === 'optimal' ? plan.lowerBound !== plan.blocks : (plan.lowerBound ?? 0) > plan.blocks) {
    faults.push(`a plan that is ${plan.status} with ${counted(plan.blocks, 'block')} cannot have that lowerBound`);
  }
  return faults;
}

function conflictFaults({ map }: Terrain, { structures }: ClaimedPlan, footprints: Footprint[]): string[] {
  const covers = (a: number, b: number) =>
    footprints[b].anchors.some((patch) => holdsPatch(footprints[a].removed, patch));
  const faults: string[] = [];
  for (let b = 0; b < structures.length && faults.length < MAX_FAULTS; b++) {
    for (let a = 0; a < b; a++) {
      if (rectanglesOverlap(map, structures[a], structures[b])) faults.push(`structures ${a} and ${b} overlap`);
      else if (covers(a, b) || covers(b, a)) faults.push(`of structures ${a} and ${b}, one blocks the other's landing`);
    }
  }
  return faults;
}

function linkFaults(terrain: Terrain, plan: ClaimedPlan, footprints: Footprint[]): string[] {
  const { map, regions } = terrain;
  const { label, pieces } = piecesLeft(terrain, footprints);
  const links = new DisjointSets(pieces.length);
  for (const { anchors } of footprints) links.join(label[anchors[0]], label[anchors[1]]);

  const faults: string[] = [];
  const claims: { name: string; piece: number }[] = [];
  for (const { point, path } of goalPoints(map.goal)) {
    if (path[1] === 'reach' && !meetsGoal(plan) && !plan.points?.[path[2] as number]?.reached) continue;
    const piece = label[anchorAt(terrain, ...point)] ?? -1;
    if (piece < 0) faults.push(`${describePath(path)} is on no region, or a column stands in its way`);
    else claims.push({ name: describePath(path), piece });
  }
  if (!map.goal.reach) {
    const isRequired = (id: number) => isLargeEnough(map, regions[id].nodes);
    const claimed = plan.regions.filter(({ id, reached }) => reached || (meetsGoal(plan) && isRequired(id)));
    const counting = regions.map((): number[] => []);
    pieces.forEach(({ region, counts }, piece) => counts && counting[region].push(piece));
    for (const { id } of claimed.sort((a, b) => regions[b.id].nodes - regions[a.id].nodes)) {
      if (counting[id].length === 0 && isRequired(id)) faults.push(`region ${id} is buried under columns`);
      const name = counting[id].length > 1 ? `part of region ${id}` : `region ${id}`;
      for (const piece of counting[id]) claims.push({ name, piece });
    }
  }
  const unlinked = claims.filter(({ piece }) => links.find(piece) !== links.find(claims[0].piece));
  const homeName = (name: string) => (name === claims[0].name ? 'the rest of it' : claims[0].name);
  return [...faults, ...new Set(unlinked.map(({ name }) => `${name} is not linked to ${homeName(name)}`))];
}

function findFaults(map: HeightMap, value: unknown): string[] {
  const plan = readPlan(value);
  if (typeof plan === 'string') return [plan];
  const terrain = finish(analyseTerrain(map));
  const miscounts = tallyFaults(terrain, plan);
  if (miscounts.length > 0) return miscounts;
  const broken = plan.structures.flatMap((structure, index) => {
    const fault = structureFault(terrain, structure);
    return fault ? [`structure ${index}: ${fault}`] : [];
  });
  if (broken.length > 0) return broken;
  const footprints = plan.structures.map((structure) => footprintOf(terrain, structure));
  const conflicts = conflictFaults(terrain, plan, footprints);
  return conflicts.length > 0 ? conflicts : linkFaults(terrain, plan, footprints);
}

/** Judges any plan against a map by the rules alone. It does not judge whether fewer blocks would do. */
export function verifyPlan(map: HeightMap, plan: unknown): Verdict {
  checkMap(map, 'verifyPlan');
  const faults = findFaults(map, plan).slice(0, MAX_FAULTS);
  return { sound: faults.length === 0, faults };
}
