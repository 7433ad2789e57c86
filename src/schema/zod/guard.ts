import { memoize } from '../../values/memoize.js';
import { abandon } from '../callbacks/attempt.js';
import { copy, isSafeToParse } from './copy.js';
import { isZod4, type Conversion, type Schema } from './definition.js';
import { definitionOf } from './editions.js';
import { ASYNC } from './issues.js';
import * as v3 from './v3/internals.js';
import * as v4 from './v4/internals.js';

/**
 * Returns a schema that is safe to parse synchronously. Zod 3 and Zod Mini drop the promise of an async callback, whose
 * rejection would end the process. In the copy, that rejection is handled and `ASYNC` is thrown.
 */
export function guarded(schema: Schema): Schema {
  const isClassic = isZod4(schema) && v4.internalsOf(schema).traits?.has('ZodType');
  return isClassic && isSafeToParse(schema) ? schema : guardedCopy(schema);
}

/** Returns the schema for an asynchronous parse, with frozen parts copied, because Zod writes caches into a schema. */
export const unfrozen: (schema: Schema) => Schema = memoize((schema) =>
  (isZod4(schema) && Object.isExtensible(v4.internalsOf(schema))) || isForeign(schema)
    ? schema
    : copy(schema, unfrozen),
);

/** Whether the schema is of a third-party type, which may not work once copied. */
function isForeign(schema: Schema): boolean {
  const isCustom = isZod4(schema) && v4.internalsOf(schema).def.type === 'custom';
  return definitionOf(schema).type === 'opaque' && !isCustom;
}

const guardedCopy: (schema: Schema) => Schema = memoize((schema) => {
  if (isZod4(schema)) {
    const { def } = v4.internalsOf(schema);
    if (def.type === 'transform') return copy(schema, undefined, { transform: guard(def.transform) });
  } else {
    const { typeName, effect } = v3.internalsOf(schema)._def;
    if (typeName === 'ZodPromise') return guardPromise(schema);
    if (typeName === 'ZodEffects') {
      const slot = effect.type === 'refinement' ? 'refinement' : 'transform';
      return copy(schema, guarded, { effect: { ...effect, [slot]: guard(effect[slot]) } });
    }
  }
  return isForeign(schema) ? schema : copy(schema, guarded);
});

function guard(callback: Conversion): Conversion {
  return (...args) => {
    const result = callback(...args);
    if (!(result instanceof Promise)) return result;
    abandon(result);
    throw ASYNC;
  };
}

/**
 * Handles the rejection of the promise that Zod 3 creates to check a promised value, as nobody awaits it if the value
 * is discarded.
 */
function guardPromise(schema: Schema): Schema {
  const twin = v3.construct(schema, {});
  v3.internalsOf(twin)._parse = (input) => {
    const parsed = v3.internalsOf(schema)._parse(input) as v3.Parsed;
    if (parsed.value instanceof Promise) abandon(parsed.value);
    return parsed;
  };
  return twin;
}
