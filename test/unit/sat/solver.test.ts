import { expect, test } from 'vitest';
import { finish } from '../../../src/base/work.js';
import { CoreSearch } from '../../../src/sat/cores.js';
import { isNegated, literalOf, not, variableOf } from '../../../src/sat/literal.js';
import { Solver } from '../../../src/sat/solver.js';
import { dice } from '../../support/maps.js';

const VARIABLES = 11;

function randomFormula(seed) {
  const { between } = dice(seed);
  const literals = (count) => {
    const variables = new Set(Array.from({ length: count }, () => between(0, VARIABLES - 1)));
    return [...variables].map((variable) => (between(0, 1) ? not(literalOf(variable)) : literalOf(variable)));
  };
  const clauses = Array.from({ length: between(10, 45) }, () => literals(between(3, 4)));
  const charges = Array.from({ length: 8 }, () => ({
    literals: literals(between(1, 7)),
    free: between(0, 2),
    price: between(0, 9),
  }));
  const costOf = (holds) =>
    clauses.every((clause) => clause.some(holds))
      ? charges.reduce(
          (sum, { literals, free, price }) => sum + price * Math.max(0, literals.filter(holds).length - free),
          0,
        )
      : Infinity;
  return { clauses, charges, costOf };
}

test('cores find the least cost of random formulas, half of whose clauses arrive on demand', () => {
  const CEILING = 1000;
  let satisfiable = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { clauses, charges, costOf } = randomFormula(seed);
    let least = CEILING;
    for (let bits = 0; bits < 2 ** VARIABLES; bits++) {
      least = Math.min(
        least,
        costOf((literal) => Boolean((bits >> variableOf(literal)) & 1) !== isNegated(literal)),
      );
    }

    const solver = new Solver();
    for (let variable = 0; variable < VARIABLES; variable++) solver.addVariable();
    for (const clause of clauses.slice(clauses.length / 2)) solver.addClause(clause);
    const holds = (literal) => solver.holds(literal);
    let best = CEILING;
    const theory = () => {
      best = Math.min(best, costOf(holds));
      return clauses.filter((clause) => !clause.some(holds));
    };
    const cores = new CoreSearch(solver, theory, 0);
    for (const { literals, free, price } of charges) cores.charge(literals, free, price);
    finish(cores.run({ best: () => best, onBound: () => undefined, keepsTies: seed % 2 === 0 }));
    expect({ seed, best }).toEqual({ seed, best: least });
    satisfiable += Number(least < CEILING);
  }
  expect(satisfiable).toBeGreaterThan(200);
});

test('nine pigeons do not fit in eight holes, through restarts and forgetting', () => {
  const [pigeons, holes] = [9, 8];
  const others = (variable) =>
    [...Array(pigeons).keys()]
      .map((pigeon) => pigeon * holes + (variable % holes))
      .filter((other) => other !== variable);
  // That no two share a hole is left implicit.
  const solver = new Solver({
    variableCount: pigeons * holes,
    propagate(literal, assignment) {
      const absent = isNegated(literal) ? [] : others(variableOf(literal)).map((other) => not(literalOf(other)));
      const broken = absent.find((conclusion) => !assignment.imply(conclusion, literal));
      return broken === undefined ? undefined : [broken, not(literal)];
    },
  });
  for (let variable = 0; variable < pigeons * holes; variable++) solver.addVariable();
  const places = Array.from({ length: pigeons }, (_, pigeon) =>
    Array.from({ length: holes }, (_, hole) => literalOf(pigeon * holes + hole)),
  );
  for (const clause of places.slice(1)) solver.addClause(clause);
  expect(finish(solver.solve([], () => []))).toEqual({ kind: 'solved' });
  solver.addClause(places[0]);
  expect(finish(solver.solve([], () => []))).toEqual({ kind: 'refuted', core: [] });
});

test('a broken precondition is an error, and never a wrong answer', () => {
  const solver = new Solver();
  const known = solver.addVariable();
  expect(() => solver.addClause([known, literalOf(1)])).toThrow('no variable that was added');
  expect(() => solver.atLeast([literalOf(1)], 1)).toThrow('no variable that was added');
  for (const priority of [-1, 1, NaN]) expect(() => solver.addVariable(priority)).toThrow('priority');
  expect(() => finish(solver.solve([known], () => [[known]]))).toThrow('does not break');
});

test('variables and clauses can be added between two searches', () => {
  const solver = new Solver();
  const [a, b] = [solver.addVariable(), solver.addVariable()];
  solver.addClause([a, b]);
  expect(finish(solver.solve([not(a)], () => []))).toEqual({ kind: 'solved' });
  expect(solver.holds(b)).toBe(true);
  const c = solver.addVariable();
  solver.addClause([not(b), c]);
  const { kind, core } = finish(solver.solve([not(a), not(c)], () => []));
  expect([kind, core.toSorted()]).toEqual(['refuted', [not(a), not(c)]]);
});
