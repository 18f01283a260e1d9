// What is typed in a field goes into the text at the next pause, so that a value is one step of undo and the document
// is soon dirty. Until then the host holds it as a draft, for a save or for the end of the page.
import { signal } from '@preact/signals';
import { excerpt } from '../../src/base/text.js';
import type { MapEdit } from '../../src/map/edit.js';
import type { Draft } from '../../src/protocol/view.js';
import { receive, send } from '../host.js';
import { commit, commitFromCard, knownVersion, lock } from './editing.js';
import { showNotice, state } from './state.js';

const PAUSE_MS = 600;
/** A field is mostly emptied to be filled again, and its key would lose its place in the text. */
const PAUSE_WHEN_EMPTY_MS = 2500;

/** What a field's text stands for. */
export type Reading<T> = { value: T } | { fault: string };
/** Where a field's value goes: into the map, or into the view's own state. A field that `isOnCard` is written only when it is left, since the next plan takes its card away for a moment. */
export type Destination<T> = { editsFor(value: T): MapEdit[]; isOnCard?: true } | { take(value: T): void };

export interface FieldRules<T> {
  label: string;
  read(text: string): Reading<T>;
  destination: Destination<T>;
}

/** Only the field that has the focus can hold typing. */
let active: Pick<Typing<unknown>, 'write' | 'leave'> | undefined;

export const leaveField = (): void => active?.leave();

export const followSaves = (): void => receive('saving', () => active?.write());

export class Typing<T> {
  /** What the field shows. */
  readonly text = signal('');
  /** Why that text was not written. */
  readonly fault = signal<string>();
  /** The value that the field stands for. */
  private shown = '';
  /** The text has no key for it. */
  private isDefault = false;
  /** From the first key until the field is left. `before` is the text that Escape writes back. */
  private run?: { text: string; before: string; isWritten: boolean; isRefused?: boolean };
  /** Whether this run has changed the map. */
  private hasWritten = false;
  private timer?: ReturnType<typeof setTimeout>;

  /** The rules may be replaced in the middle of typing, as when the field's shape gets another number. */
  constructor(
    public rules: FieldRules<T>,
    firstText = '',
  ) {
    // A field that is selected as it appears must have its text by then.
    this.text.value = firstText;
  }

  /** Whether the field shows something that the text does not have. */
  private get isAhead(): boolean {
    return this.run !== undefined && !this.run.isWritten && this.run.text !== this.shown;
  }

  /** Whether undo or redo is for the typing. If it is for the document, the field goes back to following that. */
  claims(step: 'undo' | 'redo'): boolean {
    const isClaimed = step === 'undo' ? this.isAhead : this.run?.isWritten === false;
    if (!isClaimed) this.end();
    return isClaimed;
  }

  type(text: string): void {
    this.run = { text, before: this.run?.before ?? (this.isDefault ? '' : this.shown), isWritten: false };
    active = { write: () => this.write(), leave: () => this.leave() };
    this.text.value = text;
    this.fault.value = undefined;
    this.sendDraft();
    clearTimeout(this.timer);
    if ('isOnCard' in this.rules.destination) return;
    this.timer = setTimeout(() => this.write(), text.trim() ? PAUSE_MS : PAUSE_WHEN_EMPTY_MS);
  }

  /** Leaves what is being typed alone, even as "2," or "" once it has been written. */
  show(value: string, isDefault = false): void {
    const { run } = this;
    this.isDefault = isDefault;
    this.shown = value;
    // What a lock has held up is written once the view has caught up with the text.
    if (run?.isRefused && this.isAhead && knownVersion.value === state.report.value?.version) this.write();
    else if (run && !run.isWritten) this.sendDraft();
    else if (!run || (run.text.trim() && !this.meansShown(run.text))) this.end();
  }

  /** Returns what is wrong with the text, if it cannot be written. */
  write(): string | undefined {
    const { run } = this;
    const { destination } = this.rules;
    clearTimeout(this.timer);
    if (!run || !this.isAhead) return undefined;
    const reading = this.readingOf(run.text);
    const fault = 'fault' in reading ? reading.fault : undefined;
    this.fault.value = fault;
    run.isRefused = fault !== undefined;
    if ('value' in reading) {
      if ('take' in destination) destination.take(reading.value);
      else (destination.isOnCard ? commitFromCard : commit)(destination.editsFor(reading.value));
      run.isWritten = true;
      this.hasWritten = true;
    }
    this.sendDraft();
    return fault;
  }

  /** For Enter. A fault keeps the text, to be mended. */
  finish(): void {
    if (!this.write()) this.end();
  }

  leave(): void {
    this.drop(this.write());
  }

  /** Gives up what has not been written, and says so. */
  drop(reason?: string): void {
    if (reason && this.isAhead) showNotice(this.refusalFor(reason));
    this.end();
  }

  /** For Escape. */
  takeBack(): void {
    if (this.run && this.hasWritten) {
      this.type(this.run.before);
      this.write();
    }
    this.end();
  }

  private end(): void {
    const { run } = this;
    clearTimeout(this.timer);
    this.run = undefined;
    this.hasWritten = false;
    this.fault.value = undefined;
    this.text.value = this.shown;
    if (!run) return;
    active = undefined;
    this.sendDraft();
  }

  private readingOf(text: string): Reading<T> {
    const { read, destination } = this.rules;
    return lock.value && 'editsFor' in destination ? { fault: lock.value } : read(text);
  }

  private meansShown(text: string): boolean {
    const { read } = this.rules;
    return JSON.stringify(read(text)) === JSON.stringify(read(this.shown));
  }

  private refusalFor(reason: string): string {
    return `${this.rules.label} was not set to "${excerpt(this.run!.text)}". ${reason}`;
  }

  private sendDraft(): void {
    const { destination } = this.rules;
    if ('editsFor' in destination) send({ type: 'draft', draft: this.draftFor(destination.editsFor) });
  }

  private draftFor(editsFor: (value: T) => MapEdit[]): Draft | undefined {
    if (!this.isAhead) return undefined;
    const reading = this.readingOf(this.run!.text);
    if ('fault' in reading) return { fault: this.refusalFor(reading.fault) };
    return { version: knownVersion.value, edits: editsFor(reading.value) };
  }
}
