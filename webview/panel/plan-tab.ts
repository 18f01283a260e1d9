import { regionLabel } from '../../src/plan/summary.js';
import type { PlanRegion } from '../../src/plan/types.js';
import { fill, fillIfChanged, html } from '../dom.js';
import { send } from '../host.js';
import { regionColourOf } from '../picture/surface.js';
import { store } from '../state/state.js';
import { areaText, blocksText, lengthText, numberText, sentence, stripName } from '../words.js';
import { button, section, swatch } from './controls.js';
import { List, type Row } from './list.js';
import { problemList } from './problem-list.js';

/** Heights in the wrong unit, a key that is ignored or a robot too wide for the blocks give a plan that looks right. */
function warnings(): HTMLElement {
  const list = html('div');
  const element = Object.assign(section('Warnings', list), { className: 'warnings', hidden: true });
  store.watch(['report', 'plan'], ({ report, plan }) => {
    // They stay while the next version is read, or the lists below would jump at each edit.
    if (!report || (!report.warnings && report.state === 'running')) return;
    element.hidden = !report.warnings?.length && !plan?.warnings;
    // Progress is reported often, and would take the focus from a link.
    fillIfChanged(list, problemList(report.warnings ?? [], plan?.warnings));
  });
  return element;
}

export function planTab(): HTMLElement[] {
  const [missed, structures, regions] = [
    new List('Not reached'),
    new List('Structures', 'in build order'),
    new List('Regions'),
  ];
  missed.element.classList.add('missed');
  const bill = html('div', { class: 'bill' });
  const exporting = button('Export…', () => send({ type: 'command', command: 'exportPlan' }));
  const billSection = section('Bill', html('div', { class: 'actions spread' }, bill, exporting));

  store.watch(['plan', 'terrain', 'palette'], ({ plan, terrain, palette }) => {
    billSection.hidden = !plan;
    if (!plan || !terrain) return [missed, structures, regions].forEach((list) => list.show([]));
    const isMissed = ({ required, reached }: PlanRegion) => required && !reached;
    const rowOf = (region: PlanRegion): Row => ({
      selects: { kind: 'region', index: region.id },
      content: () => ({
        mark: swatch(regionColourOf(terrain, palette, region.id), isMissed(region) ? 'hatched' : ''),
        name: regionLabel(region),
        value: `${areaText(region.area, terrain)} at ${lengthText(region.height, terrain)}`,
        note: isMissed(region)
          ? region.why && sentence(region.why)
          : region.reached
            ? undefined
            : 'Not needed for the goal.',
      }),
    });
    const largestFirst = plan.regions.toSorted((a, b) => Number(b.reached) - Number(a.reached) || b.area - a.area);
    missed.show(largestFirst.filter(isMissed).map(rowOf));
    regions.show(largestFirst.filter((region) => !isMissed(region)).map(rowOf));
    structures.show(
      plan.structures.map((structure, index) => ({
        selects: { kind: 'structure', index },
        content: () => ({
          mark: swatch(palette.wedge, 'wedge'),
          name: `${index + 1}. ${stripName(plan, structure)}`,
          value: blocksText(structure.blocks),
        }),
      })),
    );
    const { blocks: cubes, wedges } = plan.bill;
    const item = (mark: HTMLElement, count: number, noun: string) =>
      html('span', {}, mark, html('b', {}, numberText(count)), ` ${noun}${count === 1 ? '' : 's'}`);
    fill(bill, item(swatch(palette.block), cubes, 'cube'), item(swatch(palette.wedge, 'wedge'), wedges, 'wedge'));
  });
  return [warnings(), missed.element, structures.element, billSection, regions.element];
}
