import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { RampwrightError } from '../base/errors.js';
import { fileError } from '../base/files.js';
import type { SynthesisOptions } from '../model/plan.js';
import { checkExpectation } from '../plan/expect.js';
import { describeProof, summarise } from '../plan/explain/summary.js';
import { verifyPlan } from '../verify/verify.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { reportBadInput } from './map-file.js';
import { SEARCH_FLAGS, SEARCH_USAGE, searchOptions, solveFile } from './solving.js';
import { print } from './terminal.js';

async function mapsUnder(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error) => {
    throw fileError('read', folder, error);
  });
  const found: string[] = [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (!entry.isDirectory()) found.push(...(entry.name.endsWith('.heightmap.json') ? [path] : []));
    else if (entry.name !== 'node_modules' && !entry.name.startsWith('.')) found.push(...(await mapsUnder(path)));
  }
  return found;
}

async function mapsAt(path: string): Promise<string[]> {
  const isFolder = (await stat(path).catch(() => undefined))?.isDirectory();
  const maps = isFolder ? await mapsUnder(path) : [path];
  if (maps.length === 0) throw new RampwrightError(`${path} holds no *.heightmap.json`);
  return maps;
}

async function checkMapFile(path: string, options: SynthesisOptions) {
  const { plan, terrain, wasInterrupted } = await solveFile(path, options);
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
  usage: `Usage: rampwright check MAP|FOLDER... [--time-limit SECONDS] [--search exact|published]

Solves each map, verifies the plan, and compares it with the map's "expect".
A folder stands for every *.heightmap.json under it.

${SEARCH_USAGE}

Example:
  rampwright check maps`,

  async run(args) {
    const { values, positionals } = parseOptions(args, SEARCH_FLAGS);
    const options = searchOptions(values);
    if (positionals.length === 0) throw new UsageError('check needs a map or a folder');
    const tally = { passed: 0, failed: 0, unreadable: 0 };
    for (const path of (await Promise.all(positionals.map(mapsAt))).flat()) {
      try {
        const { hasPassed, wasInterrupted } = await checkMapFile(path, options);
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
