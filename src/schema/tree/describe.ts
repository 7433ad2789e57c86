import { show } from '../../values/show.js';
import { typeNames } from './nodes.js';
import { ALL_TYPES, Type, type Range, type Shape, type StringRules, type NumberRules } from './tree.js';

/** A shape in a few words, such as "integer, at least 1". */
export function describeShape(shape: Shape): string {
  const { types, values, string, number, array } = shape;
  if (values) return values.length === 1 ? show(values[0]) : `one of ${show(values)}`;
  if (types === 0) return 'no value';
  if (types === Type.number && number) return listed(number.integer ? 'integer' : 'number', describeNumber(number));
  if (types === Type.string && string) return describeString(string);
  if (types === Type.array && array) return listed('array', describeSize(array.length, 'elements'));
  return types === ALL_TYPES ? 'any value' : typeNames(types).join(' or ');
}

function describeString({ formats, patterns, length }: StringRules): string {
  const kind = formats.map((format) => format.name).join(' and ') || 'string';
  return listed(kind, ...patterns.map((pattern) => `matching ${show(pattern)}`), describeSize(length, 'characters'));
}

export function describeSize({ min, max }: Range, noun: string): string {
  if (min === max) return `exactly ${min} ${noun}`;
  const bounds = [...(min > 0 ? [`at least ${min}`] : []), ...(max < Infinity ? [`at most ${max}`] : [])];
  return bounds.length > 0 ? `${bounds.join(' and ')} ${noun}` : '';
}

function listed(...parts: string[]): string {
  return parts.filter(Boolean).join(', ');
}

/** Describes number rules, such as "at least 9 and at most 3". Bounds that only keep an integer safe are left out. */
export function describeNumber(rules: NumberRules): string {
  const isShown = (bound: number): boolean => Number.isFinite(bound) && Math.abs(bound) !== Number.MAX_SAFE_INTEGER;
  return [
    ...(isShown(rules.min) ? [`${rules.minExclusive ? 'more than' : 'at least'} ${rules.min}`] : []),
    ...(isShown(rules.max) ? [`${rules.maxExclusive ? 'less than' : 'at most'} ${rules.max}`] : []),
    ...rules.multiplesOf.map((step) => `a multiple of ${step}`),
    ...rules.notMultiplesOf.map((step) => (step === 1 ? 'not an integer' : `not a multiple of ${step}`)),
  ].join(' and ');
}
