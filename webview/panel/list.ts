import { fill, html, type Child } from '../dom.js';
import { select } from '../state/selection.js';
import { store, type Selection } from '../state/state.js';
import { numberText } from '../words.js';
import { button } from './controls.js';

export interface Row {
  selects: Selection;
  /** Made only if the row is shown. */
  content(): { mark?: Child; name: string; value?: string; note?: string };
}

const PAGE = 100;
let listCount = 0;

function showRow(option: Element, row: Row): void {
  const { mark, name, value, note } = row.content();
  option.setAttribute('title', name);
  fill(
    option,
    mark,
    html('span', { class: 'name' }, name),
    html('span', { class: 'value' }, value),
    note && html('small', {}, note),
  );
}

/** A titled list whose selected row is the view's selection. It hides itself while it is empty. */
export class List {
  private readonly id = `list-${listCount++}`;
  private readonly count = html('span', { class: 'count' });
  private readonly box = html('div', {
    role: 'listbox',
    tabindex: 0,
    onkeydown: (event: KeyboardEvent) => this.step(event),
  });
  private readonly more = button('Show more', () => this.extendTo(this.box.childElementCount + PAGE));
  readonly element: HTMLElement;
  private rows: Row[] = [];

  constructor(title: string, remark?: string) {
    this.box.ariaLabel = title;
    this.element = html(
      'section',
      { hidden: true },
      html('h2', {}, title, this.count, remark && html('small', {}, remark)),
      this.box,
      this.more,
    );
    // The card of the selection takes its room from the list, and grows when the worker's answer comes.
    store.watch(['selection', 'sideView', 'route', 'branch'], () => this.markSelected(true));
  }

  show(rows: Row[]): void {
    this.rows = rows;
    this.element.hidden = rows.length === 0;
    this.count.textContent = numberText(rows.length);
    // The elements stay, so that a click that began before this update still lands.
    const kept = [...this.box.children].slice(0, rows.length);
    fill(this.box, ...kept);
    kept.forEach((option, i) => showRow(option, rows[i]));
    this.extendTo(PAGE);
    this.markSelected(false);
  }

  private get selected(): number {
    const { selection } = store.state;
    return this.rows.findIndex(({ selects }) => selects.kind === selection?.kind && selects.index === selection.index);
  }

  private extendTo(count: number): void {
    for (let i = this.box.childElementCount; i < Math.min(count, this.rows.length); i++) {
      const option = html('div', {
        role: 'option',
        id: `${this.id}-${i}`,
        onclick: () => select(this.rows[i].selects),
      });
      showRow(option, this.rows[i]);
      this.box.append(option);
    }
    this.more.hidden = this.box.childElementCount === this.rows.length;
  }

  private markSelected(scrolls: boolean): void {
    const { selected, box } = this;
    this.extendTo(selected + 1);
    [...box.children].forEach((row, i) => (row.ariaSelected = String(i === selected)));
    box.setAttribute('aria-activedescendant', box.children[selected]?.id ?? '');
    // Scrolling would pull a control of the same tab, such as the stepper, from under the pointer.
    const focused = document.activeElement;
    const isFromControl = focused !== box && box.closest('vscode-panel-view')?.contains(focused);
    // Its tab may be about to open.
    if (scrolls && selected >= 0 && !isFromControl)
      setTimeout(() => box.children[selected]?.scrollIntoView({ block: 'nearest' }), 50);
  }

  private step(event: KeyboardEvent): void {
    const { selected, rows } = this;
    const to = { ArrowDown: selected + 1, ArrowUp: selected - 1, Home: 0, End: rows.length - 1 }[event.key];
    if (event.key === 'Escape') select();
    // With Shift, the arrows move a shape.
    if (to === undefined || (event.shiftKey && rows[selected]?.selects.kind === 'shape')) return;
    event.preventDefault();
    select(rows[Math.max(0, Math.min(rows.length - 1, to))].selects);
  }
}
