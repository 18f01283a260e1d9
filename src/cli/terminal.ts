const QUIET_MS = 300;

/** Keeps users' text from steering the terminal. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\uFFFD');

export const print = (text: string): void => void process.stdout.write(`${printable(text)}\n`);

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
