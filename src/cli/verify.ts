import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { RampwrightError } from '../base/errors.js';
import { counted, positionAt } from '../base/text.js';
import { finish } from '../base/work.js';
import type { PlanWarning } from '../model/plan.js';
import { Rules } from '../model/rules.js';
import { existingOf } from '../obstruction/existing.js';
import { setAsideWarnings } from '../plan/explain/set-aside.js';
import { warningsOf } from '../plan/explain/warnings.js';
import { analyseTerrain } from '../terrain/terrain.js';
import { type ClaimedPlan, readPlan } from '../verify/plan-schema.js';
import { type Verdict, verifyPlan } from '../verify/verify.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { type LoadedMap, loadMap, placedIn, printPlanWarnings, readText } from './map-file.js';
import { describeOtherSettings } from './set/differences.js';
import { readOverrides, SET_FLAG, SET_USAGE } from './set/flag.js';
import { print, printError } from './terminal.js';

function parseJson(path: string, text: string): unknown {
  const errors: ParseError[] = [];
  let value: unknown;
  try {
    value = parse(text, errors, { allowTrailingComma: true });
  } catch (error) {
    throw error instanceof RangeError ? new RampwrightError(`${path}: its values are nested too deeply`) : error;
  }
  if (errors.length === 0) return value;
  const { line, column } = positionAt(text, errors[0].offset);
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  throw new RampwrightError(`${path}:${line}:${column}: not one JSON plan: ${cause.toLowerCase()}`);
}

function judge(loaded: LoadedMap, plan: unknown): Verdict {
  try {
    return verifyPlan(loaded.map, plan);
  } catch (error) {
    throw placedIn(loaded, error);
  }
}

function warningsFor({ map }: LoadedMap, plan: ClaimedPlan): PlanWarning[] {
  const ofPlan = warningsOf({ map, rules: new Rules(map) }, plan);
  if (map.built.length === 0 && !map.goal.skip) return ofPlan;
  const terrain = finish(analyseTerrain(map));
  return [...setAsideWarnings(terrain, existingOf(terrain), plan.home?.region), ...ofPlan];
}

export const command: Command = {
  usage: `Usage: rampwright verify MAP PLAN [--set KEY=VALUE]

Says whether a plan, from any program, keeps the rules on a map. It does not judge whether
fewer blocks would do. A PLAN of - is read from standard input. If the plan records other
settings than the map's, a warning gives the flags that judge it by its own.

${SET_USAGE}

Example:
  rampwright solve room.heightmap.json --json | rampwright verify room.heightmap.json -`,

  async run(args) {
    const { values, positionals } = parseOptions(args, SET_FLAG);
    const overrides = readOverrides(values.set);
    if (positionals.length !== 2) throw new UsageError('verify needs a map and a plan');
    const [mapPath, planPath] = positionals;
    if (mapPath === '-' && planPath === '-')
      throw new UsageError('standard input can be the map or the plan, not both');
    const loaded = await loadMap(mapPath, overrides);
    const written = parseJson(planPath, await readText(planPath));
    const plan = readPlan(written);
    if (typeof plan === 'string') throw new RampwrightError(`${planPath}: ${plan}`);
    const otherSettings = describeOtherSettings(loaded.map, written);
    if (otherSettings) printError(`${planPath}: warning: ${otherSettings}`);
    const { sound, faults } = judge(loaded, plan);
    if (sound) printPlanWarnings(loaded, warningsFor(loaded, plan));
    print(sound ? `sound: ${plan.status}, ${counted(plan.blocks, 'block')}` : ['not sound:', ...faults].join('\n  '));
    return sound ? EXIT.done : EXIT.failed;
  },
};
