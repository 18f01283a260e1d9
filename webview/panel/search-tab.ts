import { counted } from '../../src/base/text.js';
import { html } from '../dom.js';
import { send } from '../host.js';
import { select } from '../state/selection.js';
import { selectedIndex, store } from '../state/state.js';
import { numberText } from '../words.js';
import { dropdown, iconButton, note, section, slider, swatch } from './controls.js';
import { List } from './list.js';
import { conflictRow, conflictsRemark } from './search-words.js';

function stepper(): HTMLElement {
  const show = (index: number) => store.state.search?.branches[index] && select({ kind: 'branch', index });
  const step = (by: number) => show((selectedIndex(store.state.selection, 'branch') ?? -1) + by);
  const track = slider('Branch', show);
  const caption = note();
  const buttons = [
    iconButton('previous', 'Previous branch', () => step(-1)),
    iconButton('next', 'Next branch', () => step(1)),
  ];
  const row = html('div', { class: 'stepper' }, buttons[0], track, buttons[1]);
  store.watch(['search', 'selection', 'plan'], ({ search, selection, plan }) => {
    const recorded = search?.branches.length ?? 0;
    const index = selectedIndex(selection, 'branch');
    row.hidden = recorded === 0;
    Object.assign(track, { max: recorded - 1, value: index ?? 0 });
    const total = plan?.stats.branches ?? 0;
    const which =
      recorded < total
        ? `the first ${numberText(recorded)} of ${numberText(total)} branches`
        : counted(recorded, 'branch', 'branches');
    caption.textContent = !search
      ? 'The branches come when the search has ended.'
      : recorded === 0
        ? 'The search needed no branch.'
        : `See what was tried in ${which}.`;
  });
  return section('Branches', caption, row);
}

export function searchTab(): HTMLElement[] {
  const searches = { exact: 'Exact search', published: 'Published search (BB-MST)' };
  const choice = dropdown('Search', searches, (search) => send({ type: 'setSearch', search }));
  store.watch(['report'], ({ report }) => report && choice.setAttribute('current-value', report.search));
  const conflicts = new List('Conflicts');
  const [remark, noneRemark] = [note(), note()];
  conflicts.element.firstElementChild!.after(remark);
  const none = section('Conflicts', noneRemark);
  store.watch(['plan', 'search', 'palette'], ({ plan, search, palette }) => {
    none.hidden = search?.conflicts.length !== 0;
    remark.textContent = noneRemark.textContent = plan && search ? conflictsRemark(plan, search) : '';
    remark.hidden = !remark.textContent;
    conflicts.show(
      (search?.conflicts ?? []).map((conflict) => ({
        selects: { kind: 'branch', index: conflict.branch },
        content: () => ({
          mark: swatch(palette.conflict, 'diamond'),
          ...conflictRow(plan!, conflict),
        }),
      })),
    );
  });
  return [section('Method', choice), stepper(), conflicts.element, none];
}
