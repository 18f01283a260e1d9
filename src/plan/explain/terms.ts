// What a plan was made with: the stock, the structures that stand, and the regions that are skipped.
import { counted, grouped } from '../../base/text.js';
import { billOf, billText, blockNoun, standingOf } from '../../model/pieces.js';
import type { Plan, PlanRegion } from '../../model/plan.js';
import type { BlockSize } from '../../model/rules.js';
import type { Stock } from '../../model/settings.js';
import { limitingStock } from '../../model/stock.js';

/** Undefined when it sets no limit. */
export const stockOf = ({ settings }: Pick<Plan, 'settings'>): Stock | undefined => limitingStock(settings?.goal.stock);

export const isSkipped = ({ skip }: Pick<PlanRegion, 'skip'>): boolean => skip !== undefined;

/** "17 blocks", or "7 more blocks" where something stands already. */
export const describeCost = ({ blocks, structures }: Pick<Plan, 'blocks' | 'structures'>): string =>
  counted(blocks, standingOf(structures).length > 0 ? 'more block' : 'block');

/** How many regions, or with `goal.reach` points, are missed for want of pieces. */
export function missedForPieces({ regions, points }: Pick<Plan, 'regions' | 'points'>): number {
  const missed = points?.filter(({ reached }) => !reached).map(({ region }) => regions[region]) ?? regions;
  return missed.filter(({ required, wouldTake }) => required && wouldTake).length;
}

/** "2 regions are missed for want of pieces." Empty when none is. */
export function describeShortage(plan: Pick<Plan, 'regions' | 'points'>): string {
  const [missed, noun] = [missedForPieces(plan), plan.points ? 'point' : 'region'];
  return missed > 0 ? `${counted(missed, `${noun} is`, `${noun}s are`)} missed for want of pieces.` : '';
}

/** "within the stock and given what stands": what every claim about the plan depends on. Often empty. */
export const termsOf = (plan: Pick<Plan, 'settings' | 'structures'>): string =>
  [stockOf(plan) && 'within the stock', standingOf(plan.structures).length > 0 && 'given what stands']
    .filter(Boolean)
    .join(' and ');

/** "4 of 4 cubes", "5 of 6 wedges" and "9 of 10 blocks in all": the pieces taken, for each limit of the stock. */
export function stockUseOf(plan: Pick<Plan, 'settings' | 'bill' | 'blocks'>, block?: BlockSize): string[] {
  const { blocks, wedges, total } = stockOf(plan) ?? {};
  const use = (taken: number, most: number | undefined, noun: string, suffix = '') =>
    most === undefined ? [] : [`${grouped(taken)} of ${counted(most, noun)}${suffix}`];
  return [
    ...use(plan.bill.blocks, blocks, blockNoun(block)),
    ...use(plan.bill.wedges, wedges, 'wedge'),
    ...use(plan.blocks, total, 'block', (blocks ?? wedges) === undefined ? '' : ' in all'),
  ];
}

/** "Stock: takes 4 of 4 cubes, 5 of 6 wedges." Empty without a stock. */
export function describeStock(plan: Pick<Plan, 'settings' | 'bill' | 'blocks'>, block?: BlockSize): string {
  const uses = stockUseOf(plan, block);
  return uses.length > 0 ? `Stock: takes ${uses.join(', ')}.` : '';
}

/** "2 structures stand already: 6 cubes + 4 wedges, not in the bill." Empty when none does. */
export function describeStanding({ structures }: Pick<Plan, 'structures'>, block?: BlockSize): string {
  const standing = standingOf(structures);
  if (standing.length === 0) return '';
  const pieces = billText(billOf(standing), block);
  const stand = counted(standing.length, 'structure stands', 'structures stand');
  return `${stand} already${pieces && `: ${pieces}, not in the bill`}.`;
}
