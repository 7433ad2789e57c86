import { once } from '../../../values/memoize.js';
import type { Annotations, TypeName } from '../../tree/tree.js';
import { attempt } from '../../callbacks/attempt.js';
import type { Conversion, Definition, ObjectStructure, Schema, Structure } from '../definition.js';
import { fieldsOf, resolveLazy } from '../fields.js';
import type { ZodIssue } from '../issues.js';
import { internalsOf, type Zod3Def } from './internals.js';
import { readChecks } from './read-checks.js';

type Zod3TypeReader = (def: Zod3Def) => Structure;

function scalar(name: TypeName): Zod3TypeReader {
  return () => ({ type: 'scalar', name });
}

const union: Zod3TypeReader = (def) => ({ type: 'union', options: def.options, isExclusive: false });

/**
 * The reader for each Zod 3 type. The table is built by a function, so that importing this module has no side effects.
 */
export function typeReaders(): Readonly<Record<string, Zod3TypeReader>> {
  return {
    ZodString: scalar('string'),
    ZodNumber: scalar('number'),
    ZodBoolean: scalar('boolean'),
    ZodBigInt: scalar('bigint'),
    ZodSymbol: scalar('symbol'),
    ZodNull: scalar('null'),
    ZodUndefined: scalar('undefined'),
    ZodVoid: scalar('undefined'),
    ZodDate: scalar('date'),
    ZodAny: () => ({ type: 'any' }),
    ZodUnknown: () => ({ type: 'any' }),
    ZodNever: () => ({ type: 'never' }),
    ZodNaN: () => ({ type: 'literal', values: [NaN] }),
    ZodLiteral: (def) => ({ type: 'literal', values: [def.value] }),
    ZodEnum: (def) => ({ type: 'literal', values: [...new Set(Object.values(def.values))] }),
    ZodNativeEnum: (def) => ({ type: 'literal', values: membersOf(def.values as Record<string, string | number>) }),
    ZodArray: (def) => ({ type: 'array', element: def.type }),
    ZodSet: (def) => ({ type: 'set', element: def.valueType }),
    ZodTuple: (def) => ({ type: 'tuple', items: def.items, rest: def.rest ?? undefined }),
    ZodMap: (def) => ({ type: 'map', key: def.keyType, value: def.valueType }),
    ZodObject: (def) => ({ type: 'object', fields: fieldsOf(def.shape), extra: extraOf(def) }),
    ZodRecord: (def) => ({
      type: 'record',
      key: def.keyType,
      value: def.valueType,
      isExhaustive: false,
      isLoose: false,
    }),
    ZodUnion: union,
    ZodDiscriminatedUnion: union,
    ZodIntersection: ({ left, right }) => ({ type: 'intersection', left, right, poolsKeys: false }),
    ZodOptional: (def) => ({ type: 'optional', inner: def.innerType }),
    ZodNullable: (def) => ({ type: 'nullable', inner: def.innerType }),
    ZodDefault: (def) => ({ type: 'default', inner: def.innerType }),
    ZodCatch: (def) => ({ type: 'catch', inner: def.innerType }),
    ZodReadonly: (def) => ({ type: 'alias', inner: def.innerType }),
    ZodBranded: (def) => ({ type: 'alias', inner: def.type }),
    ZodPromise: (def) => ({ type: 'promise', inner: def.type }),
    ZodLazy: (def) => ({ type: 'lazy', inner: resolveLazy(def.getter) }),
    ZodPipeline: (def) => ({ type: 'pipe', from: def.in, to: def.out }),
    ZodFunction: (def) => ({ type: 'function', args: def.args, result: def.returns }),
    ZodEffects: readEffect,
  };
}

const readers = once(() => new Map(Object.entries(typeReaders())));

export function define(schema: Schema): Definition {
  const def = internalsOf(schema)._def;
  const structure = readers().get(def.typeName)?.(def) ?? { type: 'opaque' };
  return { ...structure, checks: readChecks(schema), coerces: def.coerce === true };
}

export function annotationsOf(schema: Schema): Annotations {
  const { typeName, description, defaultValue } = internalsOf(schema)._def;
  return {
    origins: [schema],
    ...(typeName === 'ZodDefault' && { default: defaultValue }),
    ...(description !== undefined && { keywords: { description } }),
  };
}

/** The values of a native enum, without the reverse mappings from number to name that TypeScript adds. */
function membersOf(entries: Readonly<Record<string, string | number>>): unknown[] {
  return [...new Set(Object.values(entries).filter((value) => typeof entries[value] !== 'number'))];
}

function extraOf({ catchall, unknownKeys }: Zod3Def): ObjectStructure['extra'] {
  if (internalsOf(catchall)._def.typeName !== 'ZodNever') return catchall;
  return ({ strip: 'strip', strict: 'refuse', passthrough: 'keep' } as const)[unknownKeys];
}

function readEffect({ effect, schema: inner }: Zod3Def): Structure {
  if (effect.type === 'transform') return { type: 'transform', inner, convert: effect.transform };
  if (effect.type === 'preprocess') return { type: 'preprocess', inner };
  if (internalsOf(inner)._def.typeName !== 'ZodAny') return { type: 'alias', inner };
  return { type: 'opaque', instanceOf: () => builtInClassOf(effect.refinement) };
}

/**
 * Finds the global class of a `z.instanceof` from its error message, since Zod 3 keeps the class itself in a closure.
 */
function builtInClassOf(refinement: Conversion): object | undefined {
  let message = '';
  const context = { path: [], addIssue: (issue: ZodIssue) => (message = issue.message ?? '') };
  attempt(() => refinement(undefined as never, context as never));
  const found: unknown = Reflect.get(globalThis, /^Input not instance of (\w+)$/.exec(message)?.[1] ?? '');
  return typeof found === 'function' ? found : undefined;
}
