import { isSchemaClass } from '../schema/classes/read-class.js';
import { suggest } from '../errors/suggest.js';
import type { Field } from '../plan/options/rule.js';
import { Type } from '../schema/tree/tree.js';
import { formatPath } from '../values/path.js';
import { isObject, isPlainObject } from '../values/records.js';
import { show } from '../values/show.js';
import { checkKeys, invalidModule } from './module.js';
import type { FieldView, Matcher } from './rules.js';

export interface CompiledMatcher {
  /** Such as `module "shop", property "sku"`. */
  readonly name: string;
  readonly matches: (field: Field) => boolean;
}

type Expectation = readonly [description: string, isMet: (value: unknown) => boolean];

const A_SCHEMA: Expectation = ['a schema', isSchemaObject];
const A_TEXT: Expectation = ['a string', (value) => typeof value === 'string'];
const EXPECTED: Readonly<Record<keyof Matcher, Expectation>> = {
  schema: A_SCHEMA,
  owner: A_SCHEMA,
  property: ['a name or a regular expression', (value) => typeof value === 'string' || value instanceof RegExp],
  type: A_TEXT,
  format: A_TEXT,
  keyword: A_TEXT,
  where: ['a function', (value) => typeof value === 'function'],
  priority: ['a finite number', Number.isFinite],
};

export function compileMatcher(matcher: Matcher, source: string): CompiledMatcher {
  checkMatcher(matcher, source);
  const { schema, owner, property, type, format, keyword, where } = matcher;
  const conditions: [description: string, test: (field: Field) => boolean][] = [];
  if (schema) conditions.push(['a given schema', (field) => stemsFrom(field, schema)]);
  if (owner) conditions.push(['a given owner', (field) => !!field.owner && stemsFrom(field.owner, owner)]);
  if (property !== undefined) conditions.push([`property ${show(property)}`, ({ name }) => isNamed(name, property)]);
  if (type) conditions.push([`type ${type}`, (field) => hasType(field, type)]);
  if (format !== undefined) conditions.push([`format "${format}"`, (field) => hasFormat(field, format)]);
  if (keyword !== undefined)
    conditions.push([`keyword "${keyword}"`, (field) => keywordOf(field, keyword) !== undefined]);
  if (where) conditions.push(['a predicate', (field) => where(viewOf(field))]);
  if (conditions.length === 0) {
    throw invalidModule(`${source}: a matcher needs a condition; to match every field, write { where: () => true }`);
  }
  // An array's elements have the array's property name. Without this, a rule by name alone would match the array and
  // each element too.
  const skipsElements = (owner ?? property) !== undefined && (schema ?? type ?? format) === undefined;
  return {
    name: [source, ...conditions.map(([description]) => description)].join(', '),
    matches: (field) => !(skipsElements && field.isElement) && conditions.every(([, test]) => test(field)),
  };
}

/** The keyword's value in the outermost schema that has it. */
export function keywordOf(field: Field, keyword: string): unknown {
  for (const { keywords } of field.annotations)
    if (keywords && Object.hasOwn(keywords, keyword)) return keywords[keyword];
  return undefined;
}

export function hasFormat(field: Field, format: string): boolean {
  // The schema tree stores Zod's `url` and `datetime` formats under their JSON Schema names.
  const alias = format === 'url' ? 'uri' : format === 'datetime' ? 'date-time' : format;
  if (field.type !== 'string') return field.type !== undefined && keywordOf(field, 'format') === format;
  return field.shape.string?.formats.some(({ name }) => name === format || name === alias) ?? false;
}

/** Some libraries' schemas are functions. The `~standard` key tells them from a class given by mistake. */
export function isSchemaObject(value: unknown): boolean {
  return typeof value === 'function'
    ? '~standard' in value || isSchemaClass(value)
    : isObject(value) && !Array.isArray(value);
}

function checkMatcher(matcher: unknown, source: string): void {
  if (!isPlainObject(matcher) || '~standard' in matcher) {
    throw invalidModule(`${source}: when() takes conditions, such as { schema: Address } or { property: 'sku' }`);
  }
  checkKeys(matcher, Object.keys(EXPECTED), `${source}, in a matcher`);
  for (const [key, value] of Object.entries(matcher)) {
    const [description, isMet] = EXPECTED[key as keyof Matcher];
    // An undefined condition usually comes from a circular import. Ignoring it would make the rule match too many
    // fields.
    if (!isMet(value) && !(key === 'priority' && value === undefined)) {
      throw invalidModule(`${source}: a matcher's ${key} must be ${description}, but is ${show(value)}`);
    }
  }
  const types = [...Object.keys(Type), 'integer'];
  if (typeof matcher.type === 'string' && !types.includes(matcher.type)) {
    throw invalidModule(`${source}: "${matcher.type}" is not a type; ${suggest(matcher.type, types)}`);
  }
}

function stemsFrom(field: Field, schema: object): boolean {
  return field.annotations.some(({ origins }) => origins.includes(schema));
}

function isNamed(name: string | undefined, wanted: string | RegExp): boolean {
  // Unlike `test`, `search` keeps no state in a global expression.
  return typeof wanted === 'string' ? name === wanted : name !== undefined && name.search(wanted) >= 0;
}

function hasType(field: Field, type: Matcher['type']): boolean {
  return type === 'integer' ? field.type === 'number' && field.shape.number?.integer === true : field.type === type;
}

function viewOf(field: Field): FieldView {
  return {
    path: formatPath(field.path),
    name: field.name,
    isElement: field.isElement,
    type: field.type,
    formats: field.shape.string?.formats.map(({ name }) => name) ?? [],
    get keywords() {
      return field.annotations.reduce((outer, { keywords }) => ({ ...keywords, ...outer }), {});
    },
    get owner() {
      return field.owner && viewOf(field.owner);
    },
  };
}
