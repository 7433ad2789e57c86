import { FakeError, messageOf } from '../../errors/fake-error.js';
import { once } from '../../values/memoize.js';
import { show } from '../../values/show.js';
import { isSchema, type Schema } from './definition.js';

/** Reads an object's shape once, so that a getter's fresh schema keeps one identity. */
export function fieldsOf(shape: () => object): () => ReadonlyMap<string, Schema> {
  return once(() => {
    const entries = runGetter('a getter of a Zod object', () => Object.entries(shape()));
    return new Map(entries.map(([key, field]) => [key, expectSchema(field, `the field ${show(key)}`)]));
  });
}

const results = new WeakMap<object, Schema>();

/**
 * Resolves a `z.lazy`. The cache is keyed by the getter, because `describe` copies a lazy schema, and fresh copies
 * would recurse forever.
 */
export function resolveLazy(getter: () => unknown, resolve = getter): Schema {
  let result = results.get(getter);
  if (!result) results.set(getter, (result = expectSchema(runGetter('z.lazy', resolve), 'the result of z.lazy')));
  return result;
}

export function expectSchema(value: unknown, place: string): Schema {
  if (isSchema(value)) return value;
  const remedy = typeof value === 'function' ? 'call it, as in z.string()' : 'look for a circular import';
  throw new FakeError('INVALID_SCHEMA', `${place} is ${show(value)}, not a Zod schema; ${remedy}`);
}

function runGetter<Result>(place: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    throw new FakeError('INVALID_SCHEMA', `${place} threw "${messageOf(cause)}"; make it return a schema`, { cause });
  }
}
