import { counted } from '../base/text.js';
import type { Plan, PlanRegion } from '../model/plan.js';

/** "17 blocks · optimal · 33 branches". */
export const summarise = ({ blocks, status, stats }: Plan): string =>
  [counted(blocks, 'block'), status, counted(stats.branches, 'branch', 'branches')].join(' · ');

export const regionLabel = ({ id, name }: Pick<PlanRegion, 'id' | 'name'>): string => name || `region ${id}`;

export const meetsGoal = ({ status }: Pick<Plan, 'status'>): boolean => status === 'optimal' || status === 'feasible';
