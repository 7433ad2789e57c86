import type { StringRules, TypeName } from '../tree/tree.js';

/** A schema of Zod 4, Zod Mini or Zod 3. */
export type Schema = object;

/** One level of a schema, in terms that hold for every version of Zod. */
export type Definition = Structure & {
  /** The schema's checks, in the order that Zod runs them. */
  readonly checks: readonly Check[];
  readonly coerces: boolean;
};

export type Structure =
  | { readonly type: 'scalar'; readonly name: TypeName }
  | { readonly type: 'any' | 'never' }
  | { readonly type: 'literal'; readonly values: readonly unknown[] }
  | { readonly type: 'template'; readonly pattern: RegExp; readonly parts: readonly unknown[] }
  | { readonly type: 'array' | 'set'; readonly element: Schema }
  | { readonly type: 'tuple'; readonly items: readonly Schema[]; readonly rest: Schema | undefined }
  | ObjectStructure
  | RecordStructure
  | { readonly type: 'map'; readonly key: Schema; readonly value: Schema }
  | { readonly type: 'union'; readonly options: readonly Schema[]; readonly isExclusive: boolean }
  | { readonly type: 'intersection'; readonly left: Schema; readonly right: Schema; readonly poolsKeys: boolean }
  | { readonly type: Wrapper; readonly inner: Schema }
  | { readonly type: 'transform'; readonly inner: Schema | undefined; readonly convert: Conversion }
  | PipeStructure
  | { readonly type: 'function'; readonly args: Schema | undefined; readonly result: Schema | undefined }
  /** `z.custom`, `z.instanceof`, and any type that is not Zod's own. */
  | { readonly type: 'opaque'; readonly instanceOf?: () => object | undefined };

/**
 * The types that wrap one inner schema. An `alias` accepts the same types as that schema: readonly, a brand or a Zod 3
 * refinement.
 */
export type Wrapper =
  | 'alias'
  | 'lazy'
  | 'optional'
  | 'exactOptional'
  | 'nonoptional'
  | 'nullable'
  | 'default'
  | 'catch'
  | 'success'
  | 'promise'
  | 'preprocess';

export interface ObjectStructure {
  readonly type: 'object';
  /** The fields are read lazily, because a field may be a getter that creates further schemas. */
  readonly fields: () => ReadonlyMap<string, Schema>;
  /** What becomes of undeclared keys, or the schema for their values. */
  readonly extra: 'strip' | 'refuse' | 'keep' | Schema;
}

export interface RecordStructure {
  readonly type: 'record';
  readonly key: Schema;
  readonly value: Schema;
  /** True if every possible key must be present. */
  readonly isExhaustive: boolean;
  /** True if a key that does not fit the key schema is passed through unchecked. */
  readonly isLoose: boolean;
}

export interface PipeStructure {
  readonly type: 'pipe';
  readonly from: Schema;
  readonly to: Schema;
  /** A codec's decode function, which runs between `from` and `to`. */
  readonly convert?: Conversion;
}

export type Conversion = (...args: never[]) => unknown;

export type Check =
  | { readonly kind: 'min' | 'max'; readonly value: number | bigint; readonly inclusive: boolean }
  /** The length of a string or an array, or the size of a set, a map or a file. */
  | { readonly kind: 'size'; readonly min: number; readonly max: number; readonly countsUnits: boolean }
  | { readonly kind: 'multipleOf'; readonly value: number | bigint }
  | { readonly kind: 'integer' }
  | { readonly kind: 'text'; readonly rules: TextRules }
  | { readonly kind: 'mime'; readonly types: readonly string[] }
  | { readonly kind: 'overwrite'; readonly apply: (value: never) => unknown }
  /** A check that cannot be analysed, such as a refinement, and so can only be run. */
  | { readonly kind: 'opaque' };

export type TextRules = Partial<Omit<StringRules, 'length' | 'countsUnits'>>;

/** Lists the schemas that are direct children of a structure. */
export function partsOf(structure: Structure): readonly Schema[] {
  const candidates =
    structure.type === 'object' ? [...structure.fields().values(), structure.extra] : Object.values(structure).flat();
  return structure.type === 'literal' ? [] : candidates.filter(isSchema);
}

/** Detects a Zod 4 schema by duck typing, since the user may load a different copy of Zod than this library does. */
export function isZod4(value: unknown): boolean {
  const internals = (value as { _zod?: { run?: unknown; def?: { type?: unknown } } } | null | undefined)?._zod;
  return typeof internals?.run === 'function' && typeof internals.def?.type === 'string';
}

export function isZod3(value: unknown): boolean {
  const schema = value as { _parse?: unknown; _def?: unknown } | null | undefined;
  return typeof schema?._parse === 'function' && typeof schema._def === 'object';
}

export function isSchema(value: unknown): value is Schema {
  return typeof value === 'object' && (isZod4(value) || isZod3(value));
}
