// Takes in the host's reports. The last good scene stays until a new one comes, and is marked as stale meanwhile.
import { action } from '@preact/signals';
import type { Report, ResultParts } from '../../src/protocol/view.js';
import { drawnTerrainOf } from '../geometry/terrain.js';
import { receive } from '../host.js';
import { currentBookmark, findBookmark } from './bookmark.js';
import { adoptEditableMap } from './editing.js';
import { selectedTarget, state } from './state.js';

/** Most plans follow their terrain within this time. Showing the two together saves a frame and a flicker. */
const PLAN_WAIT_MS = 150;

let waiting: ResultParts = {};
let timer: number | undefined;

const show = action((): void => {
  const { terrain, plan, search } = waiting;
  waiting = {};
  if (plan || (terrain && state.isPlanStale.value)) {
    leavePlan();
    state.plan.value = plan;
    state.search.value = undefined;
    state.isPlanStale.value = false;
  }
  if (search) state.search.value = search;
  if (terrain) {
    state.terrain.value = drawnTerrainOf(terrain);
    state.isTerrainStale.value = false;
    adoptEditableMap(terrain.editableMap, state.report.value!.version);
  }
  returnToBookmark();
});

/**
 * Each plan numbers its parts anew. A better plan of the same run may have the same ones; a new run ends the choice,
 * unless that was asked for on its card.
 */
function leavePlan(): void {
  const { plan, selection, built, bookmark, isPlanStale, keepsSelection } = state;
  const endsChoice = isPlanStale.value && !keepsSelection.value;
  if (isPlanStale.value) keepsSelection.value = false;
  if (!plan.value || selectedTarget.value) return;
  bookmark.value = endsChoice ? undefined : (currentBookmark.value ?? bookmark.value);
  selection.value = undefined;
  built.value = undefined;
}

function returnToBookmark(): void {
  const { bookmark, selection, built, search } = state;
  if (!bookmark.value) return;
  const hasMovedOn = selection.value !== undefined || built.value !== undefined;
  const place = hasMovedOn ? undefined : findBookmark(bookmark.value);
  if (place) {
    selection.value = place.selection;
    built.value = place.built;
  }
  // The record of the search comes with the last plan.
  if (place || hasMovedOn || search.value) bookmark.value = undefined;
}

function takeReport(report: Report, isNewRun: boolean): void {
  // A synthesis that fails takes back the plans that it had found.
  if (isNewRun || report.state === 'failed') state.isPlanStale.value = state.plan.value !== undefined;
  if (isNewRun && report.version !== state.report.value?.version) {
    state.isTerrainStale.value = state.terrain.value !== undefined;
    // A notice is about the text as it was.
    state.notice.value = undefined;
    state.needsUpgrade.value = undefined;
    state.isTradeOffStale.value = true;
  }
  state.report.value = report;
  // Without its warnings for a moment, the plan's lists would jump at each edit.
  if (report.warnings || report.state !== 'running') state.warnings.value = report.warnings;
  if (report.givenSettings) state.givenSettings.value = report.givenSettings;
}

export function followResults(): void {
  receive('report', ({ report, isNewRun, terrain, plan, search }) => {
    takeReport(report, isNewRun);
    if (isNewRun) waiting = {};
    waiting = { terrain: terrain ?? waiting.terrain, plan: plan ?? waiting.plan, search: search ?? waiting.search };
    if (terrain || isNewRun) clearTimeout(timer);
    if (report.state !== 'running' || waiting.plan) show();
    else if (terrain) timer = window.setTimeout(show, PLAN_WAIT_MS);
  });
}
