import type { ImportOptions } from '../../src/import/options.js';
import type { ImportState, SourceKind } from '../../src/protocol/import.js';
import { html } from '../dom.js';

const UNITS: NonNullable<ImportOptions['unit']>[] = ['m', 'cm', 'mm'];
const AXES: NonNullable<ImportOptions['up']>[] = ['z', 'y', 'x', '-z', '-y', '-x'];
const AUTO = 'auto';

/** The settings. One that is left empty, or at Automatic, is guessed, and shows what the guess was. */
export function createForm(onChange: (isTyping: boolean) => void) {
  const textField = (id: string, label: string) =>
    html('vscode-text-field', { id, oninput: () => onChange(true) }, label);
  const choice = (id: string, label: string, values: string[]) => {
    const options = values.map((value) => html('vscode-option', { value }, value));
    const dropdown = html(
      'vscode-dropdown',
      { id, 'aria-label': label, onchange: () => onChange(false) },
      html('vscode-option', { value: AUTO }, 'Automatic'),
      ...options,
    );
    const guess = html('span', { class: 'guess' });
    const row = html('div', { class: 'choice' }, html('label', { for: id }, label, guess), dropdown);
    return { row, guess, given: () => values.find((value) => !row.hidden && value === dropdown.value) };
  };

  const unit = choice('unit', 'Unit of the file', UNITS);
  const up = choice('up', 'Up axis', AXES);
  const cellSize = textField('cell-size', 'Cell size');
  const ceiling = textField('ceiling', 'Ceiling');
  const [low, high] = [textField('low', ''), textField('high', '')];
  let givenDenoise: boolean | undefined;
  let shownDenoise = false;
  const denoise = html('vscode-checkbox', { id: 'denoise', onchange: toggleDenoise }, 'Denoise');
  const hint = html('p', { class: 'hint' }, 'Write lengths with a unit, as in 2cm or 1.5m. The ceiling may be “none”.');
  const element = html(
    'div',
    { class: 'form', hidden: true },
    unit.row,
    up.row,
    low,
    high,
    cellSize,
    ceiling,
    hint,
    denoise,
  );

  function toggleDenoise(): void {
    // The checkbox also reports what `show` sets.
    if (denoise.checked === shownDenoise) return;
    givenDenoise = shownDenoise = denoise.checked;
    onChange(false);
  }

  function options(): ImportOptions {
    const text = (field: typeof low) => (!field.hidden && field.value.trim()) || undefined;
    return {
      unit: unit.given() as ImportOptions['unit'],
      up: up.given() as ImportOptions['up'],
      cellSize: text(cellSize),
      ceiling: text(ceiling),
      heightRange: text(low) && text(high) && `${text(low)}:${text(high)}`,
      denoise: givenDenoise,
    };
  }

  function layOut(kind: SourceKind): void {
    element.hidden = false;
    unit.row.hidden = kind === 'image';
    up.row.hidden = kind !== 'geometry';
    low.hidden = high.hidden = kind === 'geometry';
    [low.textContent, high.textContent] =
      kind === 'image' ? ['Height of black', 'Height of white'] : ['Lowest height', 'Highest height'];
    [low.placeholder, high.placeholder] =
      kind === 'image' ? ['such as 0m', 'such as 0.6m'] : ['as in the file', 'as in the file'];
  }

  function show(state: ImportState): void {
    const before = JSON.stringify(options());
    if ('kind' in state && state.kind) layOut(state.kind);
    // A file that has changed may be of another kind, which lacks a setting that was given.
    if (JSON.stringify(options()) !== before) return onChange(false);
    const missing = state.phase === 'unscaled' ? state.missing : [];
    cellSize.classList.toggle('missing', missing.includes('cellSize'));
    for (const end of [low, high]) end.classList.toggle('missing', missing.includes('heightRange') && !end.value);

    const used = state.phase === 'ready' ? state.used : {};
    const automatic = (value: string | undefined) => (value ? `automatic: ${value}` : 'automatic');
    unit.guess.textContent = used.unit && !unit.given() ? `: ${used.unit}` : '';
    up.guess.textContent = used.up && !up.given() ? `: ${used.up}` : '';
    cellSize.placeholder = missing.includes('cellSize') ? 'such as 2cm' : automatic(used.cellSize);
    ceiling.placeholder = automatic(used.ceiling);
    denoise.checked = shownDenoise = used.denoise ?? shownDenoise;
  }

  return { element, options, show };
}
