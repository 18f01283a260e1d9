import { Checkbox, Dropdown, TextField } from '../controls/toolkit-controls.js';
import { NO_ENTRIES, settingsOf, type Entries } from './entries.js';
import type { ImportStore } from './store.js';

const UNITS: Record<Entries['unit'], string> = { auto: 'Automatic', m: 'm', cm: 'cm', mm: 'mm' };
const AXES: Record<Entries['up'], string> = {
  auto: 'Automatic',
  z: 'z',
  y: 'y',
  x: 'x',
  '-z': '-z',
  '-y': '-y',
  '-x': '-x',
};

const IMAGE_RANGE = {
  low: { label: 'Height of black', placeholder: 'such as 0m' },
  high: { label: 'Height of white', placeholder: 'such as 0.6m' },
};
const GRID_RANGE = {
  low: { label: 'Lowest height', placeholder: 'as in the file' },
  high: { label: 'Highest height', placeholder: 'as in the file' },
};

const automatic = (guess: string | undefined) => (guess ? `automatic: ${guess}` : 'automatic');

interface GuessedDropdownProps<T extends string> {
  id: string;
  label: string;
  options: Record<T, string>;
  value: T;
  guess: string | undefined;
  onChange(value: T): void;
}

function GuessedDropdown<T extends string>({ guess, ...dropdown }: GuessedDropdownProps<T>) {
  return (
    <div class="choice">
      <label for={dropdown.id}>
        {dropdown.label}
        <span class="guess">{guess && `: ${guess}`}</span>
      </label>
      <Dropdown {...dropdown} />
    </div>
  );
}

/** The settings that the file's kind has. One that is guessed shows what the guess was. */
export function Form({ store }: { store: ImportStore }) {
  const kind = store.kind.value;
  if (!kind) return null;
  const { hasUnit, hasUp, hasHeightRange } = settingsOf(kind);
  const entries = store.entries.value;
  const { state, entries: answered = NO_ENTRIES } = store.outcome.value ?? {};
  const used = state?.phase === 'ready' ? state.used : {};
  const missing = state?.phase === 'unscaled' ? state.missing : [];
  const range = kind === 'image' ? IMAGE_RANGE : GRID_RANGE;

  return (
    <div class="form">
      {hasUnit && (
        <GuessedDropdown
          id="unit"
          label="Unit of the file"
          options={UNITS}
          value={entries.unit}
          guess={answered.unit === 'auto' ? used.unit : undefined}
          onChange={(unit) => store.choose({ unit })}
        />
      )}
      {hasUp && (
        <GuessedDropdown
          id="up"
          label="Up axis"
          options={AXES}
          value={entries.up}
          guess={answered.up === 'auto' ? used.up : undefined}
          onChange={(up) => store.choose({ up })}
        />
      )}
      {hasHeightRange &&
        (['low', 'high'] as const).map((end) => (
          <TextField
            key={end}
            id={end}
            class={missing.includes('heightRange') && !answered[end] ? 'missing' : undefined}
            value={entries[end]}
            placeholder={range[end].placeholder}
            onInput={(text) => store.type({ [end]: text })}
          >
            {range[end].label}
          </TextField>
        ))}
      <TextField
        id="cell-size"
        class={missing.includes('cellSize') ? 'missing' : undefined}
        value={entries.cellSize}
        placeholder={missing.includes('cellSize') ? 'such as 2cm' : automatic(used.cellSize)}
        onInput={(cellSize) => store.type({ cellSize })}
      >
        Cell size
      </TextField>
      <TextField
        id="ceiling"
        value={entries.ceiling}
        placeholder={automatic(used.ceiling)}
        onInput={(ceiling) => store.type({ ceiling })}
      >
        Ceiling
      </TextField>
      <p class="hint">Write lengths with a unit, as in 2cm or 1.5m. The ceiling may be “none”.</p>
      <Checkbox id="denoise" checked={store.denoises.value} onChange={(denoise) => store.choose({ denoise })}>
        Denoise
      </Checkbox>
    </div>
  );
}
