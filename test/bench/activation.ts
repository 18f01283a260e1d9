// How soon the extension answers, measured inside a real extension host.
import { build } from 'esbuild';
import { readFileSync } from 'node:fs';
import { runInExtensionHost } from '../vscode/extension-host.js';

const LAUNCHES = 3;
const PROBE = 'dist/bench/activation-probe.cjs';

export async function run(): Promise<void> {
  await build({
    entryPoints: ['test/bench/activation-probe.ts'],
    outfile: PROBE,
    bundle: true,
    platform: 'node',
    mainFields: ['module', 'main'],
    external: ['vscode'],
  });
  const samples = new Map<string, number[]>();
  for (let launch = 0; launch < LAUNCHES; launch++) {
    if (!(await runInExtensionHost(PROBE))) throw new Error('The probe failed.');
    const measured: Record<string, number[]> = JSON.parse(readFileSync(`${PROBE}.json`, 'utf8'));
    for (const [name, times] of Object.entries(measured)) samples.set(name, [...(samples.get(name) ?? []), ...times]);
  }
  console.log(`| In the extension host, ${LAUNCHES} launches | Samples | Median ms | Worst ms |\n|---|--:|--:|--:|`);
  for (const [name, times] of samples) {
    times.sort((a, b) => a - b);
    console.log(`| ${name} | ${times.length} | ${times[times.length >> 1].toFixed(0)} | ${times.at(-1)!.toFixed(0)} |`);
  }
}
