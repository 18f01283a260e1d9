import { html } from '../dom.js';
import { store, type TabName } from '../state/state.js';
import { details } from './details.js';
import { layersTab } from './layers-tab.js';
import { mapTab } from './map-tab.js';
import { planTab } from './plan-tab.js';
import { searchTab } from './search-tab.js';
import { summary } from './summary.js';

const TABS: [TabName, string, () => HTMLElement[]][] = [
  ['plan', 'Plan', planTab],
  ['search', 'Search', searchTab],
  ['map', 'Edit', mapTab],
  ['layers', 'Layers', layersTab],
];

export function panel(): HTMLElement {
  const views = TABS.map(([name]) => html('vscode-panel-view', { id: `${name}-view` }));
  const tabs = html(
    'vscode-panels',
    { 'aria-label': 'Sections', activeid: store.state.tab },
    ...TABS.map(([name, title]) => html('vscode-panel-tab', { id: name }, title)),
    ...views,
  );
  // The controls inside the tabs send `change` too.
  tabs.addEventListener('change', ({ target }) => target === tabs && store.update({ tab: tabs.activeid as TabName }));
  store.watch(['tab'], ({ tab }) => {
    tabs.activeid = tab;
    // A tab is built when it is first opened, so that the map comes up sooner.
    const index = TABS.findIndex(([name]) => name === tab);
    if (!views[index].hasChildNodes()) views[index].append(...TABS[index][2]());
  });
  // The summary is shorter while a plan is out of date, which would pull the tabs from under the pointer at each edit.
  const header = summary();
  const keepRoom = () => (header.style.minHeight = `${header.getBoundingClientRect().height}px`);
  const attributes = { onpointerover: keepRoom, onpointerleave: () => (header.style.minHeight = '') };
  return html('aside', { class: 'panel', 'aria-label': 'Plan and tools', ...attributes }, header, details(), tabs);
}
