import { memoize } from '../../values/memoize.js';
import { getField, isObject, type Fields } from '../../values/records.js';
import { guessInputs } from '../callbacks/guess-inputs.js';
import { NATIVE, withNative, type ExtendedSchema, type Native } from '../json/native.js';
import type { TypeName } from '../tree/tree.js';
import { standardValidator, type Convert, type Standard } from './standard.js';

/** One of Valibot's schemas or actions. */
interface Part {
  readonly kind: string;
  readonly type: string;
  readonly '~standard': Standard;
  readonly requirement?: unknown;
  readonly pipe?: readonly Part[];
  readonly entries?: Readonly<Record<string, Part>>;
  readonly items?: readonly Part[];
  readonly options?: readonly Part[];
  readonly item?: Part;
  readonly key?: Part;
  readonly value?: Part;
  readonly wrapped?: Part;
  readonly check?: unknown;
  readonly class?: unknown;
  readonly literal?: unknown;
}

interface Converted {
  readonly jsonSchema: ExtendedSchema;
  /** Set if the converter could not express the part. */
  readonly errors?: readonly string[];
}

const TYPES: Readonly<Record<string, TypeName>> = {
  bigint: 'bigint',
  date: 'date',
  set: 'set',
  map: 'map',
  file: 'file',
  blob: 'file',
  promise: 'promise',
  function: 'function',
  symbol: 'symbol',
  undefined: 'undefined',
  void: 'undefined',
};

const LIMITS: Readonly<Record<string, readonly (keyof Native)[]>> = {
  min_value: ['minimum'],
  max_value: ['maximum'],
  gt_value: ['exclusiveMinimum'],
  lt_value: ['exclusiveMaximum'],
  value: ['minimum', 'maximum'],
  multiple_of: ['multipleOf'],
  min_size: ['minSize'],
  max_size: ['maxSize'],
  size: ['minSize', 'maxSize'],
  mime_type: ['mimeTypes'],
};

/** The converter gives these actions a format that needs seconds and a zone, though they allow neither. */
const MISTRANSLATED = ['iso_time', 'iso_date_time'];
const WITHOUT_EFFECT = ['brand', 'flavor', 'readonly'];
const CONVERSION = /^to_(bigint|boolean|date|number|string)$/;
const MEMBER = '_';

export function convertValibot(convert: Convert): object {
  const expressed = new WeakSet<Part>();
  const isExpressed = (step: Part): boolean => expressed.has(step) || WITHOUT_EFFECT.includes(step.type);

  /** Lets a part with code validate itself, so that a search changes that part alone. */
  const checked = (json: ExtendedSchema, part: Part | undefined): ExtendedSchema => {
    if (!part) return json;
    const steps = stepsOf(part);
    if (part.type !== 'custom' && !part.type.startsWith('non_') && steps.slice(1).every(isExpressed)) return json;
    const functions = (): unknown[] => steps.flatMap(({ requirement, check }) => [requirement, check]);
    const output = outputOf(steps);
    const source = output && { schema: withNative({}, { document: () => documentOf(output) }), convert: guessInputs };
    const validator = standardValidator(part['~standard']);
    return withNative(json, { check: { validator, isComplete: true, functions, source } });
  };

  // The converter skips the members of a set or map, but converts any schema that it is given as a definition.
  const documentOf = memoize((part: Part): object => {
    const { $schema, $defs } = convert({ ...options, definitions: { [MEMBER]: part } }) as Fields;
    return { $schema, $defs, $ref: `#/$defs/${MEMBER}` };
  });
  const member = (part: Part): ExtendedSchema => checked(withNative({}, { document: () => documentOf(part) }), part);

  const options = {
    errorMode: 'ignore',
    overrideSchema({ valibotSchema: part, jsonSchema, errors }: Converted & { valibotSchema: Part }): ExtendedSchema {
      const json = mapParts(jsonSchema, part, checked);
      if (errors && part.wrapped) return member(part.wrapped);
      return errors && part.type !== 'record' ? withNative(json, nativeOf(part, member)) : json;
    },
    overrideAction({ valibotAction: action, ...converted }: Converted & { valibotAction: Part }): ExtendedSchema {
      const json = withAction(action, converted);
      if (json || !converted.errors) expressed.add(action);
      return json ?? converted.jsonSchema;
    },
  };
  return convert(options);
}

