import { counted } from '../base/text.js';
import { describeLength } from '../map/height-map.js';
import { billText } from '../plan/build-order-pieces.js';
import type { Plan } from '../plan/types.js';
import { type Subject, textFile, type Writer } from './formats.js';
import { reliefOf } from './ground/relief.js';
import { at, BOLD, clipped, FONT_SIZE, INK, type Panel, RIGHT, rule, text } from './sheet/draw.js';
import { unknownPattern } from './sheet/ground-plan.js';
import { legend } from './sheet/legend.js';
import { sideViews } from './sheet/side-views.js';
import { buildTable, missedList } from './sheet/tables.js';
import { topView } from './sheet/top-view.js';
import { type Content, element, xmlDocument } from './xml.js';

const WIDTH = 920;
const MARGIN = 40;
/** About as many as the top view has room to show. */
const MAX_FACES = 120_000;

function verdictOf({ status, blocks, lowerBound, bill }: Plan): string {
  const cost = blocks > 0 ? `${counted(blocks, 'block')}: ${billText(bill)}.` : 'Nothing to build.';
  return {
    optimal: blocks > 0 ? `${cost} Optimal over the candidate structures.` : `${cost} The goal is met.`,
    feasible: `${cost} The goal is met; it takes at least ${lowerBound}, and the search stopped before a proof.`,
    infeasible: `${cost} A partial plan: no set of the candidate structures meets the goal.`,
    unknown: `${cost} A partial plan: the search stopped with the goal unmet.`,
  }[status];
}

const header = ({ plan, title }: Subject): Panel => ({
  height: 50,
  content: [
    text([0, 20], clipped(title, WIDTH, 26), { ...BOLD, 'font-size': 24 }),
    text([0, 44], verdictOf(plan), { 'font-size': 14 }),
  ],
});

const heading = (words: string, remark: string): Panel => ({
  height: 56,
  content: [
    text([0, 38], words, { ...BOLD, 'font-size': 15 }),
    text([WIDTH, 38], remark, { ...RIGHT, fill: INK.soft, 'font-size': 11 }),
    rule(46, WIDTH, INK.text),
  ],
});

export const write: Writer = (subject) => {
  const { unit, blocks, robot } = subject.terrain.map;
  const length = (value: number) => describeLength(value, unit);
  const relief = reliefOf(subject, MAX_FACES);
  const missed = missedList(subject, WIDTH);
  const scale = `Lengths in ${unit}. Blocks of ${length(blocks.size)}; a robot ${length(robot.width)} wide that takes steps of ${length(robot.maxStep)}.`;
  const panels = [header(subject), heading('Top view', scale), topView(subject, relief, WIDTH), legend(subject, WIDTH)];
  if (subject.plan.structures.length > 0) {
    panels.push(heading('Build order and bill', 'Columns by their centres. Headings anticlockwise from x.'));
    panels.push(buildTable(subject, WIDTH));
    panels.push(heading('Side views', 'The robot comes from the left. Pieces are numbered by build step.'));
    panels.push(sideViews(subject, WIDTH));
  }
  if (missed.height > 0) panels.push(heading('Not reached', ''), missed);

  let y = MARGIN;
  const body = panels.map(({ height, content }): Content => at(MARGIN, (y += height) - height, content));
  const [width, height] = [WIDTH + 2 * MARGIN, Math.ceil(y + MARGIN)];
  const font = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': FONT_SIZE, fill: INK.text };
  const sheet = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, ...font },
    element('title', {}, subject.title),
    element('defs', {}, unknownPattern()),
    element('rect', { width, height, fill: '#fff' }),
    body,
  );
  return textFile(xmlDocument(sheet), relief.notes);
};
