import { memoize } from '../../values/memoize.js';
import { getField, isObject, type Fields } from '../../values/records.js';
import { allOf, ANY, ANY_OBJECT, literals, never, NEVER, ref, shapeOf } from '../tree/nodes.js';
import type { ReadOptions } from '../read-options.js';
import {
  Type,
  type ArrayRules,
  type EntryRule,
  type Evaluated,
  type Node,
  type Annotations,
  type ObjectRules,
} from '../tree/tree.js';
import { Documents } from './documents.js';
import { isJson } from './json-values.js';
import type { Keywords } from './normalise.js';
import { ORIGINAL } from './original.js';
import { readNative, type NativeReaders } from './read-native.js';
import { countRange, readNumberRules, readPattern, readStringRules } from './scalar-keywords.js';
import { Subschema } from './subschema.js';

type ReadSubschema = (schema: Subschema) => Node;

/** Reads a JSON Schema into the tree, each part when it is first needed. */
export function readTree(root: Subschema, options: ReadOptions): Node {
  const read: ReadSubschema = memoize((schema: Subschema): Node => {
    if (typeof schema.raw === 'boolean') return schema.raw ? ANY : NEVER;
    return ref(() => readKeywords(schema, read, options), annotationsOf(schema));
  });
  return read(root);
}

function annotationsOf({ raw, location }: Subschema): Annotations {
  if (!isObject(raw)) return { origins: [] };
  const examples = examplesOf(raw)?.filter((example) => isJson(example));
  return {
    origins: ORIGINAL in raw ? [raw[ORIGINAL] as object, raw] : [raw],
    get name() {
      return typeof raw.title === 'string'
        ? raw.title
        : /\/(?:\$defs|definitions|schemas)\/([^/]+)$/.exec(location)?.[1];
    },
    default: isJson(raw.default) ? () => raw.default : undefined,
    examples,
    keywords: raw,
  };
}

function examplesOf({ examples, example }: Fields): unknown[] | undefined {
  if (Array.isArray(examples)) return examples;
  const single = example === undefined && typeof examples !== 'object' ? examples : example;
  return single === undefined ? undefined : [single];
}

/**
 * Reads the schema of a keyword such as `additionalProperties` or `items`. If it is `false`, the node's error message
 * names that keyword.
 */
function readRest(schema: Subschema, keyword: string, read: ReadSubschema): Node {
  if (schema.raw !== false) return read(schema);
  const [member, demand] = keyword.endsWith('Properties')
    ? ['key', '"required"']
    : ['element', '"minItems" or "contains"'];
  return {
    ...never(`"${keyword}": false forbids this ${member}, so ${demand} cannot ask for it`),
    keywords: [keyword],
  };
}

function listed(values: readonly unknown[], keyword: string): Node {
  return {
    ...literals(values),
    keywords: [keyword],
    reason: values.length === 0 ? 'the schema allows no value, as "enum" is empty' : undefined,
  };
}

function readKeywords(schema: Subschema, read: ReadSubschema, options: ReadOptions): Node {
  const keywords = schema.keywords();
  const parts = [...(keywords.references ?? []).map(read), readShape(schema, read, options)];
  if (keywords.enum) parts.push(listed(keywords.enum, 'enum'));
  if ('const' in keywords) parts.push(listed([keywords.const], 'const'));
  const json = allOf(parts.concat(readApplicators(keywords, read)));
  const inner = keywords.natives ? readNative(json, keywords.natives, nativeReaders(schema, read, options)) : json;
  const { unevaluatedProperties: properties, unevaluatedItems: items } = keywords;
  if (!properties && !items) return inner;
  return {
    kind: 'unevaluated',
    inner,
    properties: properties && readRest(properties, 'unevaluatedProperties', read),
    items: items && readRest(items, 'unevaluatedItems', read),
  };
}

function nativeReaders(schema: Subschema, read: ReadSubschema, options: ReadOptions): NativeReaders {
  return {
    part: (part) => read(schema.child(part, 'member')),
    document: (document) => documentTrees(document)(options),
  };
}

/** Each document has one tree, so that a set that holds its own kind makes a cycle. */
const documentTrees = memoize((document: object) =>
  memoize((options: ReadOptions) => readTree(Subschema.rootOf(new Documents(document, options.schemas)), options)),
);

