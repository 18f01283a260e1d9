import type { Analysis } from '../pipeline.js';

/** A change of one setting that opens a way toward a region that is not reached. */
export interface Remedy {
  /** Such as ['robot', 'passage']. */
  path: [group: 'robot' | 'blocks', key: string];
  /** In the map's unit, where it is a length. */
  value: number | boolean;
  /** "Set robot.passage to 6 cm". */
  action: string;
  /** What was found with it: "the robot then drives there from "floor"". */
  effect: string;
}

export function findRemedies(analysis: Analysis, region: number): Remedy[] {
  return analysis.plan.regions[region] ? [] : [];
}
