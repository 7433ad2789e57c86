import { FakeError } from '../errors/fake-error.js';
import type { Path } from '../values/path.js';
import { isObject, isPlainObject } from '../values/records.js';
import { asNestedBuilder } from './nested-builder.js';
import { Reference } from './reference.js';

/** A builder or a reference, which stands for a value that is made for each item. */
export interface Source {
  readonly path: readonly string[];
  readonly source: unknown;
}

/** The builders and references in `value`, through arrays and plain objects. */
export function sourcesIn(value: unknown): Source[] {
  const found: Source[] = [];
  const above: unknown[] = [];
  const path: string[] = [];
  const visit = (part: unknown): void => {
    if (Array.isArray(part) || isPlainObject(part)) {
      if (above.includes(part)) return;
      above.push(part);
      for (const [key, member] of Object.entries(part)) {
        path.push(key);
        visit(member);
        path.pop();
      }
      above.pop();
    } else if (part instanceof Reference || asNestedBuilder(part)) found.push({ path: [...path], source: part });
  };
  visit(value);
  return found;
}

/** A dataset orders its parts, and a chain shares out sequence numbers, before any function or rule has run. */
export function refuseSources(value: unknown, giver: string, path: Path): void {
  const first = isObject(value) ? sourcesIn(value)[0] : undefined;
  if (!first) return;
  const what = first.source instanceof Reference ? String(first.source) : 'a builder inside a list or an object';
  throw new FakeError('INVALID_ARGUMENT', `${giver} cannot give ${what}; pass it to assign as the value itself`, {
    path: [...path, ...first.path],
  });
}
