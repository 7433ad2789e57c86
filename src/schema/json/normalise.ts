import { suggest } from '../../errors/suggest.js';
import { isObject, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
import { flagOf, isJson } from './json-values.js';
import { extended } from './typebox.js';
import { NATIVE, type Native } from './native.js';
import type { Subschema } from './subschema.js';
import type { MAP_KEYWORDS } from './vocabulary.js';
import {
  COUNT_KEYWORDS,
  FORMAT_LIMITS,
  hasKeyword,
  LIST_KEYWORDS,
  NUMBER_KEYWORDS,
  SUBSCHEMA_KEYWORDS,
} from './vocabulary.js';

const TYPES = ['string', 'number', 'integer', 'boolean', 'object', 'array', 'null'] as const;
export type JsonType = (typeof TYPES)[number];

type Each<Names extends readonly string[], Value> = { [Name in Names[number]]?: Value };

/** The keywords of one schema of any draft, validated and translated to their 2020-12 form. */
export type Keywords = Each<typeof SUBSCHEMA_KEYWORDS, Subschema> &
  Each<typeof LIST_KEYWORDS, Subschema[]> &
  Each<typeof MAP_KEYWORDS, Map<string, Subschema>> &
  Each<typeof COUNT_KEYWORDS | typeof NUMBER_KEYWORDS, number> &
  Each<typeof FORMAT_LIMITS | ['pattern', 'format'], string> & {
    /** The targets of `$ref`, `$dynamicRef` and `$recursiveRef`. */
    references?: Subschema[];
    type?: JsonType[];
    enum?: unknown[];
    const?: unknown;
    uniqueItems?: boolean;
    natives?: readonly Native[];
    required?: string[];
    dependentRequired?: Map<string, string[]>;
  };

const EXCLUSIVE_BOUNDS = [
  ['exclusiveMinimum', 'minimum'],
  ['exclusiveMaximum', 'maximum'],
] as const;

type KeywordReader = (keywords: Keywords, value: unknown, name: string, schema: Subschema) => void;

export function normalise(schema: Subschema): Keywords {
  const { raw: given, home } = schema;
  if (typeof given === 'boolean') return given ? {} : { enum: [] };
  if (!isObject(given) || Array.isArray(given))
    throw schema.error(`a schema must be an object or a boolean, not ${show(given)}`);
  const raw = extended(given);
  if (typeof raw.safeParse === 'function')
    throw schema.error('a Zod schema cannot be nested in a JSON Schema; write the whole schema with z.object(…)');
  const keywords: Keywords = NATIVE in raw ? { natives: raw[NATIVE] } : {};
  for (const name of Object.keys(raw)) {
    if (raw[name] !== undefined && hasKeyword(home.draft, name)) READERS.get(name)?.(keywords, raw[name], name, schema);
  }
  translateOlderDrafts(keywords, raw, schema);
  return keywords;
}

function translateOlderDrafts(keywords: Keywords, raw: Fields, schema: Subschema): void {
  const isNullable = raw.nullable !== undefined && expectFlag(raw.nullable, 'nullable', schema);
  if (isNullable && keywords.type?.includes('null') === false) keywords.type = [...keywords.type, 'null'];
  for (const [flag, bound] of EXCLUSIVE_BOUNDS) {
    if (raw[flag] !== true) continue;
    // Draft 4 and OpenAPI 3.0 write an exclusive bound as a boolean, which has no effect without `minimum` or
    // `maximum`.
    const isFlag = schema.home.draft === 'draft-04' || schema.home.draft === 'unnamed';
    if (keywords[bound] === undefined && !isFlag)
      throw schema.error(`"${flag}" must be a number, or be true beside "${bound}"`);
    keywords[flag] = keywords[bound];
  }
  if (Array.isArray(raw.items) && raw.additionalItems !== undefined) {
    keywords.items = expectSchema(raw.additionalItems, 'additionalItems', schema);
  }
  // Draft 3 marks a property as required in the property's own schema.
  for (const [key, property] of keywords.properties ?? []) {
    if (property.isMarkedRequired()) keywords.required = [...(keywords.required ?? []), key];
  }
}

function expect<T>(
  value: unknown,
  test: (value: unknown) => value is T,
  name: string,
  kind: string,
  schema: Subschema,
): T {
  if (test(value)) return value;
  throw schema.error(`"${name}" must be ${kind}, not ${show(value)}`);
}

function expectFlag(value: unknown, name: string, schema: Subschema): boolean {
  const flag = flagOf(value);
  if (flag === undefined) throw schema.error(`"${name}" must be true or false, not ${show(value)}`);
  return flag;
}

function expectNames(value: unknown, name: string, schema: Subschema): string[] {
  // YAML reads a name such as 200, true or null as another type.
  const isNames = (list: unknown): list is unknown[] => isList(list) && !list.some(isObject) && isJson(list);
  return expect(value, isNames, name, 'a list of names', schema).map(String);
}

function expectSchema(value: unknown, step: string, schema: Subschema): Subschema {
  const isSchema = (part: unknown): part is unknown => typeof part === 'boolean' || (isObject(part) && !isList(part));
  return schema.child(expect(value, isSchema, step, 'an object or a boolean', schema), step);
}

const isNumber = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value);
const isString = (value: unknown): value is string => typeof value === 'string';
const isList = (value: unknown): value is unknown[] => Array.isArray(value);
// PHP writes an empty object as [].
const isMap = (value: unknown): value is Fields => isObject(value) && !(Array.isArray(value) && value.length > 0);

