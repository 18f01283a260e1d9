// Whether a map's blocks suit its cells and its robot.
import type { JsonPath } from '../base/json-path.js';
import { Rules } from '../model/rules.js';
import { describeLength } from '../model/units.js';
import type { Diagnostic } from './diagnostics.js';
import type { MapOutline } from './height-map.js';
import type { MapDocument } from './schema.js';

type SettingName = `robot.${keyof MapOutline['robot']}` | `blocks.${keyof MapOutline['blocks']}`;

function isGiven(document: MapDocument, name: SettingName): boolean {
  const [group, key] = name.split('.') as ['robot' | 'blocks', string];
  return Object.hasOwn(document[group] ?? {}, key);
}

/** The defaults agree with each other, so of the settings in a fault at least one is in the text. */
const firstGiven = (document: MapDocument, ...names: SettingName[]): JsonPath =>
  names.find((name) => isGiven(document, name))?.split('.') ?? [];

/** "8 cm", "8 cm by default" or "15 cm, as blocks.size is". Unrounded, or two lengths that differ could look equal. */
function statedLength({ unit }: MapOutline, document: MapDocument, name: SettingName, length: number): string {
  if (isGiven(document, name)) return `${length} ${unit}`;
  const followsSize = name.startsWith('blocks.') && isGiven(document, 'blocks.size');
  return `${length} ${unit}${followsSize ? ', as blocks.size is' : ' by default'}`;
}

function smallBlockError({ cellSize, unit }: MapOutline, document: MapDocument, { block }: Rules): Diagnostic {
  const [name, side, larger] =
    block.width < block.length
      ? (['blocks.width', block.width, 'wider'] as const)
      : (['blocks.size', block.length, 'larger'] as const);
  const [cell, size] = [describeLength(cellSize, unit), describeLength(side, unit)];
  if (isGiven(document, name)) {
    const message = `${name} is ${size}, less than the cellSize of ${cell}. Use ${larger} blocks, or smaller cells`;
    return { path: name.split('.'), message };
  }
  const message = `cellSize is ${cell}, more than the block size of ${size}, the default of blocks.size`;
  return { path: ['cellSize'], message: `${message}. Use smaller cells or larger blocks, or check "unit"` };
}

function wideRobotError(map: MapOutline, document: MapDocument, { block }: Rules): Diagnostic {
  const robot = `robot.width is ${statedLength(map, document, 'robot.width', map.robot.width)}`;
  const ramps = `blocks.width is ${statedLength(map, document, 'blocks.width', block.width)}`;
  return {
    path: firstGiven(document, 'robot.width', 'blocks.width', 'blocks.size'),
    message: `the robot is wider than the ramps: ${robot}, and ${ramps}. Use wider blocks, or a narrower robot`,
  };
}

function steepWedgeError({ robot, unit }: MapOutline, document: MapDocument, { block, wedgeSlope }: Rules): Diagnostic {
  const slope = `${block.height} ${unit} / ${block.length} ${unit} = ${Number(wedgeSlope.toFixed(4))}`;
  const facts = `blocks.height / blocks.size is ${slope}, and robot.maxSlope is ${robot.maxSlope}`;
  const advice = 'Use lower or longer blocks, or set blocks.wedges to false';
  return {
    path: firstGiven(document, 'robot.maxSlope', 'blocks.height'),
    message: `the wedges are steeper than the robot climbs: ${facts}. ${advice}`,
  };
}

/** Version 1 only warns of a robot that cannot use its ramps, once a plan has some. */
export function blockErrors(map: MapOutline, document: MapDocument): Diagnostic[] {
  const rules = new Rules(map);
  const holdsRobotToRamps = map.version >= 2;
  return [
    ...(rules.areCellsFineEnough ? [] : [smallBlockError(map, document, rules)]),
    ...(holdsRobotToRamps && !rules.robotFitsRamps ? [wideRobotError(map, document, rules)] : []),
    ...(holdsRobotToRamps && !rules.robotClimbsWedges ? [steepWedgeError(map, document, rules)] : []),
  ];
}
