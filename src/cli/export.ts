import { stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { RampwrightError } from '../base/errors.js';
import { fileError, writeAtomically } from '../base/files.js';
import { exportPlan } from '../export/export-plan.js';
import { EXPORT_FORMATS, type ExportFormat } from '../export/formats.js';
import { meetsGoal, summarise } from '../plan/summary.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { SEARCH_FLAGS, SEARCH_USAGE, searchOptions, solveFile } from './map-file.js';
import { print } from './terminal.js';

function formatOf(output: string): ExportFormat {
  const extension = extname(output).slice(1).toLowerCase();
  if (Object.hasOwn(EXPORT_FORMATS, extension)) return extension as ExportFormat;
  if (extension === 'png') throw new UsageError('a PNG is a picture of the 3D view, so only the editor exports one');
  const known = Object.keys(EXPORT_FORMATS).map((format) => `.${format}`);
  throw new UsageError(`${output} must end in one of ${known.join(' ')}`);
}

/** Runs before the search, which may be long. */
async function checkOutput(output: string, mapPath: string): Promise<void> {
  const [target, source] = await Promise.all(
    [output, mapPath].map((path) => stat(path, { bigint: true }).catch(() => undefined)),
  );
  const isTheMap = target && target.dev === source?.dev && target.ino === source.ino;
  if (isTheMap || /\.heightmap\.json$/i.test(output)) {
    throw new RampwrightError(`${output} is the name of a map; choose another, such as room.plan.json`);
  }
  await stat(dirname(output)).catch((error) => {
    throw fileError('write', output, error);
  });
}

export const command: Command = {
  usage: `Usage: rampwright export MAP -o FILE [--time-limit SECONDS] [--search exact|published]

Solves a map and writes its plan, in the map's frame. FILE is replaced, and its ending names the format:
${Object.entries(EXPORT_FORMATS)
  .map(([format, { holds }]) => `  .${format.padEnd(9)}${holds}`)
  .join('\n')}

A partial plan is written too, with exit code 1.

  -o, --output FILE      where to write
${SEARCH_USAGE}

Examples:
  rampwright export room.heightmap.json -o room.svg
  rampwright export room.heightmap.json -o room.sdf --time-limit 60`,

  async run(args) {
    const { values, positionals } = parseOptions(args, { output: { type: 'string', short: 'o' }, ...SEARCH_FLAGS });
    const options = searchOptions(values);
    const { output } = values;
    if (positionals.length !== 1) throw new UsageError('export needs one map');
    if (!output) throw new UsageError('export needs -o and the name of the file to write');
    const format = formatOf(output);
    await checkOutput(output, positionals[0]);

    const analysis = await solveFile(positionals[0], options);
    const { content, companion, notes } = await exportPlan(analysis, { format, fileName: basename(output) });
    if (companion) await writeAtomically(join(dirname(output), companion.fileName), companion.content);
    await writeAtomically(output, content);
    print([`Wrote ${output}: ${summarise(analysis.plan)}`, ...notes].join('\n'));
    return meetsGoal(analysis.plan) ? EXIT.done : EXIT.failed;
  },
};
