import { suggest } from '../../errors/suggest.js';
import { isObject, type Fields } from '../../values/records.js';
import { show } from '../../values/show.js';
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

/** The keywords of any draft, checked, and spelt as in 2020-12. */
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
    required?: string[];
    dependentRequired?: Map<string, string[]>;
  };

type Reader = (keywords: Keywords, value: unknown, name: string, schema: Subschema) => void;

export function normalise(schema: Subschema): Keywords {
  const { raw, home } = schema;
  if (typeof raw === 'boolean') return raw ? {} : { enum: [] };
  if (!isObject(raw) || Array.isArray(raw))
    throw schema.error(`a schema must be an object or a boolean, not ${show(raw)}`);
  if (typeof raw.safeParse === 'function')
    throw schema.error('a Zod schema cannot stand inside a JSON Schema; use z.object(…) for the whole');
  const keywords: Keywords = {};
  for (const name of Object.keys(raw)) {
    if (raw[name] !== undefined && hasKeyword(home.draft, name)) READERS.get(name)?.(keywords, raw[name], name, schema);
  }
  translateOlderDrafts(keywords, raw, schema);
  return keywords;
}

function translateOlderDrafts(keywords: Keywords, raw: Fields, schema: Subschema): void {
  if (raw.nullable === true && keywords.type?.includes('null') === false) keywords.type = [...keywords.type, 'null'];
  if (raw.exclusiveMinimum === true) keywords.exclusiveMinimum = keywords.minimum;
  if (raw.exclusiveMaximum === true) keywords.exclusiveMaximum = keywords.maximum;
  if (Array.isArray(raw.items) && raw.additionalItems !== undefined) {
    keywords.items = schema.child(raw.additionalItems, 'additionalItems');
  }
  // Draft 3 marks a property as required in the property's own schema.
  for (const [key, { raw: property }] of keywords.properties ?? []) {
    if (isObject(property) && property.required === true) keywords.required = [...(keywords.required ?? []), key];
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

const isNumber = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value);
const isString = (value: unknown): value is string => typeof value === 'string';
const isList = (value: unknown): value is unknown[] => Array.isArray(value);
// PHP writes an empty object as [].
const isMap = (value: unknown): value is Fields => isObject(value) && !(Array.isArray(value) && value.length > 0);

const set = (keywords: Keywords, name: string, value: unknown): void => void ((keywords as Fields)[name] = value);

const readNumber: Reader = (keywords, value, name, schema) => {
  if (typeof value === 'boolean' && name.startsWith('exclusive')) return;
  const number = expect(value, isNumber, name, 'a number', schema);
  if (name === 'multipleOf' && !(number > 0 && number < Infinity))
    throw schema.error(`"multipleOf" must be more than 0, not ${number}`);
  set(keywords, name, number);
};

const readString: Reader = (keywords, value, name, schema) =>
  set(keywords, name, expect(value, isString, name, 'a string', schema));

const readList: Reader = (keywords, value, name, schema) => {
  const list = expect(value, isList, name, 'a list of schemas', schema);
  set(
    keywords,
    name === 'items' ? 'prefixItems' : name,
    list.map((part, at) => schema.child(part, `${name}/${at}`)),
  );
};

const readSubschema: Reader = (keywords, value, name, schema) => {
  if (name === 'items' && isList(value)) readList(keywords, value, name, schema);
  else set(keywords, name, schema.child(value, name));
};

const readMap: Reader = (keywords, value, name, schema) => {
  const entries = Object.entries(expect(value, isMap, name, 'an object of schemas', schema)).filter(
    ([, part]) => part !== undefined,
  );
  set(keywords, name, new Map(entries.map(([key, part]) => [key, schema.child(part, `${name}/${key}`)])));
};

const readDependencies: Reader = (keywords, value, name, schema) => {
  for (const [key, dependency] of Object.entries(expect(value, isMap, name, 'an object', schema))) {
    if (isList(dependency) || isString(dependency))
      (keywords.dependentRequired ??= new Map()).set(key, [dependency].flat().map(String));
    else (keywords.dependentSchemas ??= new Map()).set(key, schema.child(dependency, `${name}/${key}`));
  }
};

const readReference: Reader = (keywords, value, name, schema) => {
  (keywords.references ??= []).push(schema.follow(expect(value, isString, name, 'a string', schema), name !== '$ref'));
};

const readType: Reader = (keywords, value, _name, schema) => {
  const names: unknown[] = [value].flat();
  if (names.length === 0 || names.includes('any')) return;
  keywords.type = names.map((name) => {
    const type = TYPES.find((known) => known === name);
    if (!type) throw schema.error(`${show(name)} is not a JSON Schema type; ${suggest(String(name), TYPES)}`);
    return type;
  });
};

const readRequired: Reader = (keywords, value, name, schema) => {
  if (typeof value !== 'boolean')
    keywords.required = expect(value, isList, name, 'a list of names', schema).map(String);
};

const READERS = new Map<string, Reader>(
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
      [['enum'], (keywords, value, name, schema) => set(keywords, name, expect(value, isList, name, 'a list', schema))],
      [['const', 'uniqueItems'], (keywords, value, name) => set(keywords, name, value)],
    ] satisfies [readonly string[], Reader][]
  ).flatMap(([names, reader]) => names.map((name): [string, Reader] => [name, reader])),
);
