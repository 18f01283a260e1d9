import Mocha from 'mocha';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Called by VS Code, inside the extension host. */
export async function run(): Promise<void> {
  const { RAMPWRIGHT_TEST_REPORT, RAMPWRIGHT_TEST_FILTER } = process.env;
  const mocha = new Mocha({
    timeout: 120_000,
    slow: 10_000,
    color: false,
    failZero: true,
    grep: RAMPWRIGHT_TEST_FILTER || undefined,
  });
  for (const file of readdirSync(__dirname).sort())
    if (file.endsWith('.test.cjs')) mocha.addFile(join(__dirname, file));

  const { passes, failures, pending } = await new Promise<Mocha.Stats>((resolve) => {
    const runner: Mocha.Runner = mocha.run(() => resolve(runner.stats!));
  });
  if (RAMPWRIGHT_TEST_REPORT) {
    writeFileSync(RAMPWRIGHT_TEST_REPORT, JSON.stringify({ passed: passes, failed: failures, skipped: pending }));
  }
  if (failures > 0 || passes === 0) throw new Error(`${failures} of ${passes + failures} tests failed.`);
}
