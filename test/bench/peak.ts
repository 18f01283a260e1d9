/** For `node --import`: prints the peak memory, in kB, on standard error at exit. */
export const REPORT_PEAK = `data:text/javascript,process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))`;
