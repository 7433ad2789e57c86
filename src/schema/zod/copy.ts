import { once } from '../../values/memoize.js';
import { isSchema, isZod4, type Schema } from './definition.js';
import { definitionOf } from './editions.js';
import * as make3 from './v3/constructors.js';
import * as v3 from './v3/internals.js';
import { zodCore } from './v4/core.js';
import * as v4 from './v4/internals.js';

/** `slot` is the part's name in Zod's def, and `key` its field name or index there, if it has one. */
export type PartMap = (part: Schema, slot: string, key?: string) => Schema;

const PART_SLOTS = ['innerType', 'schema', 'type', 'element', 'rest', 'catchall', 'keyType', 'valueType'];
const PAIR_SLOTS = ['left', 'right', 'in', 'out'];
const LIST_SLOTS = ['items', 'options'];

/**
 * A schema like this one, with its direct parts mapped and `changes` made to its def. Fields and lazy schemas are
 * mapped on first use, so a map may recur through a cycle. A schema with nothing to change is returned as it is.
 */
export function copy(schema: Schema, map: PartMap = (part) => part, changes: object = {}): Schema {
  const def = (isZod4(schema) ? v4.internalsOf(schema).def : v3.internalsOf(schema)._def) as object;
  const mapped: Record<string, unknown> = {};
  for (const slot of [...PART_SLOTS, ...PAIR_SLOTS, ...LIST_SLOTS]) {
    const held: unknown = Reflect.get(def, slot);
    if (slot in changes) continue;
    if (isSchema(held)) mapped[slot] = map(held, slot);
    else if (Array.isArray(held)) mapped[slot] = held.map((part: Schema, index) => map(part, slot, String(index)));
  }
  const definition = definitionOf(schema);
  if (definition.type === 'lazy') mapped.getter = once(() => map(definition.inner, 'getter'));
  const shape =
    definition.type === 'object'
      ? once(() => Object.fromEntries([...definition.fields()].map(([key, part]) => [key, map(part, 'shape', key)])))
      : undefined;
  const changed = { ...mapped, ...changes };
  const isSame = !shape && Object.entries(changed).every(([slot, part]) => part === Reflect.get(def, slot));
  if (isSame && isSafeToParse(schema)) return schema;
  return isZod4(schema) ? copyZod4(schema, changed, shape) : copyZod3(schema, changed, shape);
}

/**
 * Whether a schema can be used for parsing without being copied. Zod cannot write its caches into a frozen schema, and
 * a compiled schema discards the promise that an async callback returns.
 */
export function isSafeToParse(schema: Schema): boolean {
  if (!isZod4(schema)) return Object.isExtensible(schema);
  return Object.isExtensible(v4.internalsOf(schema)) && !v4.isCompiled(schema);
}

function copyZod4(schema: Schema, changes: object, shape: (() => object) | undefined): Schema {
  const { def, constr } = v4.internalsOf(schema);
  // Copy property descriptors and not values, because reading `defaultValue` runs the user's factory.
  const descriptors = {
    ...Object.getOwnPropertyDescriptors(def),
    ...Object.getOwnPropertyDescriptors({ checks: checksToCarry(schema), _cachedInner: undefined, ...changes }),
    ...(shape && { shape: { get: shape, enumerable: true, configurable: true } }),
  };
  for (const descriptor of Object.values(descriptors))
    Object.assign(descriptor, { configurable: true }, 'value' in descriptor && { writable: true });
  return v4.uncompiled(new constr(Object.defineProperties({}, descriptors)));
}

/**
 * The checks that a copy keeps. `meta` and `describe` are left out, as they would add the copy to the user's registry.
 */
export function checksToCarry(schema: Schema): readonly object[] {
  const { checks = [] } = v4.internalsOf(schema).def;
  return checks.filter((check) => !['meta', 'describe'].includes(v4.internalsOf(check).def.check ?? ''));
}

function copyZod3(schema: Schema, changes: { options?: Schema[] }, shape: (() => object) | undefined): Schema {
  const { options, optionsMap: tags } = v3.internalsOf(schema)._def;
  const optionsMap = tags && new Map([...tags].map(([tag, old]) => [tag, changes.options?.[options.indexOf(old)]]));
  return v3.construct(schema, { ...changes, ...(shape && { shape }), ...(optionsMap && { optionsMap }) });
}

/** The change to an object's def that makes it refuse or strip undeclared keys. */
export function extraKeysChange(object: Schema, extra: 'refuse' | 'strip'): object {
  if (!isZod4(object)) return { unknownKeys: extra === 'refuse' ? 'strict' : 'strip' };
  return { catchall: extra === 'refuse' ? new (zodCore().$ZodNever)({ type: 'never' }) : undefined };
}

/** Returns a schema that accepts any value, in the same major version of Zod as `like`. */
export function anything(like: Schema): Schema {
  return isZod4(like) ? new (zodCore().$ZodUnknown)({ type: 'unknown' }) : make3.unknown(like);
}

/** Zod 3 needs this only for a record's keys, which are strings in any case. */
export function plainString(like: Schema): Schema {
  return isZod4(like) ? new (zodCore().$ZodString)({ type: 'string' }) : make3.unknown(like);
}

export function optional(schema: Schema): Schema {
  if (!isZod4(schema)) return make3.optional(schema);
  return v4.uncompiled(new (zodCore().$ZodOptional)({ type: 'optional', innerType: schema as never }));
}

/**
 * Like `optional`, but undefined never reaches the inner schema. Zod 4.0 would pass it on to a `catch` or a
 * preprocessor.
 */
export function skippable(schema: Schema): Schema {
  const seesUndefined = isZod4(schema) && v4.internalsOf(schema).optin !== undefined;
  return optional(seesUndefined ? switching(schema, () => schema) : schema);
}

/** A plain union in place of any kind of union, with the same checks. */
export function plainUnion(original: Schema, options: readonly Schema[]): Schema {
  if (!isZod4(original)) return make3.union(original, options);
  const checks = checksToCarry(original) as never;
  return v4.uncompiled(new (zodCore().$ZodUnion)({ type: 'union', options: options as never, checks }));
}

/**
 * Returns a schema that parses each value with the schema that `choose` picks. It has a custom type name, so readers
 * treat it as opaque.
 */
export function switching(like: Schema, choose: (value: unknown) => Schema): Schema {
  if (!isZod4(like)) {
    const schema = v3.construct(make3.unknown(like), { typeName: 'Switch' });
    v3.internalsOf(schema)._parse = (input) => v3.internalsOf(choose(input.data))._parse(input);
    return schema;
  }
  const schema = new (zodCore().$ZodUnknown)({ type: 'switch' as never });
  const internals = v4.internalsOf(schema);
  internals.run = internals.parse = (payload, context) => v4.internalsOf(choose(payload.value)).run(payload, context);
  // A discriminated union reads its options' tags from `propValues`, which the Zod 4 bundled in 3.25 first called
  // `disc`.
  for (const name of ['propValues', 'disc']) {
    Object.defineProperty(internals, name, { get: () => Reflect.get(v4.internalsOf(like), name) as unknown });
  }
  return schema;
}
