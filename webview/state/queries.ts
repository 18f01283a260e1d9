// Asks the worker for the details that the selection and the layers call for, and drops them when they no longer do.
import type { Answer, Query, QueryKind } from '../../src/protocol/view.js';
import { receive, send } from '../host.js';
import { selectedIndex, store, type State } from './state.js';

const KEYS = ['selection', 'layers', 'plan', 'search', 'isPlanStale'] as const;

const WANTED: { [K in QueryKind]: (state: Pick<State, (typeof KEYS)[number]>) => Query<K> | false } = {
  sideView: ({ selection }) => selection?.kind === 'structure' && { kind: 'sideView', structure: selection.index },
  branch: ({ selection }) => selection?.kind === 'branch' && { kind: 'branch', branch: selection.index },
  route: ({ selection, plan }) => {
    const region = plan?.regions[selectedIndex(selection, 'region') ?? -1];
    return (
      selection?.kind === 'region' && !!region?.reached && { kind: 'route', region: region.id, to: selection.point }
    );
  },
  buildPoints: ({ layers }) => layers.buildPoints && { kind: 'buildPoints' },
  candidates: ({ layers }) => layers.candidates && { kind: 'candidates' },
};

export function followQueries(): void {
  const asked = new Map<QueryKind, { id: number; text: string; search: unknown }>();
  let lastId = 0;
  const keep = (kind: QueryKind, answer?: Answer) => store.update({ [kind]: answer });

  store.watch(KEYS, (state) => {
    for (const kind of Object.keys(WANTED) as QueryKind[]) {
      // The record of the search comes with the end of the run, and only then are there answers.
      const query = state.search && WANTED[kind](state);
      const text = JSON.stringify(query || null);
      const last = asked.get(kind);
      if (last?.text === text && last.search === state.search) continue;
      asked.set(kind, { id: ++lastId, text, search: state.search });
      // Stepping from branch to branch would flicker through the plan.
      if (!query || kind !== 'branch') keep(kind);
      if (query && !state.isPlanStale) send({ type: 'query', id: lastId, version: store.state.report!.version, query });
    }
  });
  receive('answer', ({ id, answer }) => answer && asked.get(answer.kind)?.id === id && keep(answer.kind, answer));
}
