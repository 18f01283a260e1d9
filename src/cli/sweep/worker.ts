// A thread of a sweep: answers each run with its outcome.
import { parentPort } from 'node:worker_threads';
import { RampwrightError } from '../../base/errors.js';
import { analyse } from '../../plan/pipeline.js';
import { mapWarningLines, parseSource, placedIn, planWarningLines, warningsAboutMap } from '../map-file.js';
import { measuresOf } from './measures.js';
import type { Outcome } from './pool.js';
import type { Run } from './runs.js';

async function outcomeOf(run: Run): Promise<Outcome> {
  const warnings: string[] = [];
  try {
    const loaded = parseSource(run);
    warnings.push(...mapWarningLines(loaded));
    const analysis = await analyse(loaded.map, run.options).catch((error) => {
      throw placedIn(loaded, error);
    });
    warnings.push(...planWarningLines(loaded, warningsAboutMap(analysis.plan)));
    return { measures: measuresOf(analysis), warnings };
  } catch (error) {
    if (error instanceof RampwrightError) return { error: error.message, warnings };
    throw error;
  }
}

parentPort!.on('message', async (run: Run) => parentPort!.postMessage(await outcomeOf(run)));
