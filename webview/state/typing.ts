// What is typed in a field goes into the text at the next pause, so that a value is one step of undo and the document
// is soon dirty. Until then the host holds it as a draft, for a save or for the end of the page.
import { excerpt } from '../../src/base/text.js';
import type { MapEdit } from '../../src/map/edit.js';
import type { Draft } from '../../src/protocol/view.js';
import { receive, send } from '../host.js';
import { commit, layoutVersion } from './editing.js';
import { store } from './state.js';

const PAUSE_MS = 600;
/** A field is mostly emptied to be filled again, and its key would lose its place in the text. */
const PAUSE_WHEN_EMPTY_MS = 2500;

/** What a field's text stands for. */
export type Reading<T> = { value: T } | { fault: string };
/** Where a field's value goes: into the map, or into the view's own state. */
export type Destination<T> = { editsFor(value: T): MapEdit[] } | { take(value: T): void };

export interface FieldFace {
  label: string;
  setText(text: string): void;
  setFault(fault?: string): void;
}

/** Only the field that has the focus can hold typing. */
let active: Pick<Typing<unknown>, 'write' | 'leave'> | undefined;

export const leaveField = (): void => active?.leave();

export const followSaves = (): void => receive('saving', () => active?.write());

export class Typing<T> {
  /** The value that the field stands for. */
  private shown = '';
  /** The text has no key for it. */
  private isDefault = false;
  /** From the first key until the field is left. `before` is the text that Escape writes back. */
  private run?: { text: string; before: string; isWritten: boolean; isRefused?: boolean };
  /** Whether this run has changed the map. */
  private hasWritten = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly face: FieldFace,
    private readonly read: (text: string) => Reading<T>,
    private readonly destination: Destination<T>,
  ) {}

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
    this.face.setFault();
    this.sendDraft();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.write(), text.trim() ? PAUSE_MS : PAUSE_WHEN_EMPTY_MS);
  }

  /** Leaves what is being typed alone, even as "2," or "" once it has been written. */
  show(value: string, isDefault = false): void {
    const { run } = this;
    this.isDefault = isDefault;
    this.shown = value;
    // What a lock has held up is written once the view has caught up with the text.
    if (run?.isRefused && this.isAhead && layoutVersion() === store.state.report?.version) this.write();
    else if (run && !run.isWritten) this.sendDraft();
    else if (!run || (run.text.trim() && !this.meansShown(run.text))) this.end();
  }

  /** Returns what is wrong with the text, if it cannot be written. */
  write(): string | undefined {
    const { run, destination } = this;
    clearTimeout(this.timer);
    if (!run || !this.isAhead) return undefined;
    const reading = this.readingOf(run.text);
    const fault = 'fault' in reading ? reading.fault : undefined;
    this.face.setFault(fault);
    run.isRefused = fault !== undefined;
    if ('value' in reading) {
      if ('take' in destination) destination.take(reading.value);
      else commit(destination.editsFor(reading.value));
      run.isWritten = this.hasWritten = true;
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
    if (reason && this.isAhead) store.update({ notice: this.refusalFor(reason) });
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
    this.face.setFault();
    this.face.setText(this.shown);
    if (!run) return;
    active = undefined;
    this.sendDraft();
  }

  private readingOf(text: string): Reading<T> {
    const { lock } = store.state;
    return lock && 'editsFor' in this.destination ? { fault: lock } : this.read(text);
  }

  private meansShown(text: string): boolean {
    return JSON.stringify(this.read(text)) === JSON.stringify(this.read(this.shown));
  }

  private refusalFor(reason: string): string {
    return `${this.face.label} was not set to "${excerpt(this.run!.text)}". ${reason}`;
  }

  private sendDraft(): void {
    if ('editsFor' in this.destination) send({ type: 'draft', draft: this.draftFor(this.destination.editsFor) });
  }

  private draftFor(editsFor: (value: T) => MapEdit[]): Draft | undefined {
    if (!this.isAhead) return undefined;
    const reading = this.readingOf(this.run!.text);
    if ('fault' in reading) return { fault: this.refusalFor(reading.fault) };
    return { version: layoutVersion(), edits: editsFor(reading.value) };
  }
}
