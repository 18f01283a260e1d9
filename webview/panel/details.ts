// The card that explains whatever is selected.
import { counted } from '../../src/base/text.js';
import { billText } from '../../src/plan/build-order-pieces.js';
import { regionLabel } from '../../src/plan/summary.js';
import type { Plan } from '../../src/plan/types.js';
import { regionName } from '../../src/plan/region-names.js';
import type { Point3 } from '../../src/protocol/view.js';
import { fill, html, type Child } from '../dom.js';
import type { DrawnTerrain } from '../geometry/terrain.js';
import { lengthOfPath } from '../geometry/path.js';
import { overlapOf } from '../geometry/strips.js';
import { drive } from '../state/playback.js';
import { select } from '../state/selection.js';
import { store, type State } from '../state/state.js';
import { areaText, blocksText, lengthText, numberText, sentence, stripName } from '../words.js';
import { button, figures, iconButton, swatch } from './controls.js';
import { outcomeText } from './search-words.js';
import { sideViewChart } from './side-view.js';

const KEYS = ['selection', 'plan', 'terrain', 'search', 'palette', 'sideView', 'branch', 'route'] as const;
type Shown = Pick<State, (typeof KEYS)[number]> & { plan: Plan; terrain: DrawnTerrain };
type Card = { title: string; value: string; body: Child[] } | undefined;

const paragraph = (...children: Child[]) => html('p', {}, ...children);

function structureCard({ plan, terrain, sideView, palette }: Shown, index: number): Card {
  const structure = plan.structures[index];
  const key = html(
    'p',
    { class: 'key' },
    html('span', {}, swatch(palette.route, 'line'), 'landing'),
    html(
      'span',
      { title: 'The least height that each column needs, seen from the top of the cliff alone' },
      swatch('', 'dashed'),
      "Waterfall's outward bound",
    ),
  );
  return (
    structure && {
      title: stripName(plan, structure),
      value: `${blocksText(structure.blocks)}: ${billText(structure.bill)}`,
      body: sideView ? [sideViewChart(sideView, terrain, structure.approach), key] : [],
    }
  );
}

function driveWords({ terrain, selection }: Shown, points: Point3[]): Child[] {
  const clicked = selection?.kind === 'region' && selection.point;
  const [x, y] = points.at(-1)!;
  const stopsShort = clicked && Math.hypot(x - clicked[0], y - clicked[1]) > terrain.layout.robot.width;
  const end = stopsShort ? ', to the nearest ground that the blocks leave open.' : '.';
  return ['A drive of ', html('b', {}, lengthText(lengthOfPath(points), terrain)), ` from home${end}`];
}

function regionCard(shown: Shown, index: number): Card {
  const { plan, terrain, route } = shown;
  const region = plan.regions[index];
  if (!region) return undefined;
  const driving = route?.points.length
    ? html(
        'div',
        { class: 'actions spread' },
        paragraph(...driveWords(shown, route.points)),
        button('Drive again', drive),
      )
    : paragraph('Finding the route…');
  return {
    title: regionLabel(region),
    value: `${areaText(region.area, terrain)} at ${lengthText(region.height, terrain)}`,
    body: [region.reached ? driving : paragraph(html('b', {}, 'Not reached. '), region.why && sentence(region.why))],
  };
}

function conflictWords({ plan, terrain, palette, branch }: Shown, region?: number): Child[] | undefined {
  if (!branch?.culprits.length) return undefined;
  const { culprits, pieces, cellPieces } = branch;
  const named = (i: number) =>
    html('b', {}, swatch(i === 0 ? palette.conflict : palette.rival), stripName(plan, culprits[i]));
  if (cellPieces) {
    const cause =
      culprits.length === 1 ? [named(0), ' cuts '] : [swatch(palette.conflict), `${culprits.length} structures cut `];
    return [
      ...cause,
      html('b', {}, regionName(plan, region ?? -1)),
      ` into ${counted(pieces.length, 'piece')}, and not all of them are linked.`,
    ];
  }
  const overlaps = overlapOf(culprits[0], culprits[1], terrain.layout.blocks.size).length > 0;
  return [
    named(0),
    ' and ',
    named(1),
    overlaps ? ' need the same ground.' : " are too close: one blocks the other's landing.",
  ];
}

function branchCard(shown: Shown, index: number): Card {
  const { search, branch } = shown;
  if (!search?.branches[index]) return undefined;
  const step = search.branches[index];
  const { outcome, bound, best, depth, conflict } = step;
  const { kind, region } = search.conflicts[conflict ?? -1] ?? {};
  return {
    title: `Branch ${numberText(index + 1)} of ${numberText(shown.plan.stats.branches)}`,
    value: kind ?? outcome,
    body: [
      paragraph(...(conflictWords(shown, region) ?? [outcomeText(shown.plan, step)])),
      figures({
        structures: branch && numberText(branch.tree.length + branch.culprits.length),
        bound: bound === undefined ? 'none' : blocksText(bound),
        'best so far': best === undefined ? 'none yet' : blocksText(best),
        depth: numberText(depth),
      }),
    ],
  };
}

const CARDS = { structure: structureCard, region: regionCard, branch: branchCard, shape: () => undefined };

export function details(): HTMLElement {
  const element = html('div', { class: 'details', role: 'region', 'aria-label': 'Selection', 'aria-live': 'polite' });
  const [name, value] = [html('span', { class: 'name' }), html('span', { class: 'value' })];
  const close = iconButton('close', 'Clear the selection', () => select());
  const heading = html('h2', {}, name, value, close);
  store.watch(KEYS, (state) => {
    const { selection, plan, terrain } = state;
    const card = selection && plan && terrain && CARDS[selection.kind]({ ...state, plan, terrain }, selection.index);
    element.hidden = !card;
    if (!card) return fill(element);
    name.textContent = name.title = card.title;
    value.textContent = card.value;
    fill(element, heading, ...card.body);
  });
  return element;
}
