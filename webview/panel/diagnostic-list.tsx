import { describeDiagnostic, type Diagnostic } from '../../src/map/diagnostics.js';
import type { PlanWarning } from '../../src/model/plan.js';
import { Note } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { send } from '../host.js';
import { canEditFromPlan } from '../state/editing.js';
import { select } from '../state/selection.js';
import { removalOf } from '../tools/plan-actions.js';
import { sentence } from '../words.js';

const MOST_ITEMS = 4;

const link = (words: string, title: string, onClick: () => void) => (
  <button class="link" type="button" title={title} onClick={onClick}>
    {sentence(words)}
  </button>
);

const diagnosticLink = (diagnostic: Diagnostic) =>
  link(describeDiagnostic(diagnostic), 'Show it in the text', () =>
    send({ type: 'showDiagnostic', place: diagnostic.place }),
  );

const Removable = ({ message, remove }: { message: string; remove(): void }) => (
  <div class="actions spread">
    <p>{message}.</p>
    <Button title="Take it out of the map" disabled={!canEditFromPlan.value} onClick={remove}>
      Remove
    </Button>
  </div>
);

function warningLink(warning: PlanWarning) {
  const { message, structure } = warning;
  const remove = removalOf(warning);
  if (remove) return <Removable message={message} remove={remove} />;
  if (structure === undefined) return sentence(message);
  return link(message, 'Show the structure', () => select({ kind: 'structure', index: structure }));
}

/**
 * The first few errors or warnings: those that can be mended here, a map's in the order of its text, then a plan's.
 * Most have a link to their place.
 */
export function DiagnosticList({ ofMap, ofPlan = [] }: { ofMap: Diagnostic[]; ofPlan?: PlanWarning[] }) {
  const inOrder = ofMap.toSorted((a, b) => (a.place?.offset ?? 0) - (b.place?.offset ?? 0));
  const linksWhere = (isRemovable: boolean) =>
    ofPlan
      .filter((warning) => (removalOf(warning) !== undefined) === isRemovable)
      .slice(0, MOST_ITEMS)
      .map(warningLink);
  const items = [...linksWhere(true), ...inOrder.slice(0, MOST_ITEMS).map(diagnosticLink), ...linksWhere(false)];
  return (
    <ul>
      {items.slice(0, MOST_ITEMS).map((item, i) => (
        <li key={i}>{item}</li>
      ))}
      {ofMap.length + ofPlan.length > MOST_ITEMS && (
        <li>
          <Note>The rest are in Problems.</Note>
        </li>
      )}
    </ul>
  );
}
