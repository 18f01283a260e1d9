/** A long computation that pauses now and then, so that its driver can watch the clock. */
export type Work<T> = Generator<void, T, void>;

/** Runs the work to its end without a pause. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

const CELLS_BETWEEN_PAUSES = 100_000;

/** Visits the rows of a grid in order. The hot loop stays in a plain function, which V8 optimises better. */
export function* eachRow(rows: number, columns: number, visit: (row: number) => void): Work<void> {
  const rowsBetweenPauses = Math.ceil(CELLS_BETWEEN_PAUSES / columns);
  for (let row = 0; row < rows; row++) {
    visit(row);
    if ((row + 1) % rowsBetweenPauses === 0) yield;
  }
}

/** The same cell by cell, for when one row may be too much. `effort` is the most that a cell takes, in plain cells. */
export function eachCell(count: number, effort: number, visit: (cell: number) => void): Work<void> {
  const run = Math.ceil(CELLS_BETWEEN_PAUSES / effort);
  return eachRow(Math.ceil(count / run), CELLS_BETWEEN_PAUSES, (index) => {
    for (let cell = index * run, end = Math.min(count, cell + run); cell < end; cell++) visit(cell);
  });
}

/** Runs the work until it ends or has paused so often, which is the same on every run. Says whether it ended. */
export function* forAtMost(pauses: number, work: Work<void>): Work<boolean> {
  for (let paused = 0; paused < pauses; paused++) {
    if (work.next().done) return true;
    yield;
  }
  return false;
}

/** Work that calls itself by yielding the call, and is sent its result. */
export type Recursion<T> = Generator<Recursion<T> | void, T, T>;

/** Runs it on a stack of its own, since it may nest deeper than the call stack allows. */
export function* unwound<T>(first: Recursion<T>): Work<T> {
  const stack = [first];
  let result = undefined as T;
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next(result);
    if (step.done) {
      stack.pop();
      result = step.value;
    } else if (step.value) stack.push(step.value);
    else yield;
  }
  return result;
}

/** The same work, with only one of so many pauses. */
export function* batched(pauses: number, work: Work<void>): Work<void> {
  for (let paused = 1; !work.next().done; paused++) if (paused % pauses === 0) yield;
}

/** Runs work, and after each pause hears whether to go on. */
export function* asLongAs(isWanted: () => boolean, work: Work<void>): Work<void> {
  while (!work.next().done && isWanted()) yield;
}
