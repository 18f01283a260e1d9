import {
  billText,
  describeBlock,
  describeTallestColumn,
  isCrossing,
  standingOf,
  stillToBuild,
} from '../model/pieces.js';
import { meetsGoal } from '../model/plan.js';
import { describeLength } from '../model/units.js';
import { describeProof, describeReach } from '../plan/explain/summary.js';
import { describeCost, describeStanding, describeStock, isSkipped } from '../plan/explain/terms.js';
import { type Subject, textFile, type Writer } from './formats.js';
import { at, BOLD, clipped, FONT_SIZE, INK, type Panel, RIGHT, rule, text, wrapped } from './sheet/draw.js';
import { legend } from './sheet/legend.js';
import { zonePattern } from './sheet/marks.js';
import { sideViews } from './sheet/side-views.js';
import { regionList, settingList, structureTable, warningList } from './sheet/tables.js';
import { unknownPattern } from './sheet/terrain-drawing.js';
import { topView } from './sheet/top-view.js';
import { type Relief, reliefOf } from './terrain/relief.js';
import { type Content, element, xmlDocument } from './xml.js';

const WIDTH = 920;
const MARGIN = 40;
const VERDICT_LINE = 20;
/** About as many as the top view has room to show. */
const MAX_FACES = 120_000;

function header({ plan, terrain: { map, rules }, title }: Subject): Panel {
  const { blocks, bill } = plan;
  const { maxDrop = Infinity } = map.robot;
  const standing = describeStanding(plan, rules.block);
  const cost =
    blocks > 0 ? `${describeCost(plan)}: ${billText(bill, rules.block)}.` : `Nothing ${standing && 'more '}to build.`;
  const lines = [
    `${cost} ${meetsGoal(plan) ? '' : 'A partial plan. '}${describeReach(plan)}`,
    standing,
    describeStock(plan, rules.block),
    maxDrop < Infinity &&
      `The robot lowers no block more than ${describeLength(maxDrop, map.unit)} below the landing that it builds from.`,
    map.version >= 2 && describeTallestColumn(plan, rules.block),
    describeProof(plan),
  ];
  const verdict = lines.flatMap((line) => (line ? wrapped(line, (WIDTH * FONT_SIZE) / 14) : []));
  return {
    height: 30 + verdict.length * VERDICT_LINE,
    content: [
      text([0, 20], clipped(title, WIDTH, 26), { ...BOLD, 'font-size': 24 }),
      verdict.map((line, i) => text([0, 44 + i * VERDICT_LINE], line, { 'font-size': 14 })),
    ],
  };
}

const heading = (words: string, remark: string): Panel => ({
  height: 56,
  content: [
    text([0, 38], words, { ...BOLD, 'font-size': 15 }),
    text([WIDTH, 38], remark, { ...RIGHT, fill: INK.soft, 'font-size': 11 }),
    rule(46, WIDTH, INK.text),
  ],
});

function panelsOf(subject: Subject, relief: Relief): Panel[] {
  const { unit, robot } = subject.terrain.map;
  const { structures, regions, warnings, settings } = subject.plan;
  const length = (value: number) => describeLength(value, unit);
  const scale = `Lengths in ${unit}. Blocks of ${describeBlock(subject.terrain.rules.block, unit)}; a robot ${length(robot.width)} wide that takes steps of ${length(robot.maxStep)}.`;
  const panels = [header(subject), heading('Top view', scale), topView(subject, relief, WIDTH), legend(subject, WIDTH)];
  if (warnings) panels.push(heading('Warnings', ''), warningList(subject, WIDTH));

  const [toBuild, standing] = [stillToBuild(structures), standingOf(structures)];
  if (toBuild.length > 0) {
    const places = toBuild.some(isCrossing) ? '; for a crossing, its landings' : '';
    panels.push(heading('Build order and bill', `Columns by their centres${places}. Headings anticlockwise from x.`));
    panels.push(structureTable(subject, toBuild, WIDTH));
    panels.push(heading('Side views', 'The robot comes from the left. Pieces are numbered by build step.'));
    panels.push(sideViews(subject, WIDTH));
  }
  if (standing.length > 0)
    panels.push(heading('Standing already', 'Not in the bill.'), structureTable(subject, standing, WIDTH));

  const missed = regions.filter(({ required, reached }) => required && !reached);
  const skipped = regions.filter(isSkipped);
  if (missed.length > 0) panels.push(heading('Not reached', ''), regionList(subject, missed, WIDTH));
  if (skipped.length > 0) panels.push(heading('Skipped', ''), regionList(subject, skipped, WIDTH));
  if (settings) panels.push(heading('Settings', `Lengths in ${unit}.`), settingList(settings, WIDTH));
  return panels;
}

export const write: Writer = (subject) => {
  const relief = reliefOf(subject, MAX_FACES);
  const panels = panelsOf(subject, relief);
  let y = MARGIN;
  const body = panels.map(({ height, content }): Content => at(MARGIN, (y += height) - height, content));
  const [width, height] = [WIDTH + 2 * MARGIN, Math.ceil(y + MARGIN)];
  const font = { 'font-family': 'Helvetica, Arial, sans-serif', 'font-size': FONT_SIZE, fill: INK.text };
  const sheet = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, ...font },
    element('title', {}, subject.title),
    element('defs', {}, unknownPattern(), subject.terrain.map.keepClear.length > 0 && zonePattern()),
    element('rect', { width, height, fill: '#fff' }),
    body,
  );
  return textFile(xmlDocument(sheet), relief.notes);
};
