import { rethrowAtCall } from '../../errors/call-site.js';
import { tagOf } from '../../values/copy-built-in.js';
import { isObject } from '../../values/records.js';

interface Result<Type> {
  readonly type: Type | 'incomplete';
  readonly value: unknown;
}

const INCOMPLETE = { type: 'incomplete', value: undefined } as const;

// All doubles share this count, so that calls of two dummies can be put in order.
let callsSoFar = 0;

export function isPromise(value: unknown): value is Promise<unknown> {
  return isObject(value) && tagOf(value) === 'Promise';
}

/** How one call ended, in the form that Jest's and vitest's matchers read. */
export class Outcome {
  readonly order = ++callsSoFar;
  result: Result<'return' | 'throw'> = INCOMPLETE;
  settled: Result<'fulfilled' | 'rejected'> = INCOMPLETE;

  /**
   * Runs the call and notes its result. Watching a promise marks it as handled, so with `mayChain` the caller gets a
   * chained one, whose rejection is still reported if nobody handles it.
   */
  watch(run: () => unknown, mayChain: boolean): unknown {
    let value: unknown;
    try {
      value = run();
    } catch (error) {
      this.result = { type: 'throw', value: error };
      this.settled = { type: 'rejected', value: error };
      throw error;
    }
    if (isPromise(value)) {
      const rethrow = mayChain ? rethrowAtCall() : undefined;
      const chained = value.then(
        (answer) => {
          this.settled = { type: 'fulfilled', value: answer };
          return answer;
        },
        (error: unknown) => {
          this.settled = { type: 'rejected', value: error };
          rethrow?.(error);
        },
      );
      if (mayChain) value = chained;
    } else this.settled = { type: 'fulfilled', value };
    this.result = { type: 'return', value };
    return value;
  }
}
