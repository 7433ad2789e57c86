import { FakeError } from '../../errors/fake-error.js';
import { getField, type Fields } from '../../values/records.js';
import { withNative, type Bound, type ExtendedSchema, type Native } from './native.js';
import type { TypeName } from '../tree/tree.js';
import { predicateValidator, UNWORDED } from '../validator.js';
import { isReachable, registeredChecks, type Registered, type Registry } from './typebox-registries.js';

/** TypeBox 0.34 keeps a schema's kind under this key, and TypeBox 1 under `~kind`. */
const KIND = Symbol.for('TypeBox.Kind');

/** The values of `type` that TypeBox adds to JSON Schema's, in lower case, as its versions spell them differently. */
const TYPES: Readonly<Record<string, TypeName>> = {
  bigint: 'bigint',
  date: 'date',
  undefined: 'undefined',
  void: 'undefined',
  symbol: 'symbol',
  promise: 'promise',
  function: 'function',
};

interface Refinement {
  readonly check: (value: unknown) => boolean;
  readonly error?: (value: unknown) => string;
}

function isTypeBox(schema: Fields): boolean {
  return '~kind' in schema || KIND in schema || '~refine' in schema;
}

/**
 * Rewrites one level of a schema, with what TypeBox adds to JSON Schema under the `NATIVE` keyword. Each level is tested,
 * since a TypeBox schema may stand anywhere in a plain one.
 */
export function extended(schema: Fields): ExtendedSchema {
  if (!isTypeBox(schema)) return schema;
  const refinements = (schema['~refine'] ?? []) as readonly Refinement[];
  const checks = refinements.map(({ check, error }): Native => {
    const validator = predicateValidator(check, (value) => error?.(value) ?? UNWORDED);
    return { check: { validator, functions: () => [check] } };
  });
  const native = nativeOf(schema);
  const natives = [...(native ? [native] : []), ...registeredRules(schema), ...checks];
  if (natives.length === 0) return schema;
  // The keywords of a type that JSON lacks are all in `native`, apart from the lengths of a string.
  const { minLength, maxLength } = schema;
  return withNative(native ? { minLength, maxLength } : schema, ...natives);
}

function nativeOf(schema: Fields): Native | undefined {
  const name = typeof schema.type === 'string' ? schema.type.toLowerCase() : '';
  if (name === 'regexp') return { type: 'string', pattern: new RegExp(String(schema.source), String(schema.flags)) };
  if (name === 'uint8array') return bytesOf(schema);
  const type = getField(TYPES, name) as TypeName | undefined;
  if (!type) return undefined;
  const bound = (keyword: string): Bound | undefined => (schema[keyword] ?? schema[`${keyword}Timestamp`]) as Bound;
  const step = schema.multipleOfTimestamp as number | undefined;
  return {
    type,
    values: 'const' in schema ? [schema.const] : undefined,
    minimum: bound('minimum'),
    maximum: bound('maximum'),
    exclusiveMinimum: bound('exclusiveMinimum'),
    exclusiveMaximum: bound('exclusiveMaximum'),
    multipleOf: bound('multipleOf'),
    members: [schema.item ?? schema.returns ?? schema.returnType ?? true],
    check: step ? { validator: predicateValidator((date) => Number(date) % step === 0) } : undefined,
  };
}

function bytesOf({ minByteLength: minItems = 0, maxByteLength: maxItems }: Fields): Native {
  const fits = (value: unknown): boolean =>
    value instanceof Uint8Array && value.length >= Number(minItems) && !(value.length > Number(maxItems));
  const schema = { type: 'array', items: { type: 'integer', minimum: 0, maximum: 255 }, minItems, maxItems };
  const convert = (bytes: unknown): unknown[] => [Uint8Array.from(bytes as number[])];
  return { check: { validator: predicateValidator(fits, () => 'must be a Uint8Array'), source: { schema, convert } } };
}

/** The checks that the user may have registered with TypeBox: for a format, or in 0.34 for a kind of schema. */
function registeredRules(schema: Fields): Native[] {
  const { format } = schema;
  const kind: unknown = Reflect.get(schema, KIND);
  const rules: Native[] = [];
  const add = (registry: Registry, name: string, message: string, test: Test): void => {
    const functions = (): Registered[] => registeredChecks(registry, name);
    const validator = predicateValidator(
      (value) => functions().every((check) => test(check, value)),
      () => message,
    );
    rules.push({ check: { validator, functions } });
  };
  if (typeof format === 'string') {
    const test: Test = (check, value) => typeof value !== 'string' || check(value);
    add(kind ? 'formats of 0.34' : 'formats', format, `must match the format "${format}"`, test);
  }
  if (typeof kind === 'string' && registeredChecks('kinds of 0.34', kind).length > 0)
    add('kinds of 0.34', kind, `must be a valid ${kind}`, (check, value) => check(schema, value));
  return rules;
}

type Test = (check: Registered, value: unknown) => unknown;

/**
 * Throws if a format that we do not know may have a check in TypeBox 1's registry, and that cannot be reached. Schemas
 * of 0.34 are exempt, as they are mostly validated by Ajv, which has no such registry.
 */
export function expectReachable(schema: Fields, format: string): void {
  if (!('~kind' in schema) || isReachable('formats')) return;
  const problem = `TypeBox's registry cannot be read here, so the format "${format}" cannot be checked`;
  throw new FakeError('INVALID_SCHEMA', `${problem}; give its check in the "formats" option`);
}
