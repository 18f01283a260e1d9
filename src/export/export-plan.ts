import type { Analysis } from '../plan/pipeline.js';
import type { Exported, ExportFormat, ExportRequest, Writer } from './formats.js';

// Each loads on demand, with its libraries.
const WRITERS: Record<ExportFormat, () => Promise<{ write: Writer }>> = {
  svg: () => import('./svg.js'),
  html: () => import('./html.js'),
  csv: () => import('./csv.js'),
  json: () => import('./json.js'),
  glb: () => import('./glb.js'),
  stl: () => import('./stl.js'),
  sdf: () => import('./sdf.js'),
  graphml: () => import('./graphml.js'),
};

export async function exportPlan(analysis: Analysis, { format, fileName }: ExportRequest): Promise<Exported> {
  const { plan, terrain, candidates } = analysis;
  const stem = fileName.replace(/\.[^.]*$/, '');
  const { write } = await WRITERS[format]();
  return write({ plan, terrain, candidates, stem, title: terrain.map.name || stem });
}