const set = (keywords: Keywords, name: string, value: unknown): void => void ((keywords as Fields)[name] = value);

const readNumber: KeywordReader = (keywords, value, name, schema) => {
  if (typeof value === 'boolean' && name.startsWith('exclusive')) return;
  const number = expect(value, isNumber, name, 'a number', schema);
  if (name === 'multipleOf' && !(number > 0 && number < Infinity))
    throw schema.error(`"multipleOf" must be more than 0, not ${number}`);
  set(keywords, name, number);
};

const readString: KeywordReader = (keywords, value, name, schema) =>
  set(keywords, name, expect(value, isString, name, 'a string', schema));

const readList: KeywordReader = (keywords, value, name, schema) => {
  const list = expect(value, isList, name, 'a list of schemas', schema);
  set(
    keywords,
    name === 'items' ? 'prefixItems' : name,
    Array.from(list, (part, at) => expectSchema(part, `${name}/${at}`, schema)),
  );
};

const readSubschema: KeywordReader = (keywords, value, name, schema) => {
  if (name === 'items' && isList(value)) readList(keywords, value, name, schema);
  else set(keywords, name, expectSchema(value, name, schema));
};

const readMap: KeywordReader = (keywords, value, name, schema) => {
  const entries = Object.entries(expect(value, isMap, name, 'an object of schemas', schema)).filter(
    ([, part]) => part !== undefined,
  );
  set(keywords, name, new Map(entries.map(([key, part]) => [key, schema.child(part, `${name}/${key}`)])));
};

const readDependencies: KeywordReader = (keywords, value, name, schema) => {
  for (const [key, dependency] of Object.entries(expect(value, isMap, name, 'an object', schema))) {
    const step = `${name}/${key}`;
    const isNamed = isList(dependency) || isString(dependency);
    if (isNamed || name === 'dependentRequired')
      (keywords.dependentRequired ??= new Map()).set(
        key,
        expectNames(isNamed ? [dependency].flat() : dependency, step, schema),
      );
    else (keywords.dependentSchemas ??= new Map()).set(key, expectSchema(dependency, step, schema));
  }
};

const readReference: KeywordReader = (keywords, value, name, schema) => {
  (keywords.references ??= []).push(schema.follow(expect(value, isString, name, 'a string', schema), name !== '$ref'));
};

const readType: KeywordReader = (keywords, value, _name, schema) => {
  const names: unknown[] = [value].flat();
  if (names.length === 0 || names.includes('any')) return;
  keywords.type = names.map((name) => {
    const type = TYPES.find((known) => known === name);
    if (!type)
      throw schema.error(
        `${show(name)} is not a JSON Schema type; ${suggest(isString(name) ? name : show(name), TYPES)}`,
      );
    return type;
  });
};

const readRequired: KeywordReader = (keywords, value, name, schema) => {
  if (flagOf(value) === undefined) keywords.required = expectNames(value, name, schema);
};

/**
 * Reads `enum` or `const`. Values that are not JSON, such as dates, can never match and are dropped; it is an error if
 * none remain.
 */
const readValues: KeywordReader = (keywords, value, name, schema) => {
  const listed = name === 'enum' ? expect(value, isList, name, 'a list', schema) : [value];
  const values = listed.filter((each) => isJson(each));
  if (values.length === 0 && listed.length > 0)
    throw schema.error(`"${name}" must hold JSON, which ${show(listed[0])} is not`);
  set(keywords, name, name === 'enum' ? values : value);
};

// These keywords must be strings. An object is tolerated, as it is usually a misplaced property definition that
// constrains nothing.
const checkName: KeywordReader = (_keywords, value, name, schema) => {
  if (typeof value !== 'object') expect(value, isString, name, 'a string', schema);
};

const READERS = new Map<string, KeywordReader>(
  (
    [
      [[...COUNT_KEYWORDS, ...NUMBER_KEYWORDS], readNumber],
      [['pattern', 'format', ...FORMAT_LIMITS], readString],
      [SUBSCHEMA_KEYWORDS, readSubschema],
      [LIST_KEYWORDS, readList],
      [['properties', 'patternProperties'], readMap],
      [['dependencies', 'dependentRequired', 'dependentSchemas'], readDependencies],
      [['$ref', '$dynamicRef', '$recursiveRef'], readReference],
      [['type'], readType],
      [['required'], readRequired],
      [['enum', 'const'], readValues],
      [['uniqueItems'], (keywords, value, name, schema) => set(keywords, name, expectFlag(value, name, schema))],
      [['$schema', '$id', '$anchor', '$dynamicAnchor', 'contentEncoding'], checkName],
    ] satisfies [readonly string[], KeywordReader][]
  ).flatMap(([names, reader]) => names.map((name): [string, KeywordReader] => [name, reader])),
);
