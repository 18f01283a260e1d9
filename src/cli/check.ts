import type { SynthesisOptions } from '../model/plan.js';
import { checkExpectation } from '../plan/expect.js';
import { describeProof, summarise } from '../plan/explain/summary.js';
import { verifyPlan } from '../verify/verify.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { reportBadInput } from './map-file.js';
import { mapsAtAll } from './map-paths.js';
import { type Override, readOverrides, SET_FLAG, SET_USAGE } from './set/flag.js';
import { SEARCH_FLAGS, SEARCH_USAGE, searchOptions, solveFile } from './solving.js';
import { print } from './terminal.js';

async function checkMapFile(path: string, overrides: Override[], options: SynthesisOptions) {
  const { plan, terrain, wasInterrupted } = await solveFile(path, overrides, options);
  const { expect } = terrain.map;
  const mismatches = checkExpectation(expect ?? {}, plan).map(
    ({ key, expected, actual }) => `${key}: expected ${expected}, found ${actual}`,
  );
  const faults = [...mismatches, ...verifyPlan(terrain.map, plan).faults, ...(wasInterrupted ? ['interrupted'] : [])];
  const heading = `${faults.length ? 'FAIL' : 'ok  '} ${path}: ${summarise(plan)}${expect ? '' : ' (no "expect")'}`;
  // A proof that ended early is a likely cause.
  const proof = mismatches.length > 0 && plan.scope === 'candidates' ? [describeProof(plan)].filter(Boolean) : [];
  print([heading, ...[...proof, ...faults].map((line) => `       ${line}`)].join('\n'));
  return { hasPassed: faults.length === 0, wasInterrupted };
}

export const command: Command = {
  usage: `Usage: rampwright check MAP|FOLDER... [--time-limit SECONDS] [--search exact|published] [--set KEY=VALUE]

Solves each map, verifies the plan, and compares it with the map's "expect".
A folder stands for every *.heightmap.json under it.

${SEARCH_USAGE}
${SET_USAGE}

Example:
  rampwright check maps`,

  async run(args) {
    const { values, positionals } = parseOptions(args, { ...SEARCH_FLAGS, ...SET_FLAG });
    const options = searchOptions(values);
    const overrides = readOverrides(values.set);
    if (positionals.length === 0) throw new UsageError('check needs a map or a folder');
    const tally = { passed: 0, failed: 0, unreadable: 0 };
    for (const path of await mapsAtAll(positionals)) {
      try {
        const { hasPassed, wasInterrupted } = await checkMapFile(path, overrides, options);
        tally[hasPassed ? 'passed' : 'failed']++;
        if (wasInterrupted) break;
      } catch (error) {
        reportBadInput(error);
        tally.unreadable++;
      }
    }
    print(`${tally.passed} passed, ${tally.failed + tally.unreadable} failed`);
    return tally.unreadable ? EXIT.badInput : tally.failed ? EXIT.failed : EXIT.done;
  },
};
