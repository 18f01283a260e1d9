import { stat } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { RampwrightError } from '../base/errors.js';
import { fileError, writeTogether } from '../base/files.js';
import { exportPlan } from '../export/export-plan.js';
import { EXPORT_FORMATS, type ExportFormat } from '../export/formats.js';
import { checkTargetOnDisk } from '../export/overwrite.js';
import { meetsGoal, type SynthesisOptions } from '../model/plan.js';
import { summaryLine } from '../plan/explain/summary.js';
import { type Command, EXIT, parseOptions, UsageError } from './command.js';
import { type LoadedMap, loadMap, printPlanWarnings, reportBadInput } from './map-file.js';
import { readOverrides, SET_FLAG, SET_USAGE } from './set/flag.js';
import { interruptible, SEARCH_FLAGS, SEARCH_USAGE, searchOptions, solveLoaded } from './solving.js';
import { print } from './terminal.js';

const STANDARD_INPUT = 0;

function formatOf(output: string): ExportFormat {
  if (output === '-')
    throw new UsageError('export needs a file, whose ending names the format; solve --json prints a plan');
  const extension = extname(output).slice(1).toLowerCase();
  if (Object.hasOwn(EXPORT_FORMATS, extension)) return extension as ExportFormat;
  if (extension === 'png') throw new UsageError('a PNG is a picture of the 3D view, so only the editor exports one');
  const known = Object.keys(EXPORT_FORMATS).map((format) => `.${format}`);
  throw new UsageError(`${output} must end in one of ${known.join(' ')}`);
}

async function checkOutput(path: string, { path: mapPath, map }: LoadedMap, isCompanion = false): Promise<void> {
  const isPiped = mapPath === '-';
  await checkTargetOnDisk(path, { map: isPiped ? STANDARD_INPUT : mapPath, sourceName: map.sourceName }, isCompanion);
  await stat(dirname(path)).catch((error) => {
    throw fileError('write', path, error);
  });
}

async function solveAndWrite(
  loaded: LoadedMap,
  output: string,
  format: ExportFormat,
  options: SynthesisOptions,
): Promise<number> {
  const analysis = await solveLoaded(loaded, options);
  options.signal?.throwIfAborted();
  const { content, companion, notes } = await exportPlan(analysis, { format, fileName: basename(output) });
  const beside = companion ? [{ path: join(dirname(output), companion.fileName), content: companion.content }] : [];
  for (const { path } of beside) await checkOutput(path, loaded, true);
  await writeTogether([...beside, { path: output, content }], options.signal);
  printPlanWarnings(loaded, analysis.plan.warnings);
  print([`Wrote ${output}: ${summaryLine(analysis.plan)}`, ...notes].join('\n'));
  return meetsGoal(analysis.plan) ? EXIT.done : EXIT.failed;
}

export const command: Command = {
  usage: `Usage: rampwright export MAP -o FILE [--time-limit SECONDS] [--search exact|published] [--set KEY=VALUE]

Solves a map and writes its plan, in the map's frame. FILE is replaced, and its ending names the format:
${Object.entries(EXPORT_FORMATS)
  .map(([format, { holds }]) => `  .${format.padEnd(9)}${holds}`)
  .join('\n')}

A partial plan is written too, with exit code 1. After Ctrl+C nothing is written. A map, or the
file that it was imported from, is never replaced.

  -o, --output FILE      where to write
${SEARCH_USAGE}
${SET_USAGE}

Examples:
  rampwright export room.heightmap.json -o room.svg
  rampwright export room.heightmap.json -o room.sdf --time-limit 60`,

  async run(args) {
    const { values, positionals } = parseOptions(args, {
      output: { type: 'string', short: 'o' },
      ...SEARCH_FLAGS,
      ...SET_FLAG,
    });
    const options = searchOptions(values);
    const overrides = readOverrides(values.set);
    const { output } = values;
    if (positionals.length !== 1) throw new UsageError('export needs one map');
    if (!output) throw new UsageError('export needs -o and the name of the file to write');
    const format = formatOf(output);
    const loaded = await loadMap(positionals[0], overrides);
    // Before the search, which may be long.
    await checkOutput(output, loaded);

    const interrupted = new RampwrightError(`interrupted, so ${output} was not written`);
    try {
      return await interruptible(interrupted, (signal) =>
        solveAndWrite(loaded, output, format, { ...options, signal }),
      );
    } catch (error) {
      if (error !== interrupted) throw error;
      reportBadInput(error);
      return EXIT.failed;
    }
  },
};
