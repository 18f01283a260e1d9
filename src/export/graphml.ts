import { MultiUndirectedGraph } from 'graphology';
import { inlineJson } from '../map/write.js';
import { isCrossing, regionsJoinedBy, totalOf } from '../model/pieces.js';
import { regionName } from '../plan/explain/region-names.js';
import { isSkipped } from '../plan/explain/terms.js';
import { type Subject, textFile, type Writer } from './formats.js';
import { stableName } from './stable-names.js';
import { element, xmlDocument } from './xml.js';

/** Each attribute's GraphML type. */
const KEYS = {
  graph: {
    name: 'string',
    unit: 'string',
    status: 'string',
    blocks: 'int',
    scope: 'string',
    latticeBound: 'int',
    settings: 'string',
  },
  node: {
    label: 'string',
    x: 'double',
    y: 'double',
    z: 'double',
    area: 'double',
    home: 'boolean',
    required: 'boolean',
    reached: 'boolean',
    why: 'string',
    skipped: 'boolean',
    wouldTake: 'int',
    displayName: 'string',
  },
  edge: {
    built: 'boolean',
    structure: 'int',
    blocks: 'int',
    candidates: 'int',
    crossing: 'boolean',
    existing: 'boolean',
  },
} as const;
const VERSION_2_KEYS = ['scope', 'latticeBound', 'crossing', 'skipped', 'wouldTake', 'existing'];

type Scope = keyof typeof KEYS;
type Values<S extends Scope> = { -readonly [Key in keyof (typeof KEYS)[S]]?: string | number | boolean };

/** An edge for each structure, and one for each other pair of regions that a candidate could join. */
function regionGraph({ plan, terrain, candidates, title }: Subject) {
  const { unit, status, scope, latticeBound } = plan;
  const graph = new MultiUndirectedGraph<Values<'node'>, Values<'edge'>, Values<'graph'>>();
  const settings = plan.settings && inlineJson(plan.settings);
  const isVersion2 = terrain.map.version >= 2;
  graph.replaceAttributes({ name: title, unit, status, blocks: plan.blocks, scope, latticeBound, settings });
  for (const region of plan.regions) {
    const { id, point, height, area, required, reached, why, wouldTake } = region;
    const place = { x: point[0], y: point[1], z: height, area };
    graph.addNode(id, {
      label: stableName(plan, id),
      ...place,
      home: id === plan.home?.region,
      required,
      reached,
      why,
      ...(isVersion2 && { skipped: isSkipped(region), wouldTake: wouldTake && totalOf(wouldTake) }),
      displayName: regionName(plan, id),
    });
  }
  for (const [index, structure] of plan.structures.entries()) {
    const [from, to] = regionsJoinedBy(structure);
    graph.addEdge(from, to, { built: true, structure: index + 1, blocks: structure.blocks, candidates: 0 });
  }
  for (const { from, to, blocks } of candidates) {
    if (!graph.hasEdge(from, to)) graph.addEdge(from, to, { built: false, blocks, candidates: 0 });
    graph.forEachEdge(from, to, (_, edge) => {
      edge.candidates = Number(edge.candidates) + 1;
      if (!edge.built) edge.blocks = Math.min(Number(edge.blocks), blocks);
    });
  }
  if (!isVersion2) return graph;
  graph.forEachEdge((_, edge) => {
    edge.crossing = isCrossing({ blocks: Number(edge.blocks) });
    edge.existing = plan.structures[Number(edge.structure) - 1]?.existing === true;
  });
  return graph;
}

const dataOf = <S extends Scope>(scope: S, values: Values<S>) =>
  Object.entries(values).map(
    ([name, value]) => value !== undefined && element('data', { key: `${scope}_${name}` }, String(value)),
  );

export const write: Writer = (subject) => {
  const graph = regionGraph(subject);
  const keys = Object.entries(KEYS).map(([scope, types]) =>
    Object.entries(types)
      .filter(([name]) => subject.terrain.map.version >= 2 || !VERSION_2_KEYS.includes(name))
      .map(([name, type]) =>
        element('key', { id: `${scope}_${name}`, for: scope, 'attr.name': name, 'attr.type': type }),
      ),
  );
  const body = element(
    'graph',
    { id: 'regions', edgedefault: 'undirected' },
    dataOf('graph', graph.getAttributes()),
    graph.mapNodes((id, values) => element('node', { id }, dataOf('node', values))),
    // graphology's own edge keys differ from run to run.
    [...graph.edgeEntries()].map(({ source, target, attributes }, index) =>
      element('edge', { id: `e${index}`, source, target }, dataOf('edge', attributes)),
    ),
  );
  return textFile(xmlDocument(element('graphml', { xmlns: 'http://graphml.graphdrawing.org/xmlns' }, keys, body)));
};
