import { RampwrightError } from '../base/errors.js';
import { counted } from '../base/text.js';
import { DEFAULT_OPTIONS, type TradeOffOptions } from '../model/plan.js';
import { limitingStock } from '../model/stock.js';
import { traceTradeOff, type TradeOff } from '../plan/trade-off.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { describeTradeOff } from './describe-trade-off.js';
import { type LoadedMap, loadMap, placedIn, printPlanWarnings, warningsAboutMap } from './map-file.js';
import { readOverrides, SET_FLAG, SET_USAGE } from './set/flag.js';
import { interruptible, SEARCH_FLAGS, searchOptions } from './solving.js';
import { print, printError, printRaw, ProgressLine } from './terminal.js';

const FLAGS = {
  json: { type: 'boolean' },
  'within-stock': { type: 'boolean' },
  'time-limit': SEARCH_FLAGS['time-limit'],
  ...SET_FLAG,
} as const;

async function trace(loaded: LoadedMap, options: Omit<TradeOffOptions, 'onProgress'>): Promise<TradeOff> {
  const line = new ProgressLine();
  const onTradeOff = ({ steps }: TradeOff) => {
    const proved = steps.filter((step) => step.proved).length;
    line.show(`${counted(steps.length, 'plan')} so far, ${proved} proved  ${loaded.path}`);
  };
  try {
    return await traceTradeOff(loaded.map, {
      ...options,
      keepsTimeForPlans: true,
      ...(process.stderr.isTTY && { onTradeOff }),
    });
  } catch (error) {
    throw placedIn(loaded, error);
  } finally {
    line.clear();
  }
}

export const command: Command = {
  usage: `Usage: rampwright budget MAP [--json] [--time-limit SECONDS] [--within-stock] [--set KEY=VALUE]

Lists each plan at which more blocks reach more, from the fewest blocks to the most, and says
whether each is proved, and over which placements. Ctrl+C stops with the plans so far.

  --json                 print each plan as one line of JSON, and nothing else
  --time-limit SECONDS   stop with the plans so far (default ${DEFAULT_OPTIONS.timeLimit})
  --within-stock         keep to the map's goal.stock, which is otherwise set aside;
                         a --set of goal.stock implies it
${SET_USAGE}

Examples:
  rampwright budget room.heightmap.json
  rampwright budget room.heightmap.json --set goal.stock.wedges=15 --json > plans.jsonl`,

  async run(args) {
    const { values, positionals } = parseOptions(args, FLAGS);
    const { timeLimit } = searchOptions(values);
    const overrides = readOverrides(values.set);
    if (positionals.length !== 1) throw new UsageError('budget needs one map');
    const loaded = await loadMap(positionals[0], overrides);
    const { path, map } = loaded;
    const withinStock = values['within-stock'] ?? overrides.some(({ key }) => key.startsWith('goal.stock'));
    const hasStock = limitingStock(map.goal.stock) !== undefined;
    if (hasStock && !withinStock) printError(`${path}: note: goal.stock is set aside; --within-stock keeps to it`);
    if (!hasStock && values['within-stock']) printError(`${path}: note: there is no goal.stock to keep to`);

    const tooEarly = new RampwrightError(`${path}: interrupted before the regions were found`);
    const { steps, wasInterrupted } = await interruptible(tooEarly, async (signal) => ({
      ...(await trace(loaded, { timeLimit, withinStock, signal })),
      wasInterrupted: signal.aborted,
    }));
    printPlanWarnings(loaded, warningsAboutMap(steps.at(-1)!.plan()));
    if (values.json) for (const step of steps) printRaw(`${JSON.stringify(step.plan())}\n`);
    else {
      const plans = steps.map((step) => step.plan());
      print(describeTradeOff(path, plans, hasStock && withinStock));
    }
    return wasInterrupted ? EXIT.failed : EXIT.done;
  },
};
