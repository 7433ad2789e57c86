import { getField, isObject, type Fields } from '../../values/records.js';
import { guessInputs } from '../callbacks/guess-inputs.js';
import { NATIVE, withNative, type Check, type ExtendedSchema, type Native } from '../json/native.js';
import type { TypeName } from '../tree/tree.js';
import { predicateValidator, UNWORDED } from '../validator.js';
import { escapePattern } from '../zod/checks.js';
import { decoded, hasFailed, inputOf, type Ast, type EffectSchema, type Filter, type Link } from './effect-ast.js';

const JSON_TYPES = ['string', 'number', 'boolean', 'null'];
const NATIVE_TYPES: Readonly<Record<string, TypeName>> = {
  BigInt: 'bigint',
  Symbol: 'symbol',
  Undefined: 'undefined',
  Void: 'undefined',
  'effect/schema/Date': 'date',
  'effect/schema/ReadonlySet': 'set',
  'effect/schema/ReadonlyMap': 'map',
  'effect/schema/File': 'file',
};

export function isEffectSchema(schema: object): schema is EffectSchema {
  return isObject(Reflect.get(schema, 'ast')) && typeof Reflect.get(schema, 'rebuild') === 'function';
}

/**
 * Writes the JSON Schema of an Effect schema's input. Effect's own converter cannot be used: it describes the JSON form,
 * in which a date is a string, and it has no hook to say otherwise.
 */
export function convertEffect(root: EffectSchema): object {
  const known = new Map<Ast, ExtendedSchema>();

  // A schema is known before its parts are converted, so that a recursive one becomes a cycle.
  function convert(ast: Ast): ExtendedSchema {
    const json = known.get(ast) ?? {};
    if (known.has(ast)) return json;
    known.set(ast, json);
    const { title, identifier, examples, format } = ast.annotations ?? {};
    const notes = { title: title ?? identifier, ...(!ast.encoding && { examples, format }) };
    return Object.assign(json, notes, ast.encoding ? encoded(ast, ast.encoding) : filtered(structureOf(ast), ast));
  }

  /** Text or a number is decoded here too, so that a search for one that decodes changes that part alone. */
  function encoded(ast: Ast, links: readonly Link[]): ExtendedSchema {
    const input = inputOf(ast);
    const json = { allOf: [convert(input)] };
    if (input._tag !== 'String' && input._tag !== 'Number') return json;
    const isValid = (output: unknown): boolean =>
      !(typeof output === 'number' || output instanceof Date ? Number.isNaN(Number(output)) : false) &&
      !failedFilter(ast, output);
    const validator = predicateValidator((value) => decoded(links, value)?.some(isValid) ?? true);
    const type = nativeTypeOf(ast) ?? (ast._tag === 'Number' ? 'number' : undefined);
    const source = type && { schema: filtered(structureOf(ast), ast), convert: guessInputs };
    return withNative(json, { check: { validator, source } });
  }

  function structureOf(ast: Ast): ExtendedSchema {
    const type = nativeTypeOf(ast);
    if (type) return withNative({}, { type, members: ast.typeParameters?.map(convert) });
    const name = ast._tag.toLowerCase();
    if (JSON_TYPES.includes(name)) return { type: name };
    switch (ast._tag) {
      case 'Never':
        return { enum: [] };
      case 'ObjectKeyword':
        return { type: 'object' };
      case 'Literal':
      case 'UniqueSymbol':
        return withNative({}, { values: [ast.literal ?? ast.symbol] });
      case 'Enum':
        return { enum: ast.enums?.map(([, value]) => value) };
      case 'TemplateLiteral':
        return { type: 'string', pattern: `^${patternOf(ast)}$` };
      case 'Union':
        return { [(ast.options?.mode ?? ast.mode) === 'oneOf' ? 'oneOf' : 'anyOf']: ast.types?.map(convert) };
      case 'Suspend':
        return { allOf: ast.thunk && [convert(ast.thunk())] };
      case 'Arrays':
        return listOf(ast);
      case 'Objects':
        return objectOf(ast);
      case 'Declaration':
        return withNative({}, { check: declared(ast) });
      default:
        return {};
    }
  }

  function listOf({ elements = [], rest: [item, ...last] = [] }: Ast): ExtendedSchema {
    // A tuple with elements after its rest is generated without that rest.
    const prefix = [...elements, ...last];
    const minItems = prefix.filter(isRequired).length;
    const prefixItems = prefix.length > 0 ? prefix.map(convert) : undefined;
    return { type: 'array', prefixItems, minItems, items: item && last.length === 0 ? convert(item) : false };
  }

  function objectOf({ propertySignatures = [], indexSignatures: [index] = [] }: Ast): ExtendedSchema {
    const fields = propertySignatures.filter(({ name }) => typeof name !== 'symbol');
    return {
      type: 'object',
      properties: Object.fromEntries(fields.map(({ name, type }) => [name, convert(type)])),
      required: fields.filter(({ type }) => isRequired(type)).map(({ name }) => String(name)),
      additionalProperties: index && convert(index.type),
      propertyNames: index && fields.length === 0 ? keysOf(index.parameter) : undefined,
    };
  }

  function keysOf(parameter: Ast): ExtendedSchema {
    return parameter._tag === 'Number' ? { pattern: '^\\d+$' } : convert(parameter);
  }

  /** A type such as `Option` or `Duration` is made by decoding the plain form that its annotations describe. */
  function declared(ast: Ast): Check {
    const { typeParameters = [], annotations = {} } = ast;
    const passes = (value: unknown): boolean => !hasFailed(ast.run?.(typeParameters)(value, ast, {}));
    const validator = predicateValidator(passes, () => expectation(annotations));
    const link = (annotations.toCodecJson ?? annotations.toCodec)?.(typeParameters.map((each) => root.rebuild(each)));
    if (!link) return { validator };
    const schema = encoded({ ...ast, checks: undefined, encoding: [link] }, [link]);
    return { validator, source: { schema, convert: (value) => decoded([link], value) ?? [] } };
  }

  return convert(root.ast);
}

