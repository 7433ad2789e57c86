import type { Callback } from '../../fluent/arguments.js';
import { getField, leavesIn, valueAt, withValueAt } from '../../values/records.js';
import { contractError } from './contract-error.js';

/**
 * Puts the caller's functions back into parsed arguments. Zod wraps each one, which would stop a service from
 * recognising a listener that it was given before.
 */
export function withOwnFunctions(parsed: unknown[], given: readonly unknown[]): unknown[] {
  return mapFunctions(parsed, (wrapper, path) => {
    const own = valueAt(given, path);
    return typeof own === 'function' ? own : wrapper;
  }) as unknown[];
}

/** Wraps each generated function within an answer, so that Zod's error for bad arguments becomes `CONTRACT_BROKEN`. */
export function withContractErrors(answer: unknown, member: string): unknown {
  return mapFunctions(answer, (fake, path) => (...args: unknown[]): unknown => {
    const fail = (cause: unknown): never => {
      const issues = getField(cause, 'issues');
      if (!Array.isArray(issues)) throw cause;
      const problem = `breaks the contract (${String(getField(issues[0], 'message'))}); correct the caller or the contract`;
      throw contractError({ name: [member, ...path].join('.'), args }, problem, { path: [], cause });
    };
    try {
      const result = fake(...args);
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (cause) {
      return fail(cause);
    }
  });
}

function mapFunctions(value: unknown, map: (original: Callback, path: readonly string[]) => unknown): unknown {
  return leavesIn(value, (leaf) => typeof leaf === 'function').reduce((whole, { path, leaf }) => {
    const mapped = map(leaf as Callback, path);
    return mapped === leaf ? whole : withValueAt(whole, path, mapped);
  }, value);
}