function readApplicators(keywords: Keywords, read: ReadSubschema): Node[] {
  const orAny = (schema: Subschema | undefined): Node => (schema ? read(schema) : ANY);
  const having = (keys: string[]): Node =>
    shapeOf('object', { keywords: [], object: { ...ANY_OBJECT, required: new Set(keys) } });
  const dependency = (key: string, then: Node): Node => ({
    kind: 'conditional',
    test: having([key]),
    then,
    otherwise: ANY,
  });
  const nodes = (keywords.allOf ?? []).map(read);
  for (const name of ['anyOf', 'oneOf'] as const) {
    const options = keywords[name]?.map(read);
    if (options?.length === 0) nodes.push(never(`the schema allows no value, as "${name}" is empty`));
    else if (options) nodes.push({ kind: 'union', options, exclusive: name === 'oneOf' });
  }
  if (keywords.not) nodes.push({ kind: 'not', node: read(keywords.not) });
  if (keywords.if && (keywords.then ?? keywords.else)) {
    nodes.push({
      kind: 'conditional',
      test: read(keywords.if),
      then: orAny(keywords.then),
      otherwise: orAny(keywords.else),
    });
  }
  for (const [key, others] of keywords.dependentRequired ?? []) nodes.push(dependency(key, having(others)));
  for (const [key, dependent] of keywords.dependentSchemas ?? []) nodes.push(dependency(key, read(dependent)));
  return nodes;
}

function readShape(schema: Subschema, read: ReadSubschema, options: ReadOptions): Node {
  const keywords = schema.keywords();
  const string = readStringRules(schema, options);
  const number = readNumberRules(keywords);
  const array = readArrayRules(schema, read);
  const object = readObjectRules(schema, read);
  const named = keywords.type?.reduce((mask, name) => mask | Type[name === 'integer' ? 'number' : name], 0);
  const implied =
    (object ? Type.object : 0) | (array ? Type.array : 0) || (string ? Type.string : 0) | (number ? Type.number : 0);
  if (!named && !implied) return ANY;
  const evaluates = (object ?? array) && evaluatedBy(keywords, object, array);
  return {
    kind: 'shape',
    types: named ?? ANY.types,
    preferred: named ?? implied,
    keywords: named ? ['type'] : [],
    string,
    number,
    array,
    object,
    evaluates,
  };
}

function readArrayRules(schema: Subschema, read: ReadSubschema): ArrayRules | undefined {
  const keywords = schema.keywords();
  const { minItems, maxItems, prefixItems, items, uniqueItems, contains } = keywords;
  if ((minItems ?? maxItems ?? prefixItems ?? items ?? uniqueItems ?? contains) === undefined) return undefined;
  return {
    length: countRange(minItems, maxItems),
    prefix: prefixItems?.map(read) ?? [],
    rest: items
      ? readRest(items, Array.isArray(getField(schema.raw, 'items')) ? 'additionalItems' : 'items', read)
      : ANY,
    unique: uniqueItems === true,
    contains: contains
      ? [{ node: read(contains), count: countRange(keywords.minContains ?? 1, keywords.maxContains) }]
      : [],
  };
}

function readObjectRules(schema: Subschema, read: ReadSubschema): ObjectRules | undefined {
  const { minProperties, maxProperties, properties, patternProperties, additionalProperties, required, propertyNames } =
    schema.keywords();
  const given =
    minProperties ??
    maxProperties ??
    properties ??
    patternProperties ??
    additionalProperties ??
    required ??
    propertyNames;
  if (given === undefined) return undefined;
  const matching = [...(patternProperties ?? [])].map(([source, value]) => ({
    kind: 'matching' as const,
    pattern: readPattern(source, schema),
    value: readRest(value, 'patternProperties', read),
  }));
  const entries: EntryRule[] = [...matching];
  if (additionalProperties) {
    const patterns = matching.map(({ pattern }) => pattern);
    entries.push({
      kind: 'remaining',
      declared: new Set(properties?.keys()),
      patterns,
      value: readRest(additionalProperties, 'additionalProperties', read),
    });
  }
  return {
    size: countRange(minProperties, maxProperties),
    properties: new Map([...(properties ?? [])].map(([key, property]) => [key, read(property)])),
    required: new Set(required),
    entries,
    keys: propertyNames && read(propertyNames),
  };
}

function evaluatedBy(keywords: Keywords, object: ObjectRules | undefined, array: ArrayRules | undefined): Evaluated {
  return {
    keys: [...(object?.properties.keys() ?? [])],
    patterns: object?.entries.flatMap((rule) => (rule.kind === 'matching' ? [rule.pattern] : [])) ?? [],
    everyKey: keywords.additionalProperties !== undefined,
    elements: keywords.items ? Infinity : (array?.prefix.length ?? 0),
    contains: array?.contains.map(({ node }) => node) ?? [],
  };
}
