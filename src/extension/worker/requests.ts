import { RampwrightError } from '../../base/errors.js';
import { editMap } from '../../map/edit.js';
import type { Analysis } from '../../plan/pipeline.js';
import type { Request, RequestKind, Requests } from '../../protocol/worker.js';
import { answerQuery } from '../scene/query.js';
import { expectLineOf } from './expect-line.js';
import type { Job } from './job.js';
import { cellAtOffset } from './places.js';
import type { Tracer } from './tracer.js';

async function analysisOf(job: Job | undefined): Promise<Analysis> {
  await job?.ended;
  if (!job?.analysis) throw new RampwrightError('This map has no plan yet.');
  return job.analysis;
}

export async function answer(
  request: Request,
  text: string,
  job: Job | undefined,
  tracer: Tracer,
): Promise<Requests[RequestKind]['answer']> {
  switch (request.kind) {
    case 'expectLine':
      return expectLineOf(text);
    case 'cell':
      return job?.outline && job.terrain && cellAtOffset(text, job.outline, job.terrain, request.ask);
    case 'edit':
      return editMap(text, request.ask);
    case 'export':
      return (await import('../../export/export-plan.js')).exportPlan(await analysisOf(job), request.ask);
    case 'query':
      return answerQuery(await analysisOf(job), request.ask);
    case 'step':
      return tracer.planAt(request.ask);
  }
}
