import { once } from '../../values/memoize.js';
import {
  ALL_TYPES,
  Type,
  type ArrayRules,
  type Node,
  type Annotations,
  type NumberRules,
  type ObjectRules,
  type Range,
  type Ref,
  type Shape,
  type StringRules,
  type TypeName,
} from './tree.js';

export const ANY: Shape = { kind: 'shape', types: ALL_TYPES, preferred: 0 };
export const NEVER: Shape = never('the schema allows no value');

// These rules allow everything. Spread one and override fields to make narrower rules.
export const ANY_SIZE: Range = { min: 0, max: Infinity };
export const ANY_STRING: StringRules = {
  length: ANY_SIZE,
  countsUnits: false,
  patterns: [],
  negatedPatterns: [],
  prefixes: [],
  suffixes: [],
  infixes: [],
  formats: [],
};
export const ANY_NUMBER: NumberRules = {
  min: -Infinity,
  max: Infinity,
  minExclusive: false,
  maxExclusive: false,
  integer: false,
  multiplesOf: [],
  notMultiplesOf: [],
};
export const ANY_ARRAY: ArrayRules = { length: ANY_SIZE, prefix: [], rest: ANY, unique: false, contains: [] };
export const ANY_OBJECT: ObjectRules = { size: ANY_SIZE, properties: new Map(), required: new Set(), entries: [] };

export type ShapeRules = Omit<Shape, 'kind' | 'types' | 'preferred'>;

export function shapeOf(type: TypeName, rules?: ShapeRules): Shape {
  return { kind: 'shape', types: Type[type], preferred: Type[type], ...rules };
}

export function never(reason: string): Shape {
  return { kind: 'shape', types: 0, preferred: 0, reason };
}

export function literals(values: readonly unknown[]): Shape {
  const types = values.reduce((mask: number, value) => mask | typeOf(value), 0);
  return { kind: 'shape', types, preferred: types, values };
}

export function allOf(parts: readonly Node[]): Node {
  const binding = parts.filter((part) => part !== ANY);
  return binding.length > 1 ? { kind: 'all', parts: binding } : (binding[0] ?? ANY);
}

export function anyOf(options: readonly Node[]): Node {
  return options.length > 1 ? { kind: 'union', options, exclusive: false } : (options[0] ?? NEVER);
}

export function ref(read: () => Node, annotations: Annotations = { origins: [] }): Ref {
  return { kind: 'ref', target: once(read), annotations };
}

/** The bit of `Type` that a value belongs to. */
export function typeOf(value: unknown): number {
  if (typeof value !== 'object') return Type[typeof value as Exclude<TypeName, 'object'>];
  if (value === null) return Type.null;
  if (Array.isArray(value)) return Type.array;
  if (value instanceof Date) return Type.date;
  if (value instanceof Set) return Type.set;
  if (value instanceof Map) return Type.map;
  if (value instanceof Promise) return Type.promise;
  return value instanceof Blob ? Type.file : Type.object;
}

const TYPE_NAMES = Object.keys(Type) as TypeName[];

export function typeNames(types: number): TypeName[] {
  return TYPE_NAMES.filter((name) => types & Type[name]);
}
