import { spawnSync } from 'node:child_process';

// On Linux `maxRSS` starts from the parent's size, so the kernel's own figure is read there.
const REPORT = `
import { existsSync, readFileSync } from 'node:fs';
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;
process.on('exit', () => console.error('peak ' + peak()));`;

/** For `node --import`: prints "peak" and the process's peak memory in kB, at its exit. */
export const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(REPORT)}`;

/** Runs Node, and gives its time, and its peak memory if that is reported. */
export function node(args) {
  const began = performance.now();
  const result = spawnSync(process.execPath, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  return {
    ...result,
    ms: performance.now() - began,
    megabytes: Math.round(Number(/peak (\d+)/.exec(result.stderr)?.[1]) / 1024),
  };
}
