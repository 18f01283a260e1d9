import { describeProblem, type Problem } from '../../src/map/diagnostics.js';
import type { PlanWarning } from '../../src/model/plan.js';
import { type Child, html } from '../dom.js';
import { send } from '../host.js';
import { select } from '../state/selection.js';
import { sentence } from '../words.js';
import { note } from './controls.js';

const MOST_PROBLEMS = 4;

const link = (words: string, title: string, onclick: () => void) =>
  html('button', { class: 'link', type: 'button', title, onclick }, sentence(words));

const problemLink = (problem: Problem) =>
  link(describeProblem(problem), 'Show it in the text', () => send({ type: 'showProblem', place: problem.place }));

function warningLink({ message, structure }: PlanWarning): Child {
  if (structure === undefined) return sentence(message);
  return link(message, 'Show the structure', () => select({ kind: 'structure', index: structure }));
}

/** The first few errors or warnings: a map's in the order of its text, then a plan's. Most have a link to their place. */
export function problemList(problems: Problem[], ofPlan: PlanWarning[] = []): HTMLElement {
  const inOrder = problems.toSorted((a, b) => (a.place?.offset ?? 0) - (b.place?.offset ?? 0));
  const items = [
    ...inOrder.slice(0, MOST_PROBLEMS).map(problemLink),
    ...ofPlan.slice(0, MOST_PROBLEMS).map(warningLink),
  ];
  return html(
    'ul',
    {},
    ...items.slice(0, MOST_PROBLEMS).map((item) => html('li', {}, item)),
    problems.length + ofPlan.length > MOST_PROBLEMS && html('li', {}, note('The rest are in Problems.')),
  );
}
