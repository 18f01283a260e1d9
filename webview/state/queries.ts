// Asks the worker for the details that the selection and the layers call for, and drops them when they no longer do.
import { effect } from '@preact/signals';
import type { Answer, Query, QueryKind } from '../../src/protocol/view.js';
import { receive, send } from '../host.js';
import { answers, selectedIndex, state } from './state.js';

const WANTED: { [K in QueryKind]: () => Query<K> | false } = {
  sideView() {
    const structure = selectedIndex.structure.value;
    return structure !== undefined && { kind: 'sideView', structure };
  },
  branch() {
    const branch = selectedIndex.branch.value;
    return branch !== undefined && { kind: 'branch', branch };
  },
  route() {
    const selection = state.selection.value;
    if (selection?.kind !== 'region' || !state.plan.value?.regions[selection.index]?.reached) return false;
    return { kind: 'route', region: selection.index, to: selection.point };
  },
  remedies() {
    const region = selectedIndex.region.value;
    const { required, reached } = (region !== undefined && state.plan.value?.regions[region]) || {};
    return region !== undefined && required === true && !reached && { kind: 'remedies', region };
  },
  buildPoints: () => state.layers.value.buildPoints && { kind: 'buildPoints' },
  candidates: () => state.layers.value.candidates && { kind: 'candidates' },
};

function keep<K extends QueryKind>(kind: K, answer?: Answer<K>): void {
  answers[kind].value = answer;
}

export function followQueries(): void {
  const asked = new Map<QueryKind, { id: number; text: string; search: unknown }>();
  let lastId = 0;

  effect(() => {
    // The record of the search comes with the end of the run, and only then are there answers.
    const search = state.search.value;
    for (const kind of Object.keys(WANTED) as QueryKind[]) {
      const query = search && WANTED[kind]();
      const text = JSON.stringify(query || null);
      const last = asked.get(kind);
      if (last?.text === text && last.search === search) continue;
      lastId++;
      asked.set(kind, { id: lastId, text, search });
      // Stepping from branch to branch would flicker through the plan.
      if (!query || kind !== 'branch') keep(kind);
      if (query && !state.isPlanStale.peek())
        send({ type: 'query', id: lastId, version: state.report.peek()!.version, query });
    }
  });
  receive('answer', ({ id, answer }) => {
    if (answer && asked.get(answer.kind)?.id === id) keep(answer.kind, answer);
    // The card would say for ever that it is looking.
    if (!answer && asked.get('remedies')?.id === id) keep('remedies', { kind: 'remedies', remedies: [] });
  });
}
