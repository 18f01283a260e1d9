import { useRef, useState } from 'preact/hooks';
import { Panels, type Tab } from '../controls/toolkit-controls.js';
import { state, type TabName } from '../state/state.js';
import { Details } from './details.js';
import { LayersTab } from './layers-tab.js';
import { MapTab } from './map-tab.js';
import { PlanTab } from './plan-tab.js';
import { SearchTab } from './search-tab.js';
import { Summary } from './summary.js';

const TABS: Tab<TabName>[] = [
  { id: 'plan', title: 'Plan', content: <PlanTab /> },
  { id: 'search', title: 'Search', content: <SearchTab /> },
  { id: 'map', title: 'Edit', content: <MapTab /> },
  { id: 'layers', title: 'Layers', content: <LayersTab /> },
];

export function Panel() {
  // The summary is shorter while a plan is out of date, which would pull the tabs from under the pointer at each edit.
  const header = useRef<HTMLElement>(null);
  const [minHeight, setMinHeight] = useState('');
  return (
    <aside
      class="panel"
      aria-label="Plan and tools"
      onPointerOver={() => setMinHeight(`${header.current!.getBoundingClientRect().height}px`)}
      onPointerLeave={() => setMinHeight('')}
    >
      <header ref={header} style={{ minHeight }}>
        <Summary />
      </header>
      <Details />
      <Panels label="Sections" tabs={TABS} active={state.tab.value} onChange={(tab) => (state.tab.value = tab)} />
    </aside>
  );
}
