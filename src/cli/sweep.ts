import { availableParallelism } from 'node:os';
import { RampwrightError } from '../base/errors.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { mapsAtAll } from './map-paths.js';
import { readOverrideLists, SET_FLAG } from './set/flag.js';
import { interruptible, SEARCH_FLAGS, searchOptions, TIME_LIMIT_USAGE } from './solving.js';
import { type Outcome, runOnThreads } from './sweep/pool.js';
import { SweepReport } from './sweep/report.js';
import { countRuns, readSeeds, type Run, runsOf, type Study } from './sweep/runs.js';
import { SweepTable } from './sweep/table.js';
import { printRaw } from './terminal.js';

const FLAGS = {
  boards: { type: 'string' },
  rooms: { type: 'string' },
  jobs: { type: 'string' },
  ...SEARCH_FLAGS,
  ...SET_FLAG,
} as const;

const MAX_JOBS = 1024;

function readJobs(text: string | undefined): number {
  if (text === undefined) return availableParallelism();
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_JOBS) return Number(text);
  throw new UsageError(`--jobs must be a whole number from 1 to ${MAX_JOBS}; found ${text}`);
}

async function sweep(study: Study, jobs: number, signal: AbortSignal): Promise<number> {
  const total = countRuns(study);
  const report = new SweepReport(total);
  const keys = study.choices.map(([{ key }]) => key);
  const table = new SweepTable(keys, (row) => {
    if (process.stdout.isTTY) report.line.clear();
    printRaw(`${row}\n`);
  });
  const onOutcome = (run: Run, outcome: Outcome) => {
    report.add(outcome);
    table.add(run, outcome);
  };
  try {
    await runOnThreads(runsOf(study), { threads: Math.min(jobs, total), signal, onOutcome });
  } finally {
    table.close();
    report.close();
  }
  const { done, errors } = report.tally;
  return errors > 0 ? EXIT.badInput : done < total ? EXIT.failed : EXIT.done;
}

export const command: Command = {
  usage: `Usage: rampwright sweep MAP|FOLDER... [--set KEY=A,B,C...]... [options]

Solves every map with every combination of values, and prints a CSV row for each, always in
the same order. A run that fails has its error in its row. Ctrl+C keeps the rows so far.

  --set KEY=A,B,C        the values of a setting, each as solve takes it; repeatable
  --boards N|FROM-TO     seeded 3 x 3 boards of the paper's kind, as well as files or instead
  --rooms N|FROM-TO      seeded rooms with furniture, likewise
${TIME_LIMIT_USAGE}, for each run
  --search NAME,NAME     exact (default), published (the paper's BB-MST), or both
  --jobs N               runs at a time (default: one for each core)

Examples:
  rampwright sweep maps --set robot.maxStep=2,3,4 --set blocks.size=8cm,12cm > study.csv
  rampwright sweep --boards 1118 --set robot.passage=0 --search published,exact > boards.csv`,

  async run(args) {
    const { values, positionals } = parseOptions(args, FLAGS);
    const searches = (values.search?.split(',') ?? [undefined]).map((search) => searchOptions({ ...values, search }));
    const seeds = [...readSeeds('board', values.boards), ...readSeeds('room', values.rooms)];
    const [choices, jobs] = [readOverrideLists(values.set), readJobs(values.jobs)];
    if (positionals.length + seeds.length === 0) throw new UsageError('sweep needs a map, --boards or --rooms');
    const study = { paths: await mapsAtAll(positionals), seeds, choices, searches };
    return interruptible(new RampwrightError('interrupted'), (signal) => sweep(study, jobs, signal));
  },
};
