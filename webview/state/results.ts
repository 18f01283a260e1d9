// Takes in the host's reports. The last good scene stays until a new one comes, and is marked as stale meanwhile.
import type { ResultParts } from '../../src/protocol/view.js';
import { drawnTerrainOf } from '../geometry/terrain.js';
import { receive } from '../host.js';
import { bookmarkOf, findBookmark } from './bookmark.js';
import { adoptLayout } from './editing.js';
import { store } from './state.js';

/** Most plans follow their terrain within this time. Showing the two together saves a frame and a flicker. */
const PLAN_WAIT_MS = 150;

let waiting: ResultParts = {};
let timer: number | undefined;

function show(): void {
  const { terrain, plan, search } = waiting;
  const { report, isPlanStale } = store.state;
  waiting = {};
  if (plan || (terrain && isPlanStale)) {
    leavePlan();
    store.update({ plan, search, isPlanStale: false });
  }
  if (search) store.update({ search });
  if (terrain) {
    store.update({ terrain: drawnTerrainOf(terrain), isTerrainStale: false });
    adoptLayout(terrain.layout, report!.version);
  }
  returnToBookmark();
}

/** Each plan numbers its parts anew. A better plan of the same run may have the same ones; a new run ends the choice. */
function leavePlan(): void {
  const { plan, selection, bookmark, isPlanStale } = store.state;
  if (!plan || selection?.kind === 'shape') return;
  const left = isPlanStale ? undefined : (bookmarkOf(store.state) ?? bookmark);
  store.update({ selection: undefined, built: undefined, bookmark: left });
}

function returnToBookmark(): void {
  const { bookmark, selection, built, search } = store.state;
  if (!bookmark) return;
  const hasMovedOn = selection !== undefined || built !== undefined;
  const place = hasMovedOn ? undefined : findBookmark(bookmark, store.state);
  // The record of the search comes with the last plan.
  if (place || hasMovedOn || search) store.update({ ...place, bookmark: undefined });
}

export function followResults(): void {
  receive('report', ({ report, isNewRun, terrain, plan, search }) => {
    const { terrain: oldTerrain, plan: oldPlan, report: oldReport } = store.state;
    if (isNewRun) waiting = {};
    // A synthesis that fails takes back the plans that it had found.
    if (isNewRun || report.state === 'failed') store.update({ isPlanStale: oldPlan !== undefined });
    // A notice is about the text as it was.
    if (isNewRun && report.version !== oldReport?.version)
      store.update({ isTerrainStale: oldTerrain !== undefined, notice: undefined });
    store.update({ report });

    waiting = { terrain: terrain ?? waiting.terrain, plan: plan ?? waiting.plan, search: search ?? waiting.search };
    if (terrain || isNewRun) clearTimeout(timer);
    if (report.state !== 'running' || waiting.plan) show();
    else if (terrain) timer = window.setTimeout(show, PLAN_WAIT_MS);
  });
}
