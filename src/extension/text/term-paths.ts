import type { JsonPath } from '../../base/json-path.js';
import type { TermPlace } from '../../protocol/worker.js';

export const TERM_PATHS: Record<TermPlace['key'], JsonPath> = {
  built: ['built'],
  keepClear: ['keepClear'],
  labels: ['labels'],
  skip: ['goal', 'skip'],
  stock: ['goal', 'stock'],
};
