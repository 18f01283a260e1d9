/**
 * The first value of a field that will hold fractions in a hot loop. If the field began as 0, V8 would change the
 * object's shape at the first fraction, and throw away the code that it had compiled.
 */
export const UNSET = NaN;
