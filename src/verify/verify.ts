import { describePath } from '../base/json-path.js';
import { counted } from '../base/text.js';
import { finish } from '../base/work.js';
import { goalPoints } from '../map/checks.js';
import { checkMap, type HeightMap } from '../map/height-map.js';
import { rectanglesOverlap } from '../model/overlap.js';
import { billOf, billText, stillToBuild } from '../model/pieces.js';
import type { Bill } from '../model/plan.js';
import type { BlockSize } from '../model/rules.js';
import type { Structure } from '../model/structure.js';
import { blocksLanding } from '../obstruction/existing.js';
import { fragmentsLeftBy, type Occupancy, occupancyOf } from '../obstruction/occupancy.js';
import { anchorAt } from '../terrain/patches.js';
import { structureFault } from '../terrain/structure-fault.js';
import { analyseTerrain, largestRegion, type Terrain } from '../terrain/terrain.js';
import { existingFaults } from './existing.js';
import { approachFaults, keptClearFaults, stockFaults } from './limits.js';
import { linkFaults } from './links.js';
import { orderFaults } from './order.js';
import { type ClaimedPlan, readPlan } from './plan-schema.js';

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
  const blocks = stillToBuild(plan.structures).reduce((sum, structure) => sum + structure.blocks, 0);
  if (new Set(plan.regions.map(({ id }) => id).filter((id) => id < regions.length)).size < regions.length) {
    faults.push(`the regions must be numbered from 0 to ${regions.length - 1}`);
  }
  const pointCount = map.goal.reach?.length ?? 0;
  if (plan.points && plan.points.length > pointCount) {
    faults.push(`goal.reach has ${counted(pointCount, 'point')}, but the plan lists ${plan.points.length}`);
  }
  if (blocks !== plan.blocks) {
    const which = plan.structures.some(({ existing }) => existing) ? 'the new structures' : 'the structures';
    faults.push(`${which} take ${counted(blocks, 'block')}, not ${plan.blocks}`);
  }
  if (plan.status === 'optimal' ? plan.lowerBound !== plan.blocks : (plan.lowerBound ?? 0) > plan.blocks) {
    faults.push(`a plan that is ${plan.status} with ${counted(plan.blocks, 'block')} cannot have that lowerBound`);
  }
  if ((plan.latticeBound ?? 0) > plan.blocks) {
    faults.push(`a plan with ${counted(plan.blocks, 'block')} cannot have a latticeBound of ${plan.latticeBound}`);
  }
  return faults;
}

function conflictFaults({ rules }: Terrain, { structures }: ClaimedPlan, occupancies: Occupancy[]): string[] {
  const both = (a: number, b: number) => `structures ${a + 1} and ${b + 1}`;
  const faults: string[] = [];
  for (let b = 0; b < structures.length && faults.length < MAX_FAULTS; b++) {
    for (let a = 0; a < b; a++) {
      if (rectanglesOverlap(rules, structures[a], structures[b])) faults.push(`${both(a, b)} overlap`);
      else if (blocksLanding(occupancies[a], occupancies[b]))
        faults.push(`of ${both(a, b)}, one blocks the other's landing`);
    }
  }
  return faults;
}

function billFaults(name: string, bill: Bill | undefined, structures: Structure[], block: BlockSize): string[] {
  const taken = billOf(structures);
  if (!bill || (bill.blocks === taken.blocks && bill.wedges === taken.wedges)) return [];
  return [
    `${name} takes ${billText(taken, block) || 'nothing'}, but its bill lists ${billText(bill, block) || 'nothing'}`,
  ];
}

function standingFaults(terrain: Terrain, plan: ClaimedPlan, occupancies: Occupancy[]): string[] {
  const [first] = goalPoints(terrain.map.goal);
  if (!first && terrain.regions.length === 0) return [];
  const homeRegion = first ? terrain.patchRegion[anchorAt(terrain, ...first.point)] : largestRegion(terrain).id;
  if (homeRegion === undefined) return [`${describePath(first.path)} is on no region`];
  if (plan.home && plan.home.region !== homeRegion) return [`home is region ${homeRegion}, not ${plan.home.region}`];
  const standing = { plan, occupancies, homeRegion, fragments: fragmentsLeftBy(terrain, occupancies) };
  const unlinked = linkFaults(terrain, standing);
  return unlinked.length > 0 ? unlinked : orderFaults(terrain, standing);
}

function findFaults(map: HeightMap, value: unknown): string[] {
  const plan = readPlan(value);
  if (typeof plan === 'string') return [plan];
  const terrain = finish(analyseTerrain(map));
  const miscounts = tallyFaults(terrain, plan);
  if (miscounts.length > 0) return miscounts;
  const broken = plan.structures.flatMap((structure, index) => {
    const fault = structureFault(terrain, structure);
    return fault ? [`structure ${index + 1}: ${fault}`] : [];
  });
  const miscopied = existingFaults(terrain, plan);
  if (broken.length > 0 || miscopied.length > 0) return [...broken, ...miscopied];
  const occupancies = plan.structures.map((structure) => occupancyOf(terrain, structure));
  const conflicts = conflictFaults(terrain, plan, occupancies);
  return [
    ...keptClearFaults(terrain, plan),
    ...stockFaults(terrain, plan),
    ...approachFaults(terrain, plan),
    ...(conflicts.length > 0 ? conflicts : standingFaults(terrain, plan, occupancies)),
    ...plan.structures.flatMap((structure, i) =>
      billFaults(`structure ${i + 1}`, structure.bill, [structure], terrain.rules.block),
    ),
    ...billFaults('the plan', plan.bill, stillToBuild(plan.structures), terrain.rules.block),
  ];
}

/** Judges any plan against a map by the rules alone. It does not judge whether fewer blocks would do. */
export function verifyPlan(map: HeightMap, plan: unknown): Verdict {
  checkMap(map, 'verifyPlan');
  const faults = findFaults(map, plan).slice(0, MAX_FAULTS);
  return { sound: faults.length === 0, faults };
}
