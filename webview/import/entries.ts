import type { ImportOptions } from '../../src/import/options.js';
import type { SourceKind } from '../../src/protocol/import.js';

/** What the user has put in the form. A setting that is empty, or at Automatic, is guessed. */
export interface Entries {
  unit: NonNullable<ImportOptions['unit']> | 'auto';
  up: NonNullable<ImportOptions['up']>;
  low: string;
  high: string;
  cellSize: string;
  ceiling: string;
  denoise?: boolean;
}

export const NO_ENTRIES: Entries = { unit: 'auto', up: 'auto', low: '', high: '', cellSize: '', ceiling: '' };

/** Which settings a kind of file has, of those that not all have. */
export const settingsOf = (kind: SourceKind | undefined) => ({
  hasUnit: kind !== 'image',
  hasUp: kind === 'geometry',
  hasHeightRange: kind !== 'geometry',
});

/** An entry for a setting that the file does not have is left out. */
export function optionsOf({ unit, up, denoise, ...texts }: Entries, kind: SourceKind | undefined): ImportOptions {
  const { hasUnit, hasUp, hasHeightRange } = settingsOf(kind);
  const [low, high] = [texts.low.trim(), texts.high.trim()];
  return {
    unit: hasUnit && unit !== 'auto' ? unit : undefined,
    up: hasUp && up !== 'auto' ? up : undefined,
    cellSize: texts.cellSize.trim() || undefined,
    ceiling: texts.ceiling.trim() || undefined,
    heightRange: hasHeightRange && low && high ? `${low}:${high}` : undefined,
    denoise,
  };
}
