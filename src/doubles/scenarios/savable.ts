import { FakeError } from '../../errors/fake-error.js';
import { LIMITS } from '../../errors/limits.js';
import { DatasetBuilder } from '../../fluent/dataset.js';
import { asNestedBuilder } from '../../plan/steps/step.js';
import { tagOf } from '../../values/copy-built-in.js';
import { isIndex } from '../../values/path.js';
import { isObject, isPlainObject } from '../../values/records.js';
import { classNameOf, fieldNamesOf } from '../calls/contents.js';
import { BUILT_INS } from './table.js';

const AS_DATA = 'save plain data, and make the instance after loading';

/**
 * Throws for any value that would not load back unchanged. devalue would silently drop a subclass, or a field on an
 * array.
 */
export function checkSavable(data: unknown): void {
  const seen = new Set<object>();
  const path: string[] = [];
  const refuse = (problem: string): FakeError =>
    new FakeError('INVALID_ARGUMENT', `a scenario cannot hold ${problem}`, { path });

  function visit(value: unknown): void {
    if (typeof value === 'function' || typeof value === 'symbol') throw refuse(`a ${typeof value}; leave it out`);
    if (!isObject(value) || seen.has(value)) return;
    seen.add(value);
    const problem = unbuiltRemedy(value) ?? problemWith(value);
    if (problem) throw refuse(problem);
    if (path.length > LIMITS.depth * 4) {
      path.length = 1;
      throw refuse(`objects nested more than ${LIMITS.depth * 4} deep; link them by id`);
    }
    for (const [key, part] of partsOf(value)) {
      path.push(key);
      visit(part);
      path.pop();
    }
  }

  if (!isObject(data)) throw refuse(`${String(data)} alone; give it a built dataset, or another object or array`);
  visit(data);
}

/** For a builder or a promise given in place of data, returns the words that name the mistake and its remedy. */
export function unbuiltRemedy(value: unknown): string | undefined {
  if (asNestedBuilder(value) || value instanceof DatasetBuilder) return 'a builder; call its build() first';
  return isObject(value) && tagOf(value) === 'Promise' ? 'a promise; await it first' : undefined;
}

function problemWith(value: object): string | undefined {
  const tag = tagOf(value);
  const keys = fieldNamesOf(value);
  if (isPlainObject(value) && tag === 'Object') {
    if (keys.includes('__proto__')) return 'the key "__proto__"; use a Map for such keys';
    if (Object.keys(Object.getPrototypeOf(value) ?? {}).length > 0) return 'inherited fields; copy them to the object';
  } else {
    const name = classNameOf(value);
    if (name === 'Buffer') return 'a Buffer; save new Uint8Array(buffer)';
    if (name !== tag || (tag !== 'Array' && !BUILT_INS.includes(tag))) return `an instance of ${name}; ${AS_DATA}`;
    const extra = keys.find((key) => tag !== 'Array' || !isIndex(key));
    if (extra !== undefined) return `the field "${extra}" on this ${tag}; move it to an object`;
    // Node keeps a URL's own state under symbols.
    if (tag.startsWith('URL')) return undefined;
  }
  const hasSymbolKey = Object.getOwnPropertySymbols(value).some((key) => ({}).propertyIsEnumerable.call(value, key));
  return hasSymbolKey ? 'a symbol as a key; use a string' : undefined;
}

function partsOf(value: object): [string, unknown][] {
  if (!['Set', 'Map'].includes(tagOf(value))) return ArrayBuffer.isView(value) ? [] : Object.entries(value);
  return Object.entries([...(value as Iterable<unknown>)]);
}