function stepsOf(part: Part): readonly Part[] {
  return part.pipe?.flatMap(stepsOf) ?? [part];
}

/**
 * A schema for what a pipe demands after a transform, which the converter leaves out. A transform that names no new type
 * is taken to keep its value nearly as it is.
 */
function outputOf(steps: readonly Part[]): Part | undefined {
  const transformAt = steps.findIndex((step, at) => at > 0 && step.kind !== 'validation' && step.kind !== 'metadata');
  if (transformAt < 0 || steps.slice(transformAt).every(({ kind }) => kind === 'transformation')) return undefined;
  const start = steps.findLastIndex(({ kind, type }) => kind === 'schema' || CONVERSION.test(type));
  const [base, ...later] = steps.slice(start) as [Part, ...Part[]];
  const schema = { ...base, kind: 'schema', type: base.type.replace('to_', '') };
  return { ...schema, pipe: [schema, ...later.filter(({ kind }) => kind === 'validation')] };
}

/** Maps the JSON Schema of each of a schema's parts. Only here is a part seen whole, with its pipe. */
function mapParts(
  json: ExtendedSchema,
  { entries, items, options, item, key, value, wrapped, type }: Part,
  map: (json: ExtendedSchema, part: Part | undefined) => ExtendedSchema,
): ExtendedSchema {
  const mapped = { ...json };
  const one = (keyword: string, part: Part | undefined): void => {
    if (part && isObject(json[keyword])) mapped[keyword] = map(json[keyword], part);
  };
  const each = (keyword: string, parts: readonly Part[] | undefined): void => {
    const list = json[keyword];
    if (parts && Array.isArray(list)) mapped[keyword] = list.map((each: ExtendedSchema, at) => map(each, parts[at]));
  };
  if (entries) {
    const properties = Object.entries(json.properties as Record<string, ExtendedSchema>);
    mapped.properties = Object.fromEntries(properties.map(([name, each]) => [name, map(each, entries[name])]));
  }
  one('items', item);
  one('propertyNames', key);
  one('additionalProperties', value);
  for (const keyword of ['prefixItems', 'items']) each(keyword, items);
  for (const keyword of ['anyOf', 'oneOf', 'allOf']) each(keyword, options);
  if (type === 'nullable' || type === 'nullish') each('anyOf', wrapped && [wrapped]);
  else if (wrapped && !type.startsWith('non_')) return map(mapped, wrapped);
  // A variant takes the first option that fits, so a value may fit several.
  return type === 'variant' ? { ...mapped, anyOf: mapped.oneOf, oneOf: undefined } : mapped;
}

function nativeOf(part: Part, member: (part: Part) => ExtendedSchema): Native {
  if (part.type === 'nan') return { values: [NaN] };
  if (part.type === 'literal') return { values: [part.literal] };
  if (part.type === 'picklist' || part.type === 'enum') return { values: part.options };
  const members = [part.key, part.value].flatMap((each) => (each ? member(each) : []));
  return { type: TYPES[part.type], members, instanceOf: part.class };
}

/** The schema with an action that the converter missed, or undefined if there is nothing to add. */
function withAction({ type, requirement }: Part, { jsonSchema, errors }: Converted): ExtendedSchema | undefined {
  const nativeType = jsonSchema[NATIVE]?.[0]?.type;
  const limits = getField(LIMITS, type) as readonly string[] | undefined;
  if (nativeType && limits) {
    const rules = Object.fromEntries(limits.map((limit) => [limit, requirement]));
    return withNative({ ...jsonSchema, multipleOf: undefined }, { ...rules, type: nativeType });
  }
  if (!(requirement instanceof RegExp)) return undefined;
  if (MISTRANSLATED.includes(type)) return withNative({ ...jsonSchema, format: undefined }, { pattern: requirement });
  // The converter drops a pattern's flags, and any pattern after the first.
  if (jsonSchema.pattern === requirement.source)
    return withNative({ ...jsonSchema, pattern: undefined }, { pattern: requirement });
  return errors && withNative(jsonSchema, { pattern: requirement });
}
