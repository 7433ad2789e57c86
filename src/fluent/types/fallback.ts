import type { Seen } from './assigned-values.js';

/**
 * Parameters that never match `Args` in number. The compiler drops a signature that ends in them, so an error does not
 * list it as an overload.
 */
export type Miscounted<Args extends unknown[]> = Args extends [unknown, ...infer Fewer]
  ? Fewer
  : Args extends []
    ? [never] | Seen<Args>
    : [];

type AnyFunction = (...args: never) => unknown;

/**
 * Repeats the last signature of `Own` for `Parameters` and `ReturnType`, which read the last one with `Erased` as
 * `unknown`. In a call `Erased` is `never`, and nothing matches.
 */
type Repeated<Own extends AnyFunction> = <Args extends unknown[], Erased = never>(
  ...args: [Erased] extends [never] ? Miscounted<Args> : Parameters<Erased & Own>
) => ReturnType<Erased & Own>;

/**
 * A function that tries `Fallback` after its own signatures. It cannot come first, since the first signature that is
 * tried fixes the type of a generic argument such as `new Set()`.
 */
export type WithFallback<Own extends AnyFunction, Fallback> = Own & Fallback & Repeated<Own>;
