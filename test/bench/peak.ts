// On Linux `maxRSS` starts from the parent's size, so the kernel's own figure is read there.
const REPORT = `
import { existsSync, readFileSync } from 'node:fs';
const STATUS = '/proc/self/status';
const peak = () =>
  existsSync(STATUS) ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(STATUS, 'utf8'))[1] : process.resourceUsage().maxRSS;
process.on('exit', () => console.error('peak ' + peak()));`;

/** For `node --import`: prints "peak" and the process's peak memory in kB, at its exit. */
export const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(REPORT)}`;
