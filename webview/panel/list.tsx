import { useSignal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import { Icon } from '../controls/icon.js';
import { Section } from '../controls/parts.js';
import { Button } from '../controls/toolkit-controls.js';
import { select } from '../state/selection.js';
import { isShapeTarget } from '../state/shape-lists.js';
import { answers, state, type Selection } from '../state/state.js';
import { numberText } from '../words.js';

export interface Row {
  selects: Selection;
  /** Made only if the row is shown. */
  content(): { mark?: ComponentChildren; name: string; value?: string; note?: string };
}

const PAGE = 100;
/** The list's tab may be about to open. */
const SCROLL_DELAY_MS = 50;

/** There may be thousands, so one is made again only when it has changed. */
const Option = ({ row, id, isSelected }: { row: Row; id: string; isSelected: boolean }) =>
  useMemo(() => {
    const { mark, name, value, note } = row.content();
    return (
      <div role="option" id={id} title={name} aria-selected={isSelected} onClick={() => select(row.selects)}>
        {mark}
        <span class="name">{name}</span>
        <span class="value">{value}</span>
        {note && <small>{note}</small>}
      </div>
    );
  }, [row, id, isSelected]);

/** A ref for a list that scrolls to its selected row. */
function useSelectedInSight(selected: number) {
  const ref = useRef<HTMLDivElement>(null);
  // The card of the selection takes its room from the list, and grows when the worker's answer comes.
  const causes = [
    state.selection.value,
    answers.sideView.value,
    answers.route.value,
    answers.branch.value,
    answers.remedies.value,
  ];
  useLayoutEffect(() => {
    const [box, focused] = [ref.current, document.activeElement];
    if (!box || selected < 0) return;
    // Scrolling would pull a control of the same tab, such as the stepper, from under the pointer.
    if (focused !== box && box.closest('vscode-panel-view')?.contains(focused)) return;
    setTimeout(() => box.children[selected]?.scrollIntoView({ block: 'nearest' }), SCROLL_DELAY_MS);
  }, causes);
  return ref;
}

function step(event: KeyboardEvent, rows: Row[], selected: number): void {
  const to = { ArrowDown: selected + 1, ArrowUp: selected - 1, Home: 0, End: rows.length - 1 }[event.key];
  if (event.key === 'Escape') select();
  // With Shift, the arrows move a shape.
  if (to === undefined || (event.shiftKey && isShapeTarget(rows[selected]?.selects))) return;
  event.preventDefault();
  select(rows[Math.max(0, Math.min(rows.length - 1, to))].selects);
}

interface ListProps {
  title: string;
  /** Beside the title. */
  remark?: string;
  class?: string;
  rows: Row[];
  /** Its rows are shown only once it is opened, or when one of them is selected. */
  isFolded?: boolean;
  /** Above the rows. */
  children?: ComponentChildren;
}

/** A titled list whose selected row is the view's selection. It hides itself while it is empty. */
export function List({ title, remark, rows, isFolded, children, ...rest }: ListProps) {
  const id = useId();
  const selection = state.selection.value;
  const selected = rows.findIndex(
    ({ selects }) => selects.kind === selection?.kind && selects.index === selection.index,
  );
  const box = useSelectedInSight(selected);
  const limit = useSignal(PAGE);
  const shown = Math.min(rows.length, Math.max(limit.value, selected + 1));
  // Rows that were added for a selection stay when it moves on.
  useLayoutEffect(() => {
    limit.value = Math.max(PAGE, shown);
  }, [shown]);
  const isOpen = useSignal(false);
  useLayoutEffect(() => {
    if (selected >= 0) isOpen.value = true;
  }, [selected]);
  if (rows.length === 0) return null;
  const hasRows = !isFolded || isOpen.value;

  const heading = (
    <>
      {title}
      <span class="count">{numberText(rows.length)}</span>
      {remark && <small>{remark}</small>}
    </>
  );
  const fold = (
    <button class="fold" type="button" aria-expanded={hasRows} onClick={() => (isOpen.value = !hasRows)}>
      {heading}
      <Icon name="next" />
    </button>
  );
  return (
    <Section title={isFolded ? fold : heading} {...rest}>
      {children}
      <div
        ref={box}
        hidden={!hasRows}
        role="listbox"
        tabIndex={0}
        aria-label={title}
        aria-activedescendant={selected < 0 ? '' : `${id}-${selected}`}
        onKeyDown={(event) => step(event, rows, selected)}
      >
        {rows.slice(0, hasRows ? shown : 0).map((row, i) => (
          // Keyed by its place, a row keeps its element through an update, and with it a click that has begun.
          <Option key={i} row={row} id={`${id}-${i}`} isSelected={i === selected} />
        ))}
      </div>
      {hasRows && shown < rows.length && <Button onClick={() => (limit.value = shown + PAGE)}>Show more</Button>}
    </Section>
  );
}
