// The time and size of each export, once the plan is known.
import { existsSync } from 'node:fs';
import { exportPlan } from '../../src/export/export-plan.js';
import { EXPORT_FORMATS } from '../../src/export/formats.js';
import { importMap } from '../../src/import/import-map.js';
import { randomBoard } from '../../src/map/generate.js';
import { analyse } from '../../src/plan/pipeline.js';
import { example, mapOf } from '../support/maps.js';
import { noise, warehouse } from './search-maps.js';

const FLAT = '../shared/imports/dream_apartment.glb';

const MAPS = {
  'maps/office': () => example('office'),
  ...(existsSync(FLAT) && { 'The flat, as imported': async () => JSON.parse((await importMap(FLAT)).text) }),
  '1000 × 1000 cells, 200 boxes': () => warehouse(1, 1000, 200),
  '100 × 100 squares': () => randomBoard(1, { squares: 100, side: 24 }),
  '2000 × 2000 cells of rough floor': () => noise(1, 2000, 1),
};

export async function run(): Promise<void> {
  const formats = Object.keys(EXPORT_FORMATS);
  console.log(`| Map | ${formats.join(' | ')} |\n|---|${'--:|'.repeat(formats.length)}`);
  for (const [name, make] of Object.entries(MAPS)) {
    const analysis = await analyse(mapOf(await make()));
    const cells = [];
    for (const format of formats) {
      const began = performance.now();
      const { content, companion } = await exportPlan(analysis, { format, fileName: `plan.${format}` });
      const megabytes = (content.length + (companion?.content.length ?? 0)) / 2 ** 20;
      cells.push(`${((performance.now() - began) / 1000).toFixed(2)} s, ${megabytes.toFixed(2)} MB`);
    }
    console.log(`| ${name} | ${cells.join(' | ')} |`);
  }
}
