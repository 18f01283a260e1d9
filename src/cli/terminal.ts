import { fstatSync, writeFileSync } from 'node:fs';
import { fileError } from '../base/files.js';
import { EXIT } from './command.js';

const QUIET_MS = 300;

/** Keeps users' text from steering the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');

function onOutputError(error: unknown): void {
  // A reader such as `head` may close the pipe early. The work goes on, since the exit code answers for all of it.
  if (['EPIPE', 'EOF'].includes((error as NodeJS.ErrnoException).code!)) return;
  printError(`rampwright: ${fileError('write to', 'standard output', error).message}`);
  process.exit(EXIT.badInput);
}

export function watchOutput(): void {
  process.stdout.on('error', onOutputError);
  // There is nowhere left to say that errors cannot be written.
  process.stderr.on('error', () => {});
}

/** Writes to standard output as it is. */
export function printRaw(text: string): void {
  try {
    // Node's stream for a file drops what a filling disk does not take, and reports nothing.
    if (fstatSync(1).isFile()) writeFileSync(1, text);
    else process.stdout.write(text);
  } catch (error) {
    onOutputError(error);
  }
}

export const print = (text: string): void => printRaw(`${printable(text)}\n`);

export function printError(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** One line on standard error that shows how long work is going. It appears only on a terminal, and not at once. */
export class ProgressLine {
  private readonly began = performance.now();
  private isShown = false;

  show(text: string): void {
    const elapsed = performance.now() - this.began;
    if (!process.stderr.isTTY || elapsed < QUIET_MS) return;
    const line = printable(`${(elapsed / 1000).toFixed(1)} s  ${text}`).replaceAll('\n', ' ');
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.isShown = true;
  }

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
  }
}
