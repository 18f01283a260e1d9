const areSame = (a: unknown[], b: unknown[]) => a.length === b.length && a.every((x, i) => x === b[i]);

/** Calls `compute` again only when an argument is no longer the same object. For inputs that are not signals. */
export function memo<A extends unknown[], R>(compute: (...inputs: A) => R): (...inputs: A) => R {
  let last: { inputs: A; result: R } | undefined;
  return (...inputs) => {
    if (!last || !areSame(inputs, last.inputs)) last = { inputs, result: compute(...inputs) };
    return last.result;
  };
}