function nativeTypeOf({ _tag, annotations }: Ast): TypeName | undefined {
  const name = _tag === 'Declaration' ? annotations?.representation?.id : _tag;
  return getField(NATIVE_TYPES, name ?? '') as TypeName | undefined;
}

function isRequired(ast: Ast): boolean {
  return !inputOf(ast).context?.isOptional;
}

function patternOf({ _tag, literal, parts = [], types = [] }: Ast): string {
  if (_tag === 'Literal') return escapePattern(String(literal));
  if (_tag === 'TemplateLiteral') return parts.map((part) => patternOf(inputOf(part))).join('');
  if (_tag === 'Union') return `(?:${types.map(patternOf).join('|')})`;
  return _tag === 'Number' ? '-?\\d+(?:\\.\\d+)?' : _tag === 'BigInt' ? '-?\\d+' : '.*';
}

function filtersOf(checks: readonly Filter[] = []): Filter[] {
  return checks.flatMap((check) => (check.checks ? filtersOf(check.checks) : check));
}

function failedFilter(ast: Ast, value: unknown): Filter | undefined {
  return filtersOf(ast.checks).find((filter) => filter.run(value, ast, {}) !== undefined);
}

function expectation({ expected }: { readonly expected?: string } = {}): string {
  return expected === undefined ? UNWORDED : `must be ${expected}`;
}

/** Adds a schema's filters, from the constraints that Effect records for generators. */
function filtered(json: ExtendedSchema, ast: Ast): ExtendedSchema {
  const filters = filtersOf(ast.checks);
  if (filters.length === 0) return json;
  const type = json[NATIVE]?.[0]?.type;
  const parts = filters.map(({ annotations }) => {
    const { divisor } = annotations?.representation?.payload ?? {};
    return constraintOf({ multipleOf: divisor, ...annotations?.arbitraryConstraint }, ast._tag, type);
  });
  const whole = { ...json, allOf: [...((json.allOf as unknown[] | undefined) ?? []), ...parts] };
  // The filter of a list or object tests it after its parts are decoded, which only the check of the whole item does.
  if (!['String', 'Number', 'BigInt'].includes(ast._tag) && type !== 'date') return whole;
  const validator = predicateValidator(
    (value) => !failedFilter(ast, value),
    (value) => expectation(failedFilter(ast, value)?.annotations),
  );
  return withNative(whole, { check: { validator } });
}

function constraintOf(constraint: Fields, tag: string, type: TypeName | undefined): ExtendedSchema {
  const { minimum, maximum, multipleOf, minSize, maxSize, minLength, maxLength, minProperties } = constraint;
  const limits = {
    [constraint.exclusiveMinimum ? 'exclusiveMinimum' : 'minimum']: minimum,
    [constraint.exclusiveMaximum ? 'exclusiveMaximum' : 'maximum']: maximum,
    multipleOf,
  };
  if (type) return withNative({}, { ...limits, minSize, maxSize, type } as Native);
  if (tag === 'Number') return { ...limits, type: constraint.number === 'integer' ? 'integer' : undefined };
  if (tag === 'Objects') return { minProperties, maxProperties: constraint.maxProperties };
  if (tag === 'Arrays') return { minItems: minLength, maxItems: maxLength, uniqueItems: 'uniqueBy' in constraint };
  if (tag !== 'String') return {};
  const patterns = (constraint.patterns ?? []) as readonly { source: string; flags: string }[];
  return withNative(
    { minLength: minLength ?? constraint.minCodePoints, maxLength: maxLength ?? constraint.maxCodePoints },
    ...patterns.map(({ source, flags }) => ({ pattern: new RegExp(source, flags) })),
  );
}
