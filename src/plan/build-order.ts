import { addIfNew } from '../base/collections.js';
import { Heap } from '../base/heap.js';
import { type Arc, FragmentGraph } from '../search/fragment-graph.js';
import type { Terrain } from '../terrain/terrain.js';

/** A built candidate, as the robot meets it going out from home. */
export interface BuildStep {
  arc: Arc;
  /** The earlier step that leads to it; -1 from home. */
  parent: number;
}

/** In cells, so that the order is the same in every unit. */
function distanceBetween({ map: { columns } }: Terrain, a: number, b: number): number {
  return Math.sqrt(((a % columns) - (b % columns)) ** 2 + (Math.floor(a / columns) - Math.floor(b / columns)) ** 2);
}

/** Where the robot begins. A goal that names no place means the middle of home, or the nearest place left free. */
export function homePatchOf(terrain: Terrain, graph: FragmentGraph): number {
  const { region, patch } = graph.problem.home;
  if (patch !== undefined) return patch;
  const { columns, rows } = terrain.map;
  const middle = terrain.regions[region].patch;
  const [column, row] = [middle % columns, Math.floor(middle / columns)];
  if (graph.root < 0) return middle;
  // Wherever it begins, it must get to all that it would from the root.
  const leadsToRoot = (vertex: number) => graph.reachFrom(vertex)(graph.root);
  const isFree = (x: number, y: number) => {
    if (x < 0 || x >= columns || terrain.patchRegion[y * columns + x] !== region) return false;
    const vertex = graph.vertexAt(region, y * columns + x);
    return vertex >= 0 && leadsToRoot(vertex);
  };
  for (let steps = 0; steps < columns + rows; steps++) {
    for (let y = row - steps; y <= row + steps; y++) {
      const aside = steps - Math.abs(y - row);
      for (const x of [column - aside, column + aside]) if (isFree(x, y)) return y * columns + x;
    }
  }
  return middle;
}

/**
 * The built candidates, nearest to home first. Each is reached over earlier ones alone, and by ground that stays free
 * when all stand, so it is free at any stage of the build too.
 */
export function outwardFrom(terrain: Terrain, graph: FragmentGraph): BuildStep[] {
  const { candidates, home } = graph.problem;
  const anchorsOf = ({ candidate, approach }: Arc) => {
    const { anchors } = candidates[candidate];
    return approach === 'start' ? { near: anchors[0], far: anchors[1] } : { near: anchors[1], far: anchors[0] };
  };
  const steps: BuildStep[] = [];
  const [visited, built] = [new Set<number>(), new Set<number>()];
  // The queue holds indices into `met`, by the distance driven to them.
  const met: BuildStep[] = [];
  const queue = new Heap();
  const arrive = (vertex: number, patch: number, driven: number) => {
    if (!addIfNew(visited, vertex)) return;
    for (const arc of graph.arcsFrom(vertex)) {
      queue.push(met.length, driven + distanceBetween(terrain, patch, anchorsOf(arc).near));
      met.push({ arc, parent: steps.length - 1 });
    }
  };
  const homePatch = homePatchOf(terrain, graph);
  arrive(graph.vertexAt(home.region, homePatch), homePatch, 0);
  while (queue.size > 0) {
    const driven = queue.leastKey;
    const step = met[queue.pop()];
    if (!addIfNew(built, step.arc.candidate)) continue;
    steps.push(step);
    const { near, far } = anchorsOf(step.arc);
    arrive(step.arc.head, far, driven + distanceBetween(terrain, near, far));
  }
  return steps;
}
