#!/usr/bin/env node
import manifest from '../../package.json' with { type: 'json' };
import { likelyMeant } from '../map/spelling.js';
import { type Command, EXIT, UsageError } from './command.js';
import { reportBadInput } from './map-file.js';
import { print, printError, watchOutput } from './terminal.js';

// Each loads on demand, so that solving never waits for the importers.
const COMMANDS: Record<string, () => Promise<{ command: Command }>> = {
  solve: () => import('./solve.js'),
  check: () => import('./check.js'),
  verify: () => import('./verify.js'),
  budget: () => import('./budget.js'),
  sweep: () => import('./sweep.js'),
  import: () => import('./import.js'),
  export: () => import('./export.js'),
};

const USAGE = `Rampwright finds the fewest blocks that let a small robot reach every surface of a height map.
Each plan says what its proof holds over: every placement of a structure, or those tried.

Usage:
  rampwright solve MAP...          find and print a plan for each map
  rampwright check MAP|FOLDER...   run maps as tests, against their "expect"
  rampwright verify MAP PLAN       judge a plan against a map
  rampwright budget MAP            each plan at which more blocks reach more
  rampwright sweep MAP...          solve maps with many settings, for a CSV table
  rampwright import FILE -o MAP    make a map from a scan, mesh, image or grid
  rampwright export MAP -o FILE    write the plan as JSON, CSV, SVG, HTML, STL, GLB, SDF or GraphML
  rampwright COMMAND --help        the options of a command
  rampwright --version

Examples:
  rampwright import scan.pcd -o room.heightmap.json
  rampwright solve room.heightmap.json
  rampwright solve room.heightmap.json --set robot.maxStep=3cm
  rampwright export room.heightmap.json -o room.svg

Exit codes: 0 done, goal met; 1 goal not met, or a check failed; 2 bad input or usage, or a failed write.`;

const isHelp = (word: string) => word === '--help' || word === '-h';

async function main([name, ...args]: string[]): Promise<number> {
  if (name === undefined) {
    printError(USAGE);
    return EXIT.badInput;
  }
  if (isHelp(name) || name === '--version') {
    print(isHelp(name) ? USAGE : manifest.version);
    return EXIT.done;
  }
  const isKnown = Object.hasOwn(COMMANDS, name);
  try {
    if (!isKnown) {
      const meant = likelyMeant(name, Object.keys(COMMANDS));
      throw new UsageError(`${name} is not a command${meant ? `; did you mean ${meant}?` : ''}`);
    }
    const { command } = await COMMANDS[name]();
    if (!args.some(isHelp)) return await command.run(args);
    print(command.usage);
    return EXIT.done;
  } catch (error) {
    reportBadInput(error);
    if (error instanceof UsageError) printError(`See: rampwright ${isKnown ? `${name} ` : ''}--help`);
    return EXIT.badInput;
  }
}

watchOutput();
process.exitCode = await main(process.argv.slice(2));
