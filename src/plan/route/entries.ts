import { addTo } from '../../base/collections.js';
import { Heap } from '../../base/heap.js';
import type { PlanStructure } from '../../model/plan.js';
import type { Occupancy } from '../../obstruction/occupancy.js';
import { patchCentre } from '../../terrain/patches.js';
import type { Terrain } from '../../terrain/terrain.js';

/** A structure, and the end of it that the robot drives onto: 0 for `start`, 1 for `end`. */
export interface Entry {
  structure: number;
  near: number;
}

/** A plan's structures on their terrain. `labels` gives the fragment of each patch, or -1. */
interface PlacedPlan {
  terrain: Terrain;
  structures: PlanStructure[];
  occupancies: Occupancy[];
  labels: Int32Array;
}

function standingByFragment({ structures, occupancies, labels }: PlacedPlan): Map<number, Entry[]> {
  const standing = new Map<number, Entry[]>();
  for (const [structure, { anchors }] of occupancies.entries()) {
    if (!structures[structure].existing) continue;
    anchors.forEach((patch, near) => addTo(standing, labels[patch], { structure, near }));
  }
  return standing;
}

/**
 * For each fragment that is linked to the patch `home`, the structure that leads onto it. The way to a new structure
 * takes only those that stand and those built before it, so it is open when the robot comes to build.
 */
export function entriesFrom(placed: PlacedPlan, home: number): Map<number, Entry | undefined> {
  const { terrain, structures, occupancies, labels } = placed;
  const entries = new Map<number, Entry | undefined>();
  const standing = standingByFragment(placed);
  const distance = (...patches: [number, number]) => {
    const [[x0, y0], [x1, y1]] = patches.map((patch) => patchCentre(terrain, patch));
    return Math.hypot(x1 - x0, y1 - y0);
  };

  // What stands may offer several ways onto a fragment, so the nearest are taken first.
  const spreadFrom = (first: number, firstEntry?: Entry) => {
    const arrivals = [{ patch: first, entry: firstEntry }];
    const queue = new Heap();
    for (queue.push(0, 0); queue.size > 0;) {
      const driven = queue.leastKey;
      const { patch, entry } = arrivals[queue.pop()];
      if (labels[patch] < 0 || entries.has(labels[patch])) continue;
      entries.set(labels[patch], entry);
      for (const next of standing.get(labels[patch]) ?? []) {
        const { anchors } = occupancies[next.structure];
        const [near, far] = [anchors[next.near], anchors[1 - next.near]];
        queue.push(arrivals.length, driven + distance(patch, near) + distance(near, far));
        arrivals.push({ patch: far, entry: next });
      }
    }
  };

  spreadFrom(home);
  for (const [structure, { existing, approach }] of structures.entries()) {
    const { anchors } = occupancies[structure];
    const near = approach === 'end' ? 1 : 0;
    if (!existing && entries.has(labels[anchors[near]])) spreadFrom(anchors[1 - near], { structure, near });
  }
  return entries;
}
