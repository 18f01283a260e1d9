import { meetsGoal } from '../model/plan.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { describePlan } from './describe-plan.js';
import { reportBadInput } from './map-file.js';
import { readOverrides, SET_FLAG, SET_USAGE } from './set/flag.js';
import { SEARCH_FLAGS, SEARCH_USAGE, searchOptions, solveFile } from './solving.js';
import { print, printRaw } from './terminal.js';

export const command: Command = {
  usage: `Usage: rampwright solve MAP... [--json] [--time-limit SECONDS] [--search exact|published] [--set KEY=VALUE]

Finds the fewest blocks for each map, and says over which placements that is proved.
A MAP of - is read from standard input. Ctrl+C stops with the best plan so far.

  --json                 print each plan as one line of JSON, and nothing else
${SEARCH_USAGE}
${SET_USAGE}

Examples:
  rampwright solve room.heightmap.json
  rampwright solve room.heightmap.json --json --time-limit 60 > room.plan.json
  rampwright solve room.heightmap.json --set goal.stock.blocks=40 --set goal.stock.wedges=15`,

  async run(args) {
    const { values, positionals } = parseOptions(args, { json: { type: 'boolean' }, ...SEARCH_FLAGS, ...SET_FLAG });
    const options = searchOptions(values);
    const overrides = readOverrides(values.set);
    if (positionals.length === 0) throw new UsageError('solve needs a map');
    let exit: number = EXIT.done;
    for (const path of positionals) {
      try {
        const { plan, terrain, wasInterrupted } = await solveFile(path, overrides, options);
        if (values.json) printRaw(`${JSON.stringify(plan)}\n`);
        else print(describePlan(path, plan, terrain.rules.block));
        if (!meetsGoal(plan) || (wasInterrupted && path !== positionals.at(-1))) exit = Math.max(exit, EXIT.failed);
        if (wasInterrupted) break;
      } catch (error) {
        reportBadInput(error);
        exit = EXIT.badInput;
      }
    }
    return exit;
  },
};
