import type { Field, Producer, Surroundings, Tools } from '../../plan/options/rule.js';
import { memoize } from '../../values/memoize.js';
import { plainName } from '../../names/spelling.js';

/** A tie between fields that may lie in different objects, such as `carId` and `car.id`. */
export interface Relation {
  /** The generator whose name, in `without`, also switches this relation off. */
  readonly generator: string;
  /** Prepares the value that other fields imply. Where that is undefined or does not fit, the usual one is drawn. */
  value(field: Field, usual: Producer, tools: Tools): Producer | undefined;
  /** Prepares the length that assigned fields imply for a list. */
  length?(list: Field): ListLength | undefined;
}

export type ListLength = (around: Surroundings, drawn: number) => number | undefined;

/** An object's keys, under their plain names. */
export const keysOf = memoize((object: Field): ReadonlyMap<string, string> => {
  const keys = [...(object.shape.object?.properties.keys() ?? [])];
  return new Map(keys.map((key) => [plainName(key), key]));
});

/** The first property that has one of these plain names. */
export function propertyNamed(object: Field | undefined, ...names: string[]): Field | undefined {
  const key = object && names.map((name) => keysOf(object).get(name)).find((found) => found !== undefined);
  return key === undefined ? undefined : object?.property(key);
}

export function propertiesMatching(object: Field, pattern: RegExp): Field[] {
  return [...keysOf(object)].flatMap(([name, key]) => (pattern.test(name) && object.property(key)) || []);
}

export function keyOfField({ name = '' }: Field): string {
  return name;
}

export function isScalar({ type }: Field): boolean {
  return type === 'number' || type === 'string' || type === 'bigint';
}

/** Converts a number or an id to the field's type, since one side of a relation may hold `7` and the other `'7'`. */
export function asTypeOf({ type }: Field, value: unknown): unknown {
  if (!/^(number|string|bigint)$/.test(typeof value) || typeof value === type) return value ?? undefined;
  if (type === 'string') return String(value);
  if (!/^-?\d+$/.test(String(value))) return undefined;
  return type === 'bigint' ? BigInt(String(value)) : Number(value);
}
