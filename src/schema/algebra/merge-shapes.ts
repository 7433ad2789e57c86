import { isEqual } from '../../values/equality.js';
import { describeClash } from './clash.js';
import { intersect } from './intersect.js';
import { elementNode } from '../tree/members.js';
import { ANY, typeNames } from '../tree/nodes.js';
import { leastCommonMultiple } from '../check/number-rules.js';
import type {
  ArrayRules,
  BigIntRules,
  Node,
  NumberRules,
  ObjectRules,
  Range,
  Shape,
  StringRules,
} from '../tree/tree.js';
import { distinct, joined } from '../../values/lists.js';
import { mergeEvaluated } from '../tree/evaluated.js';

/** Intersects shapes into one, in time proportional to their total size. */
export function mergeShapes(all: readonly Shape[]): Shape {
  const shapes = distinct(all).filter((shape) => shape !== ANY);
  if (shapes.length < 2) return shapes[0] ?? ANY;
  const merge = <Key extends keyof Shape>(key: Key, combine: (parts: NonNullable<Shape[Key]>[]) => Shape[Key]) => {
    const parts = shapes.map((shape) => shape[key]).filter((part) => part !== undefined) as NonNullable<Shape[Key]>[];
    return parts.length < 2 ? parts[0] : combine(parts);
  };
  const types = shapes.reduce((mask, shape) => mask & shape.types, ANY.types);
  return {
    kind: 'shape',
    types,
    preferred: shapes.reduce((mask, { preferred }) => mask & preferred & types || (mask | preferred) & types, 0),
    reason: types === 0 ? typeClash(shapes) : undefined,
    keywords: merge('keywords', (lists) => distinct(lists.flat())),
    values: merge('values', (lists) => lists.reduce(shared)),
    assigned: shapes.some((shape) => shape.assigned),
    excluded: merge('excluded', (lists) => lists.flat()),
    string: merge('string', mergeStrings),
    number: merge('number', mergeNumbers),
    bigint: merge('bigint', (parts) => parts.reduce(mergeBigInts)),
    date: merge('date', overlap),
    array: merge('array', mergeArrays),
    object: merge('object', mergeObjects),
    set: merge('set', (parts) => ({ size: sizeOf(parts), element: nodeOf(parts, 'element') })),
    map: merge('map', (parts) => ({ size: sizeOf(parts), key: nodeOf(parts, 'key'), value: nodeOf(parts, 'value') })),
    file: merge('file', (parts) => ({
      size: sizeOf(parts),
      mimeTypes: parts.map((part) => part.mimeTypes).reduce((a, b) => (a && b ? shared(a, b) : (a ?? b))),
    })),
    promise: merge('promise', (parts) => ({ value: nodeOf(parts, 'value') })),
    function: merge('function', (parts) => ({ result: nodeOf(parts, 'result') })),
    evaluates: merge('evaluates', mergeEvaluated),
  };
}

function typeClash(shapes: readonly Shape[]): string {
  const known = shapes.find((shape) => shape.reason)?.reason;
  if (known) return known;
  const limiting = shapes.filter((shape) => shape.types !== ANY.types);
  const demands = limiting.map((shape) => typeNames(shape.types).join(' or '));
  const keywords = limiting.flatMap((shape) => shape.keywords ?? []);
  return `no value is ${distinct(demands).join(' and also ')}${keywords.length > 0 ? ` (${describeClash(keywords)})` : ''}`;
}

function shared<T>(a: readonly T[], b: readonly T[]): T[] {
  const others = new Set(b);
  return a.filter(
    (value) => others.has(value) || (typeof value === 'object' && b.some((other) => isEqual(value, other))),
  );
}

function overlap(ranges: readonly Range[]): Range {
  return ranges.reduce((a, b) => ({ min: Math.max(a.min, b.min), max: Math.min(a.max, b.max) }));
}

function sizeOf(parts: readonly { readonly size: Range }[]): Range {
  return overlap(parts.map((part) => part.size));
}

function nodeOf<Key extends string>(parts: readonly { readonly [K in Key]?: Node }[], key: Key): Node {
  return parts.reduce((node: Node, part) => intersect(node, part[key] ?? ANY), ANY);
}

function mergeStrings(parts: readonly StringRules[]): StringRules {
  return {
    length: overlap(parts.map((part) => part.length)),
    countsUnits: parts.some((part) => part.countsUnits),
    patterns: joined(parts, 'patterns'),
    negatedPatterns: joined(parts, 'negatedPatterns'),
    prefixes: joined(parts, 'prefixes'),
    suffixes: joined(parts, 'suffixes'),
    infixes: joined(parts, 'infixes'),
    formats: joined(parts, 'formats'),
  };
}

function mergeNumbers(parts: readonly NumberRules[]): NumberRules {
  const { min, max } = overlap(parts);
  return {
    min,
    max,
    minExclusive: parts.some((part) => part.min === min && part.minExclusive),
    maxExclusive: parts.some((part) => part.max === max && part.maxExclusive),
    integer: parts.some((part) => part.integer),
    multiplesOf: joined(parts, 'multiplesOf'),
    notMultiplesOf: joined(parts, 'notMultiplesOf'),
  };
}

function mergeBigInts(a: BigIntRules, b: BigIntRules): BigIntRules {
  const either = (key: keyof BigIntRules, combine: (x: bigint, y: bigint) => bigint): bigint | undefined => {
    const [x, y] = [a[key], b[key]];
    return x === undefined || y === undefined ? (x ?? y) : combine(x, y);
  };
  return {
    min: either('min', (x, y) => (x > y ? x : y)),
    max: either('max', (x, y) => (x < y ? x : y)),
    multipleOf: either('multipleOf', leastCommonMultiple),
  };
}

function mergeArrays(parts: readonly ArrayRules[]): ArrayRules {
  const positions = parts.reduce((most, part) => Math.max(most, part.prefix.length), 0);
  return {
    length: overlap(parts.map((part) => part.length)),
    prefix: Array.from({ length: positions }, (_, at) => parts.map((part) => elementNode(part, at)).reduce(intersect)),
    rest: nodeOf(parts, 'rest'),
    unique: parts.some((part) => part.unique),
    contains: joined(parts, 'contains'),
  };
}

function mergeObjects(parts: readonly ObjectRules[]): ObjectRules {
  const properties = new Map<string, Node>();
  for (const part of parts) {
    for (const [key, node] of part.properties) properties.set(key, intersect(properties.get(key) ?? ANY, node));
  }
  const keys = nodeOf(parts, 'keys');
  return {
    size: sizeOf(parts),
    properties,
    required: new Set(parts.flatMap((part) => [...part.required])),
    entries: joined(parts, 'entries'),
    keys: keys === ANY ? undefined : keys,
    someEntries: joined(parts, 'someEntries'),
  };
}
