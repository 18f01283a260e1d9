import { describeProblem, type Problem } from '../../src/map/problems.js';
import { html } from '../dom.js';
import { send } from '../host.js';
import { sentence } from '../words.js';
import { note } from './controls.js';

const MOST_PROBLEMS = 4;

function linkTo(problem: Problem): HTMLElement {
  const onclick = () => send({ type: 'showProblem', place: problem.place });
  const attributes = { class: 'link', type: 'button', title: 'Show it in the text', onclick };
  return html('button', attributes, sentence(describeProblem(problem)));
}

/** The first few errors or warnings, in the order of the text, each with a link to its place. */
export function problemList(problems: Problem[]): HTMLElement {
  const inOrder = problems.toSorted((a, b) => (a.place?.offset ?? 0) - (b.place?.offset ?? 0));
  return html(
    'ul',
    {},
    ...inOrder.slice(0, MOST_PROBLEMS).map((problem) => html('li', {}, linkTo(problem))),
    problems.length > MOST_PROBLEMS && html('li', {}, note('The rest are in Problems.')),
  );
}
