import { describeDiagnostic, type Diagnostic } from '../../src/map/diagnostics.js';
import type { PlanWarning } from '../../src/model/plan.js';
import { Note } from '../controls/parts.js';
import { send } from '../host.js';
import { select } from '../state/selection.js';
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

function warningLink({ message, structure }: PlanWarning) {
  if (structure === undefined) return sentence(message);
  return link(message, 'Show the structure', () => select({ kind: 'structure', index: structure }));
}

/** The first few errors or warnings: a map's in the order of its text, then a plan's. Most have a link to their place. */
export function DiagnosticList({ ofMap, ofPlan = [] }: { ofMap: Diagnostic[]; ofPlan?: PlanWarning[] }) {
  const inOrder = ofMap.toSorted((a, b) => (a.place?.offset ?? 0) - (b.place?.offset ?? 0));
  const items = [...inOrder.slice(0, MOST_ITEMS).map(diagnosticLink), ...ofPlan.slice(0, MOST_ITEMS).map(warningLink)];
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
