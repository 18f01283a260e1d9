// The baseline: flow between regions, clique rows for conflicts, and splits cut as they turn up.
// It asks the same questions of geometry as the search does, so it checks the search and not the geometry.
import loadHighs from 'highs';
import { FragmentGraph } from '../../src/search/fragment-graph.js';
import { blocksOf } from '../../src/search/problem.js';

const sum = (terms) => terms.join(' + ') || '0 x0';
const built = (candidate) => `x${candidate}`;

/** Maximal cliques that together hold every conflicting pair. */
function cliqueRows({ candidates, obstruction }) {
  const [APART, OPEN, COVERED] = [0, 1, 2];
  const pairs = candidates.map((_, candidate) => {
    const row = new Uint8Array(candidates.length);
    for (const other of obstruction.collisionsOf(candidate)) row[other] = OPEN;
    return row;
  });
  const rows = [];
  for (const [candidate, row] of pairs.entries()) {
    const others = obstruction.collisionsOf(candidate).toSorted((a, b) => a - b);
    for (const second of others) {
      if (row[second] !== OPEN) continue;
      const clique = [candidate, second];
      for (const other of others) if (clique.every((member) => pairs[other][member] !== APART)) clique.push(other);
      for (const a of clique) for (const b of clique) if (a !== b) pairs[a][b] = COVERED;
      rows.push(`${sum(clique.map(built))} <= 1`);
    }
  }
  return rows;
}

/** One unit flows from home to each target, along a tree of directed links. */
function flowRows({ regionCount, candidates, home, targets, obstruction }) {
  const wanted = new Set(targets.map(({ region }) => region).filter((region) => region !== home.region));
  const between = new Map();
  const neighbours = Array.from({ length: regionCount }, () => new Set());
  candidates.forEach(({ from, to }, candidate) => {
    const key = `${Math.min(from, to)}_${Math.max(from, to)}`;
    between.set(key, [...(between.get(key) ?? []), candidate]);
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
  const covering = [home, ...targets].flatMap(({ patch }) =>
    patch === undefined ? [] : obstruction.candidatesOver(patch),
  );
  return [...rows, ...covering.map((candidate) => `${built(candidate)} = 0`)];
}

/** For each unlinked group of fragments: what encloses it goes, or it stops counting, or a candidate leads in. */
function splitRows(graph) {
  const { problem, anchored: ends } = graph;
  const demands = [problem.home, ...problem.targets].flatMap((target) =>
    graph.verticesOf(target).map((vertex) => ({ ...target, vertex })),
  );
  const needed = [...ends, ...demands.map(({ vertex }) => vertex)];
  const groups = [...new Set(needed.map((vertex) => graph.groupOf(vertex)))];
  const isShared = (region) =>
    new Set(needed.filter((vertex) => graph.regionOf(vertex) === region).map((vertex) => graph.groupOf(vertex))).size >
    1;
  const shared = new Set([...graph.standingOn.keys()].filter(isShared));
  const owner = new Map(needed.map((vertex) => [graph.regionOf(vertex), graph.groupOf(vertex)]));
  const groupAt = (region, patch) => {
    const vertex = graph.vertexAt(region, patch);
    return !shared.has(region) ? owner.get(region) : vertex < 0 ? undefined : graph.groupOf(vertex);
  };
  const reasonToLink = (group) => {
    const own = demands.filter(({ vertex }) => graph.groupOf(vertex) === group);
    if (own.some(({ region, patch }) => patch !== undefined || !shared.has(region))) return { kept: [], added: [] };
    const anchored = ends.findIndex((vertex) => graph.groupOf(vertex) === group);
    if (anchored >= 0) return { kept: [graph.built[anchored >> 1]], added: [] };
    return {
      kept: [],
      added: problem.obstruction.keptPatch(
        graph.fragmentsOf(own[0].region),
        graph.fragmentOf(own[0].vertex),
        () => true,
      ).buriers,
    };
  };
  const reasons = groups.map(reasonToLink);
  const weight = ({ kept, added }) => kept.length + added.length;

  return (groups.length > 1 ? groups : []).map((group, index) => {
    const [other] = reasons.filter((_, i) => i !== index).sort((a, b) => weight(a) - weight(b));
    const standing = needed
      .filter((vertex) => graph.groupOf(vertex) === group && shared.has(graph.regionOf(vertex)))
      .flatMap((vertex) => graph.standingAround(vertex));
    const crossing = [...problem.candidates.keys()].filter((candidate) => {
      const { from, to, anchors } = problem.candidates[candidate];
      return (groupAt(from, anchors[0]) === group) !== (groupAt(to, anchors[1]) === group);
    });
    const kept = [...new Set([...standing, ...reasons[index].kept, ...other.kept])];
    const ruledOut = new Set(kept.flatMap((candidate) => problem.obstruction.collisionsOf(candidate)));
    const added = new Set(
      [...crossing, ...reasons[index].added, ...other.added].filter((candidate) => !ruledOut.has(candidate)),
    );
    return `${[...[...added].map((candidate) => `+ ${built(candidate)}`), ...kept.map((candidate) => `- ${built(candidate)}`)].join(' ') || '0 x0'} >= ${1 - kept.length}`;
  });
}

let loading;

/** `status` is optimal, infeasible or unknown. It looks for no partial plan. */
export async function solveByMilp(problem, seconds) {
  const highs = await (loading ??= loadHighs());
  const deadline = performance.now() + 1000 * seconds;
  const objective = sum(problem.candidates.map(({ blocks }, candidate) => `${blocks} ${built(candidate)}`));
  const rows = [...flowRows(problem), ...cliqueRows(problem)];
  const binaries = problem.candidates.map((_, candidate) => built(candidate)).join(' ');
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
    const chosen = [...problem.candidates.keys()].filter((candidate) => Columns[built(candidate)].Primal > 0.5);
    const cuts = splitRows(new FragmentGraph(problem, chosen));
    if (cuts.length === 0) return { status: 'optimal', blocks: blocksOf(problem, chosen) };
    rows.push(...cuts);
  }
  return { status: 'unknown' };
}
