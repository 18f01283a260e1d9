import { gainOf } from '../../plan/explain/summary.js';
import type { TradeOff } from '../../plan/trade-off.js';
import type { SceneStep } from '../../protocol/view.js';

export function sceneStepsOf({ measure, goal, steps }: TradeOff): SceneStep[] {
  // Any plan tells how much of the goal is home.
  const home = measure === 'area' ? goal - gainOf(steps[0].plan()).wanted : 0;
  // The areas are sums of rounded numbers, so home alone may come out a little off.
  const gainAt = (reach: number) => (reach - home > 1e-9 * goal ? reach - home : 0);
  return steps.map(({ blocks, bill, proved, scope, reach }) => ({ blocks, bill, proved, scope, gain: gainAt(reach) }));
}
