import { batch, signal } from '@preact/signals';
import type { FromImportView, ImportState, Picture, SourceKind, ToImportView } from '../../src/protocol/import.js';
import { NO_ENTRIES, optionsOf, type Entries } from './entries.js';

/** Typing pauses for this long before the preview follows. */
export const TYPING_MS = 400;

const STARTING: ImportState = { phase: 'working', stage: 'Starting' };

/** The page's state, and all that changes it. */
export class ImportStore {
  readonly file = signal<string | undefined>(undefined);
  /** Unknown until the file has been read. */
  readonly kind = signal<SourceKind | undefined>(undefined);
  readonly entries = signal(NO_ENTRIES);
  readonly state = signal(STARTING);
  /** How the last request ended, and what was entered then. Its notes and guesses stay while the next is worked on. */
  readonly outcome = signal<{ state: ImportState; entries: Entries } | undefined>(undefined);
  /** The last picture. Without a scale it holds bare values, not lengths. */
  readonly drawn = signal<{ picture: Picture; isScaled: boolean } | undefined>(undefined);
  /** As the user set it, or else as it was last guessed. */
  readonly denoises = signal(false);

  private request = 0;
  private timer: number | undefined;

  constructor(private readonly send: (message: FromImportView) => void) {}

  type(texts: Partial<Entries>): void {
    this.entries.value = { ...this.entries.value, ...texts };
    this.convert(TYPING_MS);
  }

  choose(chosen: Partial<Entries>): void {
    this.entries.value = { ...this.entries.value, ...chosen };
    this.denoises.value = chosen.denoise ?? this.denoises.value;
    this.convert();
  }

  convert(delay = 0): void {
    this.dropRequest();
    this.state.value = STARTING;
    const ask = () => this.send({ type: 'convert', request: this.request, options: this.options() });
    this.timer = window.setTimeout(ask, delay);
  }

  cancel(): void {
    this.dropRequest();
    this.send({ type: 'cancel' });
    this.show({ phase: 'cancelled' });
  }

  save(): void {
    this.send({ type: 'save' });
  }

  close(): void {
    this.send({ type: 'close' });
  }

  receive(message: ToImportView): void {
    if (message.type === 'refresh') return this.convert();
    if (message.request !== this.request) return;
    batch(() => {
      this.file.value = message.file;
      this.show(message.state);
    });
  }

  private options() {
    return optionsOf(this.entries.value, this.kind.value);
  }

  /** If it has not been sent it never will be, and if it has, its answers are ignored. */
  private dropRequest(): void {
    this.request++;
    clearTimeout(this.timer);
  }

  private show(state: ImportState): void {
    this.state.value = state;
    if (state.phase === 'working') return;
    this.outcome.value = { state, entries: this.entries.value };
    if ('picture' in state) this.drawn.value = { picture: state.picture, isScaled: state.phase === 'ready' };
    if (state.phase === 'ready') this.denoises.value = state.used.denoise ?? this.denoises.value;

    const asked = JSON.stringify(this.options());
    if ('kind' in state && state.kind) this.kind.value = state.kind;
    // A file that has changed may be of another kind, which lacks a setting that was given.
    if (JSON.stringify(this.options()) !== asked) this.convert();
  }
}
