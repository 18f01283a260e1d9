// How quick the 3D view is, in a real VS Code with WebGL in software.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'esbuild';
import type { Frame } from 'playwright-core';
import { openTab, openView, row, solvedView } from '../ui/view-support.js';
import { runInExtensionHost } from '../vscode/extension-host.js';
import { exampleText, launchVSCode, SOFTWARE_WEBGL, type VSCode } from '../vscode/index.js';
import { closeAllEditors, explorerItem } from '../vscode/workbench.js';
import { hallTexts } from './editor-maps.js';

const [EDITS, OPENINGS] = [15, 3];
const [REST_MS, IDLE_MS] = [1000, 3000];
const PROBE = 'dist/bench/editor-probe.cjs';

const counter = async (view: Frame, name: string) =>
  Number(await view.locator('.surface').getAttribute(`data-${name}`));

function report(what: string, samples: number[], unit: string, target: string): void {
  const sorted = samples.toSorted((a, b) => a - b);
  const [median, worst] = [sorted[sorted.length >> 1], sorted.at(-1)!].map((value) => `${Math.round(value)} ${unit}`);
  console.log(`| ${what} | ${samples.length} | ${median} | ${worst} | ${target} |`);
}

/** Runs in the view. From a key that raises the selected shape until the frame with the new plan has been drawn. */
const timeOfEdit = (key: string) =>
  new Promise<number>((resolve) => {
    const surface = document.querySelector<HTMLElement>('.surface')!;
    const isStale = () => document.documentElement.classList.contains('stale-plan');
    let wasStale = false;
    const observer = new MutationObserver((changes) => {
      wasStale ||= isStale();
      if (!wasStale || isStale() || !changes.some(({ attributeName }) => attributeName === 'data-frames')) return;
      observer.disconnect();
      // Reading a pixel waits for the drawing to end.
      const gl = surface.querySelector('canvas')!.getContext('webgl2')!;
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      resolve(performance.now() - start);
    });
    observer.observe(document.documentElement, { subtree: true, attributeFilter: ['class', 'data-frames'] });
    const start = performance.now();
    surface.dispatchEvent(new KeyboardEvent('keydown', { key }));
  });

/** Runs in the view. From a key that only zooms until its frame has been drawn: the least that any change can take. */
const timeOfZoom = (key: string) =>
  new Promise<number>((resolve) => {
    const surface = document.querySelector<HTMLElement>('.surface')!;
    const observer = new MutationObserver(() => {
      observer.disconnect();
      const gl = surface.querySelector('canvas')!.getContext('webgl2')!;
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
      resolve(performance.now() - start);
    });
    observer.observe(surface, { attributeFilter: ['data-frames'] });
    const start = performance.now();
    surface.dispatchEvent(new KeyboardEvent('keydown', { key }));
  });

async function measureEdits(vscode: VSCode): Promise<void> {
  const view = await openView(vscode, 'chair');
  await openTab(view, 'Edit');
  await row(view, 'Shapes', 'chair back').click();
  const [times, zooms] = [[], []];
  for (let edit = 0; edit < EDITS; edit++) {
    await sleep(REST_MS);
    times.push(await view.evaluate(timeOfEdit, edit % 2 ? 'PageUp' : 'PageDown'));
    await sleep(REST_MS);
    zooms.push(await view.evaluate(timeOfZoom, edit % 2 ? '+' : '-'));
  }
  report('From an edit of chair-pulled-out to its plan on screen', times, 'ms', '200 ms');
  report('For comparison, one frame after a zoom', zooms, 'ms', '');
  await vscode.page.keyboard.press('Control+s');

  await sleep(REST_MS);
  const frames = await counter(view, 'frames');
  await sleep(IDLE_MS);
  report(`Frames drawn in ${IDLE_MS / 1000} s of rest`, [(await counter(view, 'frames')) - frames], '', '0');
}

async function measureOpening({ page }: VSCode, form: string, title: string): Promise<void> {
  const samples = { page: [], ground: [], plan: [], drawCalls: [] };
  for (let opening = 0; opening < OPENINGS; opening++) {
    await closeAllEditors(page);
    await explorerItem(page, `${form}.heightmap.json`).hover();
    await sleep(REST_MS);
    const start = Date.now();
    await page.mouse.down().then(() => page.mouse.up());
    const view = await solvedView(page);
    await view.locator('.surface:not([data-pieces="0"])').waitFor();
    const sinceStart = (mark: string) =>
      view
        .evaluate((name) => performance.timeOrigin + performance.getEntriesByName(name)[0].startTime, mark)
        .then((at) => at - start);
    samples.page.push((await view.evaluate(() => performance.timeOrigin)) - start);
    samples.ground.push(await sinceStart('first frame'));
    samples.plan.push(await sinceStart('first pieces'));
    samples.drawCalls.push(await counter(view, 'draw-calls'));
  }
  report(`Opening ${title}: to the map's first frame`, samples.ground, 'ms', '2000 ms');
  report('Of which, until VS Code has made an empty page', samples.page, 'ms', '');
  report("The same, to a plan's first frame", samples.plan, 'ms', '');
  report('Its draw calls', samples.drawCalls, '', 'under 100');
}

async function measureHolds(texts: string[]): Promise<void> {
  const options = { bundle: true, platform: 'node', mainFields: ['module', 'main'], external: ['vscode'] };
  await build({ ...options, entryPoints: ['test/bench/editor-probe.ts'], outfile: PROBE });
  writeFileSync(`${PROBE}.json`, JSON.stringify(texts));
  if (!(await runInExtensionHost(PROBE))) throw new Error('The probe failed.');
  const [idle, ...holds] = JSON.parse(readFileSync(`${PROBE}.json`, 'utf8'));
  report("Longest hold of the host's main thread, opening and editing each of the three", holds, 'ms', '50 ms');
  report('For comparison, the same with a plain text file', [idle], 'ms', '');
}

export async function run(): Promise<void> {
  // Not `npm run package`: it builds again, and so would delete the benchmarks from dist.
  execFileSync(
    'npx',
    ['vsce', 'package', '--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'],
    { stdio: 'ignore' },
  );
  const texts = { chair: exampleText('chair-pulled-out'), ...hallTexts() };
  const files = Object.fromEntries(Object.entries(texts).map(([name, text]) => [`${name}.heightmap.json`, text]));
  console.log('| In the 3D view | Samples | Median | Worst | Target |\n|---|--:|--:|--:|--:|');
  const vscode = await launchVSCode({ files, graphicsFlags: SOFTWARE_WEBGL });
  try {
    await measureEdits(vscode);
    await measureOpening(vscode, 'chair', 'chair-pulled-out');
    for (const form of ['shapes', 'heights']) await measureOpening(vscode, form, `1000 × 1000 cells as ${form}`);
  } finally {
    await vscode.close();
  }
  await measureHolds(Object.values(texts));
}
