// The baseline: flow between regions, clique rows for conflicts, and splits cut as they turn up.
import loadHighs from 'highs';
import { Layout } from '../../src/search/fragment-graph.js';
import { blocksOf } from '../../src/search/problem.js';

const sum = (terms) => terms.join(' + ') || '0 x0';
const built = (edge) => `x${edge}`;

/** Maximal cliques that together hold every conflicting pair. */
function cliqueRows({ edges, ground }) {
  const [APART, OPEN, COVERED] = [0, 1, 2];
  const pairs = edges.map((_, edge) => {
    const row = new Uint8Array(edges.length);
    for (const other of ground.conflictsOf(edge)) row[other] = OPEN;
    return row;
  });
  const rows = [];
  for (const [edge, row] of pairs.entries()) {
    const others = ground.conflictsOf(edge).toSorted((a, b) => a - b);
    for (const second of others) {
      if (row[second] !== OPEN) continue;
      const clique = [edge, second];
      for (const other of others) if (clique.every((member) => pairs[other][member] !== APART)) clique.push(other);
      for (const a of clique) for (const b of clique) if (a !== b) pairs[a][b] = COVERED;
      rows.push(`${sum(clique.map(built))} <= 1`);
    }
  }
  return rows;
}

/** One unit flows from home to each target, along a tree of directed links. */
function flowRows({ regionCount, edges, home, targets, ground }) {
  const wanted = new Set(targets.map(({ region }) => region).filter((region) => region !== home.region));
  const between = new Map();
  const neighbours = Array.from({ length: regionCount }, () => new Set());
  edges.forEach(({ from, to }, edge) => {
    const key = `${Math.min(from, to)}_${Math.max(from, to)}`;
    between.set(key, [...(between.get(key) ?? []), edge]);
    neighbours[from].add(to);
    neighbours[to].add(from);
  });
  const rows = [...between].flatMap(([key, group]) => {
    const back = key.split('_').reverse().join('_');
    const capacities = [key, back].map((arc) => `f${arc} - ${wanted.size} z${arc} <= 0`);
    return [`${sum(group.map(built))} - z${key} - z${back} >= 0`, ...capacities];
  });
  for (const [region, others] of neighbours.entries()) {
    if (region === home.region) continue;
    const demand = wanted.has(region) ? 1 : 0;
    rows.push(`${sum([...others].map((other) => `f${other}_${region} - f${region}_${other}`))} = ${demand}`);
    rows.push(`${sum([...others].map((other) => `z${other}_${region}`))} >= ${demand}`);
  }
  const covering = [home, ...targets].flatMap(({ spot }) => (spot === undefined ? [] : ground.edgesOver(spot)));
  return [...rows, ...covering.map((edge) => `${built(edge)} = 0`)];
}

/** For each unlinked group of pieces: a wall goes, or what it holds stops counting, or an edge crosses into it. */
function splitRows(layout) {
  const { problem, ends } = layout;
  const demands = [problem.home, ...problem.targets].flatMap((target) =>
    layout.nodesOf(target).map((node) => ({ ...target, node })),
  );
  const needed = [...ends, ...demands.map(({ node }) => node)];
  const groups = [...new Set(needed.map((node) => layout.groupOf(node)))];
  const isShared = (region) =>
    new Set(needed.filter((node) => layout.regionOf(node) === region).map((node) => layout.groupOf(node))).size > 1;
  const shared = new Set([...layout.walls.keys()].filter(isShared));
  const owner = new Map(needed.map((node) => [layout.regionOf(node), layout.groupOf(node)]));
  const groupAt = (region, spot) => {
    const node = layout.nodeAt(region, spot);
    return !shared.has(region) ? owner.get(region) : node < 0 ? undefined : layout.groupOf(node);
  };
  const reasonToLink = (group) => {
    const own = demands.filter(({ node }) => layout.groupOf(node) === group);
    if (own.some(({ region, spot }) => spot !== undefined || !shared.has(region))) return { kept: [], added: [] };
    const anchored = ends.findIndex((node) => layout.groupOf(node) === group);
    if (anchored >= 0) return { kept: [layout.built[anchored >> 1]], added: [] };
    return { kept: [], added: layout.partsOf(own[0].region).refuge(layout.pieceOf(own[0].node), () => true).buriers };
  };
  const reasons = groups.map(reasonToLink);
  const weight = ({ kept, added }) => kept.length + added.length;

  return (groups.length > 1 ? groups : []).map((group, index) => {
    const [other] = reasons.filter((_, i) => i !== index).sort((a, b) => weight(a) - weight(b));
    const walls = needed
      .filter((node) => layout.groupOf(node) === group && shared.has(layout.regionOf(node)))
      .flatMap((node) => {
        const region = layout.regionOf(node);
        return layout.walls.get(region).filter((wall) => layout.partsOf(region).borders(layout.pieceOf(node), wall));
      });
    const crossing = [...problem.edges.keys()].filter((edge) => {
      const { from, to, anchors } = problem.edges[edge];
      return (groupAt(from, anchors[0]) === group) !== (groupAt(to, anchors[1]) === group);
    });
    const kept = [...new Set([...walls, ...reasons[index].kept, ...other.kept])];
    const ruledOut = new Set(kept.flatMap((edge) => problem.ground.conflictsOf(edge)));
    const added = new Set([...crossing, ...reasons[index].added, ...other.added].filter((edge) => !ruledOut.has(edge)));
    return `${[...[...added].map((edge) => `+ ${built(edge)}`), ...kept.map((edge) => `- ${built(edge)}`)].join(' ') || '0 x0'} >= ${1 - kept.length}`;
  });
}

let loading;

/** `status` is optimal, infeasible or unknown. It looks for no partial plan. */
export async function solveByMilp(problem, seconds) {
  const highs = await (loading ??= loadHighs());
  const deadline = performance.now() + 1000 * seconds;
  const objective = sum(problem.edges.map(({ blocks }, edge) => `${blocks} ${built(edge)}`));
  const rows = [...flowRows(problem), ...cliqueRows(problem)];
  const binaries = problem.edges.map((_, edge) => built(edge)).join(' ');
  while (performance.now() < deadline) {
    const model = `Minimize\n obj: ${objective}\nSubject To\n${rows.map((row, i) => ` r${i}: ${row}`).join('\n')}\nBinary\n ${binaries}\nEnd`;
    const options = {
      time_limit: Math.max(0.001, (deadline - performance.now()) / 1000),
      mip_rel_gap: 0,
      mip_abs_gap: 0.99,
    };
    const { Status, Columns } = highs.solve(model, options);
    if (Status === 'Infeasible') return { status: 'infeasible' };
    if (Status !== 'Optimal') break;
    const chosen = [...problem.edges.keys()].filter((edge) => Columns[built(edge)].Primal > 0.5);
    const cuts = splitRows(new Layout(problem, chosen));
    if (cuts.length === 0) return { status: 'optimal', blocks: blocksOf(problem, chosen) };
    rows.push(...cuts);
  }
  return { status: 'unknown' };
}
