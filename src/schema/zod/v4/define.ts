import { memoize, once } from '../../../values/memoize.js';
import type { Annotations, TypeName } from '../../tree/tree.js';
import { attempt } from '../../callbacks/attempt.js';
import type { Definition, Schema, Structure, Wrapper } from '../definition.js';
import { fieldsOf, resolveLazy } from '../fields.js';
import { zodCore } from './core.js';
import { internalsOf, lineageOf, type Def, type Internals, type Payload } from './internals.js';
import { readChecks } from './read-checks.js';

type TypeReader = (def: Def, internals: Internals, schema: Schema) => Structure;

function scalar(name: TypeName): TypeReader {
  return () => ({ type: 'scalar', name });
}

function wrapper(type: Wrapper): TypeReader {
  return (def) => ({ type, inner: def.innerType });
}

/**
 * The reader for each Zod 4 type. The table is built by a function, so that importing this module has no side effects.
 */
export function typeReaders(): Readonly<Record<string, TypeReader>> {
  return {
    string: scalar('string'),
    number: scalar('number'),
    int: scalar('number'),
    boolean: scalar('boolean'),
    bigint: scalar('bigint'),
    symbol: scalar('symbol'),
    null: scalar('null'),
    undefined: scalar('undefined'),
    void: scalar('undefined'),
    date: scalar('date'),
    file: scalar('file'),
    any: () => ({ type: 'any' }),
    unknown: () => ({ type: 'any' }),
    never: () => ({ type: 'never' }),
    nan: () => ({ type: 'literal', values: [NaN] }),
    enum: (def, internals) => ({ type: 'literal', values: membersOf(def.entries, internals) }),
    literal: (def) => ({ type: 'literal', values: [...new Set(def.values)] }),
    template_literal: (def, { pattern }) => ({ type: 'template', pattern, parts: def.parts }),
    array: (def) => ({ type: 'array', element: def.element }),
    set: (def) => ({ type: 'set', element: def.valueType }),
    tuple: (def) => ({ type: 'tuple', items: def.items, rest: def.rest ?? undefined }),
    map: (def) => ({ type: 'map', key: def.keyType, value: def.valueType }),
    object: (def) => ({ type: 'object', fields: fieldsOf(() => def.shape), extra: extraOf(def.catchall) }),
    record: (def) => ({
      type: 'record',
      key: def.keyType,
      value: def.valueType,
      isExhaustive: internalsOf(def.keyType).values !== undefined && !def.partial,
      isLoose: def.mode === 'loose',
    }),
    union: (def) => ({
      type: 'union',
      options: def.options,
      isExclusive: def.inclusive === false && def.discriminator === undefined,
    }),
    intersection: ({ left, right }, { constr }) => ({
      type: 'intersection',
      left,
      right,
      poolsKeys: poolsKeys(constr),
    }),
    optional: (def, { traits }) => ({
      type: traits?.has('$ZodExactOptional') ? 'exactOptional' : 'optional',
      inner: def.innerType,
    }),
    nonoptional: wrapper('nonoptional'),
    nullable: wrapper('nullable'),
    default: wrapper('default'),
    prefault: wrapper('default'),
    catch: wrapper('catch'),
    success: wrapper('success'),
    promise: wrapper('promise'),
    readonly: wrapper('alias'),
    lazy: (def, internals) => ({ type: 'lazy', inner: resolveLazy(def.getter, () => internals.innerType) }),
    transform: (def) => ({ type: 'transform', inner: undefined, convert: def.transform }),
    pipe: readPipe,
    function: (def) => ({ type: 'function', args: def.input, result: def.output }),
    custom: (_def, _internals, schema) => ({
      type: 'opaque',
      instanceOf: () =>
        lineageOf(schema)
          .map((origin) => internalsOf(origin).bag.Class)
          .find(Boolean),
    }),
  };
}

const readers = once(() => new Map(Object.entries(typeReaders())));

export function define(schema: Schema): Definition {
  const internals = internalsOf(schema);
  const { def } = internals;
  const structure = readers().get(def.type)?.(def, internals, schema) ?? { type: 'opaque' };
  return { ...structure, checks: readChecks(schema), coerces: def.coerce === true };
}

export function annotationsOf(schema: Schema): Annotations {
  const { def } = internalsOf(schema);
  // Before 4.1.13 each copy of Zod had its own registry, which only the schema's `meta` method can reach. Later
  // releases bind that method on first use, which throws on a frozen schema.
  const [own] = attempt(() => (schema as { meta?: () => Annotations['keywords'] }).meta?.());
  const meta = own ?? zodCore().globalRegistry.get(schema as never);
  const name = meta?.id ?? meta?.title;
  const examples = meta?.examples ?? (meta && 'example' in meta ? [meta.example] : undefined);
  return {
    origins: lineageOf(schema),
    ...(typeof name === 'string' && { name }),
    ...((def.type === 'default' || def.type === 'prefault') && { default: () => def.defaultValue }),
    ...(Array.isArray(examples) && { examples }),
    ...(meta && { keywords: meta }),
  };
}

/** The values of an enum. Each is parsed, to drop the reverse mappings from number to name that TypeScript adds. */
function membersOf(entries: Def['entries'], { parse }: Internals): unknown[] {
  const isMember = (value: unknown): boolean => (parse({ value, issues: [] }, {}) as Payload).issues.length === 0;
  return [...new Set(Object.values(entries))].filter(isMember);
}

function extraOf(catchall: Schema | undefined): 'strip' | 'refuse' | Schema {
  if (!catchall) return 'strip';
  return internalsOf(catchall).def.type === 'never' ? 'refuse' : catchall;
}

function readPipe(def: Def): Structure {
  if (def.reverseTransform) return { type: 'pipe', from: def.in, to: def.out, convert: def.transform };
  const to = internalsOf(def.out).def;
  if (to.type === 'transform') return { type: 'transform', inner: def.in, convert: to.transform };
  if (internalsOf(def.in).def.type === 'transform') return { type: 'preprocess', inner: def.out };
  return { type: 'pipe', from: def.in, to: def.out };
}

/** Probes whether this Zod's intersection accepts a key that only one side rejects, as later releases do. */
const poolsKeys = memoize((Intersection: Internals['constr']): boolean => {
  const { $ZodNever, $ZodObject, $ZodUnknown } = zodCore();
  const left = new $ZodObject({ type: 'object', shape: {}, catchall: new $ZodNever({ type: 'never' }) });
  const right = new $ZodUnknown({ type: 'unknown' });
  const probe = internalsOf(new Intersection({ type: 'intersection', left, right }));
  return (probe.run({ value: { key: 1 }, issues: [] }, {}) as Payload).issues.length === 0;
});
