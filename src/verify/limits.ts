// What a map forbids in new structures that would stand: `keepClear`, `goal.stock` and `robot.maxDrop`.
import { counted } from '../base/text.js';
import { rayOf } from '../model/grid.js';
import { billOf, blockNoun, columnNumber, stillToBuild } from '../model/pieces.js';
import type { Landing } from '../model/structure.js';
import { describeLength } from '../model/units.js';
import { FootprintSampler } from '../terrain/footprint-sampler.js';
import type { Terrain } from '../terrain/terrain.js';
import type { ClaimedPlan, ClaimedStructure } from './plan-schema.js';

export function keptClearFaults(terrain: Terrain, { structures }: ClaimedPlan): string[] {
  const sampler = new FootprintSampler(terrain);
  return structures.flatMap((structure, index) => {
    const { existing, columns, direction } = structure;
    const column = columns.findIndex(
      ({ center, pieces }) => pieces > 0 && sampler.coversKeptClear(rayOf(terrain.map, center, direction), 0),
    );
    if (existing || column < 0) return [];
    return [`structure ${index + 1}: column ${columnNumber(structure, column)} stands in a zone of keepClear`];
  });
}

export function stockFaults({ map, rules }: Terrain, { structures }: ClaimedPlan): string[] {
  const { blocks, wedges } = billOf(stillToBuild(structures));
  const uses = [
    ['blocks', blocks, blockNoun(rules.block)],
    ['wedges', wedges, 'wedge'],
    ['total', blocks + wedges, 'block'],
  ] as const;
  return uses.flatMap(([key, taken, noun]) => {
    const most = map.goal.stock?.[key] ?? Infinity;
    return taken > most ? [`the plan takes ${counted(taken, noun)}, but goal.stock.${key} is ${most}`] : [];
  });
}

/** How far the lowest column with pieces stands below a landing. The structure must be valid. */
function dropFrom(terrain: Terrain, structure: ClaimedStructure, landing: Landing): number {
  const sampler = new FootprintSampler(terrain);
  sampler.sampleLanding(rayOf(terrain.map, structure[landing], structure.direction), 0);
  const lowest = structure.columns.reduce(
    (low, { pieces, ground }) => (pieces ? Math.min(low, ground) : low),
    Infinity,
  );
  return sampler.ground - lowest;
}

/** Whether the robot can build a structure from a landing, or finds it standing. */
export const isEnteredAt = (terrain: Terrain, structure: ClaimedStructure, landing: Landing): boolean =>
  structure.existing === true || terrain.rules.allowsDrop(dropFrom(terrain, structure, landing));

export function approachFaults(terrain: Terrain, { structures }: ClaimedPlan): string[] {
  const { robot, unit } = terrain.map;
  return structures.flatMap((structure, index) => {
    const { approach } = structure;
    if (!approach || isEnteredAt(terrain, structure, approach)) return [];
    const [drop, most] = [dropFrom(terrain, structure, approach), robot.maxDrop!].map((length) =>
      describeLength(length, unit),
    );
    const cause = `a column stands ${drop} below that landing, and robot.maxDrop is ${most}`;
    return [`structure ${index + 1}: its approach is "${approach}", but ${cause}`];
  });
}
