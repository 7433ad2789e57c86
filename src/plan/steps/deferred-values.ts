import { FakeError } from '../../errors/fake-error.js';
import type { Path } from '../../values/path.js';
import { isObject, leavesIn } from '../../values/records.js';
import { asNestedBuilder } from './nested-builder.js';
import { Reference } from './reference.js';

/** A builder or a reference, which stands for a value that is made for each item. */
export interface DeferredValue {
  readonly path: readonly string[];
  readonly source: unknown;
}

/** The builders and references in `value`, through arrays and plain objects. */
export function deferredValuesIn(value: unknown): DeferredValue[] {
  const isSource = (leaf: unknown): boolean => leaf instanceof Reference || asNestedBuilder(leaf) !== undefined;
  return leavesIn(value, isSource).map(({ path, leaf }) => ({ path, source: leaf }));
}

/**
 * Throws if a function or rule returned a reference, or a builder inside a container. Those must be known before
 * generation starts, when a dataset orders its parts and a chain allots sequence numbers.
 */
export function refuseDeferredValues(value: unknown, giver: string, path: Path): void {
  const first = isObject(value) ? deferredValuesIn(value)[0] : undefined;
  if (!first) return;
  const what = first.source instanceof Reference ? String(first.source) : 'a builder inside a list or an object';
  throw new FakeError('INVALID_ARGUMENT', `${giver} cannot give ${what}; pass it to assign as the value itself`, {
    path: [...path, ...first.path],
  });
}
