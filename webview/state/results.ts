// Takes in the host's reports. The last good scene stays until a new one comes, and is marked as stale meanwhile.
import type { ResultParts } from '../../src/protocol/view.js';
import { groundOf } from '../geometry/ground.js';
import { receive } from '../host.js';
import { adoptLayout } from './editing.js';
import { store, type State } from './state.js';

/** Most plans follow their terrain within this time. Showing the two together saves a frame and a flicker. */
const PLAN_WAIT_MS = 150;

let waiting: ResultParts = {};
let timer: number | undefined;

function show(): void {
  const { terrain, plan, search } = waiting;
  const { report, selection, isPlanStale } = store.state;
  const changes: Partial<State> = {};
  waiting = {};
  if (terrain) Object.assign(changes, { ground: groundOf(terrain), isGroundStale: false });
  if (plan || (terrain && isPlanStale)) {
    Object.assign(changes, { plan, search, isPlanStale: false, built: undefined });
    // Only a shape keeps its number from one plan to the next.
    const isRenumbered = selection?.kind === 'region' ? isPlanStale : selection?.kind !== 'shape';
    if (store.state.plan && isRenumbered) changes.selection = undefined;
  }
  if (search) changes.search = search;
  store.update(changes);
  if (terrain) adoptLayout(terrain.layout, report!.version);
}

export function followResults(): void {
  receive('report', ({ report, isNewRun, terrain, plan, search }) => {
    const { ground, plan: oldPlan, report: oldReport } = store.state;
    if (isNewRun) waiting = {};
    // A synthesis that fails takes back the plans that it had found.
    if (isNewRun || report.state === 'failed') store.update({ isPlanStale: oldPlan !== undefined });
    if (isNewRun && report.version !== oldReport?.version) store.update({ isGroundStale: ground !== undefined });
    store.update({ report });

    waiting = { terrain: terrain ?? waiting.terrain, plan: plan ?? waiting.plan, search: search ?? waiting.search };
    if (terrain || isNewRun) clearTimeout(timer);
    if (report.state !== 'running' || waiting.plan) show();
    else if (terrain) timer = window.setTimeout(show, PLAN_WAIT_MS);
  });
}
