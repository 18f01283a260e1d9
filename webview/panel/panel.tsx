import { effect } from '@preact/signals';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { Panels, type Tab } from '../controls/toolkit-controls.js';
import { runState, state, type TabName } from '../state/state.js';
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

/** A ref for an element that does not shrink during a run, as the words for one plan after another would make it. */
function useSteadyHeight() {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(
    () =>
      effect(() => {
        const element = ref.current!;
        // Effects run before the next render, so this is the height for the plan before.
        const isStreaming = runState.value === 'running' && state.plan.value && !state.isPlanStale.value;
        element.style.minHeight = isStreaming ? `${element.getBoundingClientRect().height}px` : '';
      }),
    [],
  );
  return ref;
}

export function Panel() {
  // The summary is shorter while a plan is out of date, which would pull the tabs from under the pointer at each edit.
  const header = useRef<HTMLElement>(null);
  const [minHeight, setMinHeight] = useState('');
  const summary = useSteadyHeight();
  return (
    <aside
      class="panel"
      aria-label="Plan and tools"
      onPointerOver={() => setMinHeight(`${header.current!.getBoundingClientRect().height}px`)}
      onPointerLeave={() => setMinHeight('')}
    >
      <header ref={header} style={{ minHeight }}>
        <div ref={summary}>
          <Summary />
        </div>
      </header>
      <Details />
      <Panels label="Sections" tabs={TABS} active={state.tab.value} onChange={(tab) => (state.tab.value = tab)} />
    </aside>
  );
}
