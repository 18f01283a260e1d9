import { sentence } from '../../base/text.js';
import type { Point } from '../../model/grid.js';
import { blockNoun, headingOf, isCrossing, landingsInOrder } from '../../model/pieces.js';
import type { BlockSize } from '../../model/rules.js';
import { regionName } from '../../plan/explain/region-names.js';
import type { Subject } from '../formats.js';
import { degreesOf, namesJoinedBy } from '../pose.js';
import type { Attributes, Content } from '../xml.js';
import { at, badge, BOLD, clipped, INK, lengthText, type Panel, RIGHT, rule, text, wrapped } from './draw.js';

const ROW = 24;
const LINE = 16;
const MAX_LISTED = 40;

const capitalised = (word: string) => word[0].toUpperCase() + word.slice(1);

/** Where each column's text starts or ends, as a share of the width. */
const columnsFor = (block: BlockSize): { heading: string; x: number; style?: Attributes }[] => [
  { heading: 'From', x: 0.03 },
  { heading: 'To', x: 0.21 },
  { heading: 'First column x, y', x: 0.55, style: RIGHT },
  { heading: 'Last column x, y', x: 0.73, style: RIGHT },
  { heading: 'Heading', x: 0.82, style: RIGHT },
  { heading: `${capitalised(blockNoun(block))}s`, x: 0.91, style: RIGHT },
  { heading: 'Wedges', x: 1, style: RIGHT },
];

/** What to set out on the floor for each structure, and what to fetch. */
export function buildTable({ plan, terrain: { map, rules } }: Subject, width: number): Panel {
  const layout = columnsFor(rules.block);
  const row = (index: number, cells: (string | number)[], style: Attributes = {}, ...more: Content[]) => {
    const texts = cells.map(
      (cell, i) => cell !== '' && text([layout[i].x * width, 16], cell, { ...layout[i].style, ...style }),
    );
    return at(0, index * ROW, texts, more);
  };
  const pointText = (point: Point) => point.map((length) => lengthText(map, length)).join(', ');
  const rows = plan.structures.map((structure, index) => {
    const { approach, columns, bill } = structure;
    const ordered = approach === 'start' ? columns : columns.toReversed();
    const heading = degreesOf(headingOf(structure), 1);
    const names = namesJoinedBy(plan, structure).map((name) => clipped(name, 0.17 * width));
    const [ends, counts] = isCrossing(structure)
      ? [landingsInOrder(structure), ['crossing']]
      : [
          [ordered[0].center, ordered[ordered.length - 1].center],
          [bill.blocks, bill.wedges],
        ];
    return row(
      index + 1,
      [...names, ...ends.map(pointText), `${heading}°`, ...counts],
      {},
      badge([9, 12], index + 1),
      rule(0, width),
    );
  });
  const total = ['Total', '', '', '', '', plan.bill.blocks, plan.bill.wedges];
  return {
    height: (rows.length + 2) * ROW,
    content: [
      row(
        0,
        layout.map(({ heading }) => heading),
        { fill: INK.soft },
      ),
      rows,
      row(rows.length + 1, total, BOLD, rule(0, width, INK.text)),
    ],
  };
}

const restOf = (items: unknown[], y: number) =>
  text([0, y], `and ${items.length - MAX_LISTED} more; the JSON export lists all`, { fill: INK.soft });

export function warningList({ plan: { warnings = [] } }: Subject, width: number): Panel {
  const lines = warnings.slice(0, MAX_LISTED).flatMap(({ message }) => wrapped(sentence(message), width));
  const content: Content[] = lines.map((line, i) => text([0, (i + 1) * LINE], line));
  if (warnings.length > MAX_LISTED) content.push(restOf(warnings, (lines.length + 1) * LINE));
  return { height: content.length * LINE, content };
}

/** The required regions that the plan leaves out, largest first, each with its reason. */
export function missedList({ plan, terrain: { map } }: Subject, width: number): Panel {
  const missed = plan.regions.filter(({ required, reached }) => required && !reached).sort((a, b) => b.area - a.area);
  const content: Content[] = [];
  let y = 0;
  for (const region of missed.slice(0, MAX_LISTED)) {
    const place = [...region.point, region.height].map((length) => lengthText(map, length)).join(', ');
    const reasons = wrapped(region.why ?? '', 0.64 * width);
    content.push(text([0, y + LINE], clipped(regionName(plan, region.id), 0.17 * width), BOLD));
    content.push(text([0.18 * width, y + LINE], clipped(`at ${place}`, 0.17 * width), { fill: INK.soft }));
    content.push(reasons.map((words) => text([0.36 * width, (y += LINE)], words)));
    y += ROW - LINE;
  }
  if (missed.length > MAX_LISTED) content.push(restOf(missed, (y += LINE)));
  return { height: y, content };
}
