// The buttons on a card that write what it shows into the map.
import { isCrossing } from '../../src/model/pieces.js';
import type { Plan, PlanRegion, PlanStructure } from '../../src/model/plan.js';
import { Button } from '../controls/toolkit-controls.js';
import { canEditFromPlan } from '../state/editing.js';
import { markAsBuilt, markAsNotBuilt, requireRegion, skipRegion } from '../tools/plan-actions.js';
import { isSkipped } from '../words.js';

export interface CardAction {
  label: string;
  title: string;
  run(): void;
}

export function structureAction(structure: PlanStructure): CardAction | undefined {
  if (structure.existing)
    return {
      label: 'Mark as not built',
      title: 'Take it out of "built", and put its pieces back in any stock',
      run: () => markAsNotBuilt(structure),
    };
  if (isCrossing(structure)) return undefined;
  return {
    label: 'Mark as built',
    title: 'It stays where it is and costs nothing, and its pieces leave any stock',
    run: () => markAsBuilt(structure),
  };
}

/** Skipping has no effect on home, or on a goal of points. */
export function regionAction({ home, points }: Plan, region: PlanRegion): CardAction | undefined {
  if (isSkipped(region))
    return { label: 'Needed after all', title: 'Take it out of "goal.skip"', run: () => requireRegion(region) };
  if (!region.required || points || region.id === home?.region) return undefined;
  return { label: 'Not needed', title: 'The plan need not reach it', run: () => skipRegion(region) };
}

export const CardButton = ({ label, title, run }: CardAction) => (
  <Button class="card-action" title={title} disabled={!canEditFromPlan.value} onClick={run}>
    {label}
  </Button>
);
