import type { Expectation } from '../map/schema.js';
import type { Plan } from '../model/plan.js';

export interface Mismatch {
  key: keyof Expectation;
  expected: string | number;
  actual: string | number;
}

export const expectationOf = ({ status, regions, blocks }: Plan): Required<Expectation> => ({
  status,
  regions: regions.length,
  blocks,
});

/** Each way in which the plan differs from a map's `expect`. */
export function checkExpectation(expect: Expectation, plan: Plan): Mismatch[] {
  const actual = expectationOf(plan);
  return (Object.keys(actual) as (keyof Expectation)[]).flatMap((key) => {
    const expected = expect[key];
    return expected === undefined || expected === actual[key] ? [] : [{ key, expected, actual: actual[key] }];
  });
}
