// What the sheet says, and in what order.
import { counted } from '../../base/text.js';
import {
  billText,
  describeBlock,
  describeTallestColumn,
  isCrossing,
  standingOf,
  stillToBuild,
} from '../../model/pieces.js';
import { meetsGoal } from '../../model/plan.js';
import { describeLength } from '../../model/units.js';
import { describeProof, headlineOf } from '../../plan/explain/summary.js';
import {
  describeCost,
  describeShortage,
  describeStanding,
  describeStock,
  isSkipped,
} from '../../plan/explain/terms.js';
import type { Subject } from '../formats.js';
import { reliefOf } from '../terrain/relief.js';
import type { Content } from '../xml.js';
import { BOLD, clipped, INK, type Panel, paragraph, RIGHT, rule, stacked, text } from './draw.js';
import { describeDatum } from './landmark-words.js';
import { legend, LEGEND_HEIGHT } from './legend.js';
import { BODY, paginate, type Section } from './pages.js';
import { partName, roomBox, roomViews } from './room-views.js';
import { Sheet } from './sheet.js';
import { MAX_VIEWS, structureCards } from './structure-cards.js';
import { regionList, settingList, structureTable, warningList } from './tables.js';

/** About as many as a view has room to show. */
const MAX_FACES = 120_000;
const { width: WIDTH } = BODY;

function header({ plan, terrain: { map, rules }, title }: Subject): Panel {
  const { blocks, bill } = plan;
  const { maxDrop = Infinity, width } = map.robot;
  const length = (value: number) => describeLength(value, map.unit);
  const standing = describeStanding(plan, rules.block);
  const skipped = plan.regions.filter(isSkipped).length;
  const paragraphs = [
    [
      blocks > 0 ? `${describeCost(plan)}: ${billText(bill, rules.block)}.` : `Nothing ${standing && 'more '}to build.`,
      !meetsGoal(plan) && 'A partial plan.',
      describeShortage(plan),
      skipped > 0 && `${counted(skipped, 'region is', 'regions are')} skipped.`,
      standing,
      describeStock(plan, rules.block),
      maxDrop < Infinity &&
        `The robot lowers no block more than ${length(maxDrop)} below the landing that it builds from.`,
      map.version >= 2 && describeTallestColumn(plan, rules.block),
      describeProof(plan),
    ],
    [
      `Blocks of ${describeBlock(rules.block, map.unit)}; a robot ${length(width)} wide that takes steps of ${length(map.robot.maxStep)}.`,
    ],
  ];
  const titles = [
    text([0, 18], clipped(title, WIDTH, 26), { ...BOLD, 'font-size': 22 }),
    text([0, 42], headlineOf(plan), { ...BOLD, 'font-size': 16, fill: INK.route }),
  ];
  return stacked([
    { height: 48, content: titles },
    ...paragraphs.map((sentences) => paragraph(sentences.filter(Boolean).join(' '), WIDTH)),
  ]);
}

const heading =
  (words: string, remark = '', ...under: Panel[]) =>
  (isContinued: boolean): Panel => {
    const content = [
      text([0, 14], isContinued ? `${words}, continued` : words, { ...BOLD, 'font-size': 14 }),
      remark !== '' && text([WIDTH, 14], remark, { ...RIGHT, fill: INK.soft, 'font-size': 11 }),
      rule(21, WIDTH, INK.text),
    ];
    return stacked([{ height: 25, content }, ...under]);
  };

function method({ subject, survey }: Sheet): Panel {
  const { plan } = subject;
  const { map } = subject.terrain;
  const ties = survey.ends.flatMap((ends, index) =>
    plan.structures[index].existing ? [] : ends.flatMap((end) => end.ties),
  );
  const toBuild = stillToBuild(plan.structures);
  const sentences = [
    'Mark the ends A and B of every structure before you build any.',
    'They are on its centre line, at the outer faces of its first and last blocks; the robot arrives at A.',
    toBuild.some(isCrossing) && 'For a crossing they are the centres of its landings.',
    'Each end is where two distances meet. Hold the tape level, and square to a wall or an edge.',
    ties.some(({ isPlumbed }) => isPlumbed) &&
      'A landmark that is “plumbed” lies above or below the tape: carry it there with a plumb line.',
    ties.some(({ isRaised }) => isRaised) && '“Tape raised” means that something is in the way: measure above it.',
    `The distances are read off the map, which is true to about a cell of ${describeLength(map.cellSize, map.unit)} at best.`,
    'Where they disagree, keep to the edge that the structure climbs, at the gap that its side view gives.',
    toBuild.length > MAX_VIEWS && `Only the first ${MAX_VIEWS} structures have a view from above.`,
  ];
  const { height, content } = paragraph(sentences.filter(Boolean).join(' '), WIDTH, 11);
  return { height: height + 6, content };
}

function workSections(sheet: Sheet, partNames: Map<number, string>): Section[] {
  const { plan, terrain } = sheet.subject;
  const table = (words: string, remark: string, structures: typeof plan.structures): Section => {
    const { head, rows } = structureTable(sheet, structures, WIDTH);
    return { head: heading(words, remark, head), panels: structures.length > 0 ? rows : [], isKeptWhole: true };
  };
  const [first, ...cards] = structureCards(sheet, partNames);
  return [
    table(
      'Build order and bill',
      `In ${terrain.map.unit} from the datum. Headings turn from x towards y.`,
      stillToBuild(plan.structures),
    ),
    table('Standing already', 'Not in the bill.', standingOf(plan.structures)),
    {
      head: heading('Setting out', `Lengths in ${terrain.map.unit}.`),
      panels: first ? [stacked([method(sheet), first]), ...cards] : [],
    },
  ];
}

function closingSections(sheet: Sheet): Section[] {
  const { regions, settings, unit } = sheet.subject.plan;
  const missed = regions.filter(({ required, reached }) => required && !reached);
  const places = `At x, y from the datum, and z, in ${unit}.`;
  return [
    { head: heading('Not reached', places), panels: regionList(sheet, missed, WIDTH) },
    { head: heading('Skipped', places), panels: regionList(sheet, regions.filter(isSkipped), WIDTH) },
    { head: heading('Settings', `As in the map, in ${unit}.`), panels: settings ? [settingList(settings, WIDTH)] : [] },
  ];
}

/** The pages, each drawn from its own top-left corner. */
export function sheetOf(subject: Subject): { pages: Content[]; notes: string[] } {
  const sheet = new Sheet(subject);
  const relief = reliefOf(subject, MAX_FACES);
  const box = roomBox(sheet);
  const lead = stacked([header(subject), paragraph(describeDatum(sheet, box), WIDTH)], 6);
  const { whole, parts, partNames } = roomViews(sheet, box, BODY.height - lead.height - LEGEND_HEIGHT, relief.stride);
  const rest = [
    {
      head: heading('Warnings', "Places in brackets are by the map's own coordinates."),
      panels: warningList(subject, WIDTH),
    },
    ...parts.map((part, index) => ({
      head: heading(partName(index), 'A closer view, on the same grid.'),
      panels: [part],
    })),
    ...workSections(sheet, partNames),
    ...closingSections(sheet),
  ];
  const sections = [{ panels: [lead, stacked([whole], 6), legend(sheet, WIDTH)] }, ...rest];
  return { pages: paginate(sections, subject.title), notes: relief.notes };
}
