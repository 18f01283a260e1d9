import { billText } from '../../src/model/pieces.js';
import { state } from '../state/state.js';
import { isStepWritten } from '../state/trade-off.js';
import { blocksText } from '../words.js';

/** Marks the map while it shows a plan that is not its own. The chart says the same to a screen reader. */
export function PreviewFrame() {
  const plan = state.previewedPlan.value;
  if (!plan) return null;
  const bill = billText(plan.bill, state.terrain.value?.block);
  return (
    <div class="preview-frame" aria-hidden="true">
      <p>
        <b>Preview</b>
        {` · ${blocksText(plan.blocks)}${isStepWritten.value ? ' · solving with this stock…' : bill && `: ${bill}`}`}
      </p>
    </div>
  );
}
