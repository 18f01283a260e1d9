export { importMap, type ImportedMap } from './import/import-map.js';
export type { ImportOptions } from './import/options.js';
export { MapError, type Diagnostic as Problem } from './map/diagnostics.js';
export { RampwrightError } from './base/errors.js';
export type { HeightMap } from './map/height-map.js';
export { parseMap } from './map/parse.js';
export { synthesize } from './plan/pipeline.js';
export { tradeOff } from './plan/trade-off.js';
export type { Plan, PlanRegion, PlanStructure, Progress, SynthesisOptions, TradeOffOptions } from './model/plan.js';
export { type Verdict, verifyPlan } from './verify/verify.js';

// Our types and valibot's name these, and must compile with neither the DOM's nor Node's. They merge with either.
declare global {
  interface AbortSignal {
    readonly aborted: boolean;
  }
  interface Blob {
    readonly size: number;
    readonly type: string;
  }
  interface File extends Blob {
    readonly name: string;
  }
}
