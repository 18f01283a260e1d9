import { computed } from '@preact/signals';
import { DEFAULT_OPTIONS } from '../../src/model/plan.js';
import { IconButton, Note, Section, Slider, Swatch } from '../controls/parts.js';
import { Dropdown } from '../controls/toolkit-controls.js';
import { send } from '../host.js';
import { select } from '../state/selection.js';
import { selectedIndex, state } from '../state/state.js';
import { List, type Row } from './list.js';
import { branchesRemark, conflictRow, conflictsRemark } from './search-words.js';

const SEARCHES = { exact: 'Exact search', published: 'Published search (BB-MST)' };

const Method = () => (
  <Section title="Method">
    <Dropdown
      label="Search"
      position="below"
      options={SEARCHES}
      value={state.report.value?.search ?? DEFAULT_OPTIONS.search}
      onChange={(search) => send({ type: 'setSearch', search })}
    />
  </Section>
);

function Branches() {
  const [plan, search] = [state.plan.value, state.search.value];
  const recorded = search?.branches.length ?? 0;
  const current = selectedIndex.branch.value ?? -1;
  const show = (index: number) => search?.branches[index] && select({ kind: 'branch', index });
  return (
    <Section title="Branches">
      <Note>{branchesRemark(plan, search)}</Note>
      {recorded > 0 && (
        <div class="stepper">
          <IconButton icon="previous" label="Previous branch" onClick={() => show(current - 1)} />
          <Slider label="Branch" max={recorded - 1} value={Math.max(0, current)} onSlide={show} />
          <IconButton icon="next" label="Next branch" onClick={() => show(current + 1)} />
        </div>
      )}
    </Section>
  );
}

const conflictRows = computed((): Row[] => {
  const [plan, search, palette] = [state.plan.value, state.search.value, state.palette.value];
  if (!plan || !search) return [];
  return search.conflicts.map((conflict) => ({
    selects: { kind: 'branch', index: conflict.branch },
    content: () => ({ mark: <Swatch colour={palette.conflict} pattern="diamond" />, ...conflictRow(plan, conflict) }),
  }));
});

function Conflicts() {
  const [plan, search] = [state.plan.value, state.search.value];
  if (!plan || !search) return null;
  const remark = conflictsRemark(plan, search);
  const note = remark && <Note>{remark}</Note>;
  if (search.conflicts.length === 0) return <Section title="Conflicts">{note}</Section>;
  return (
    <List title="Conflicts" rows={conflictRows.value}>
      {note}
    </List>
  );
}

export const SearchTab = () => (
  <>
    <Method />
    <Branches />
    <Conflicts />
  </>
);
