import { getField } from '../../values/records.js';
import { show } from '../../values/show.js';
import { literalsIn } from '../callbacks/code-literals.js';
import { ANY, ANY_ARRAY, ANY_NUMBER, ANY_OBJECT, ANY_STRING, literals, shapeOf } from '../tree/nodes.js';
import type { ArrayRules, Node, NumberRules } from '../tree/tree.js';
import { constraintsOf, type Decorator } from './libraries.js';
import { STRING_DECORATORS, type DecoratorReader } from './string-decorators.js';

export const number = (rules: Partial<NumberRules> = {}): Node =>
  shapeOf('number', { number: { ...ANY_NUMBER, ...rules } });

export const list = (rules: Partial<ArrayRules> = {}): Node => shapeOf('array', { array: { ...ANY_ARRAY, ...rules } });

const timeOf = (limit: unknown): number => Number(typeof limit === 'function' ? limit() : limit);

/** An enum of numbers also maps each number back to its name, and those names are not values. */
function enumValues(members: object): unknown[] {
  return Array.isArray(members)
    ? members
    : Object.entries(members).flatMap(([key, value]) => (Number.isNaN(parseInt(key)) ? [value as unknown] : []));
}

/** A coordinate may be a number or its text. */
const coordinate =
  (max: number): DecoratorReader =>
  (_, test) => ({
    ...shapeOf('number'),
    types: shapeOf('number').types | shapeOf('string').types,
    number: { ...ANY_NUMBER, min: -max, max },
    string: { ...ANY_STRING, formats: [{ name: 'decimal', test }] },
  });

const READERS: Readonly<Record<string, DecoratorReader>> = {
  ...STRING_DECORATORS,
  isdefined: () => ANY,
  isnotempty: () => ({
    ...ANY,
    excluded: [null, undefined],
    string: { ...ANY_STRING, length: { min: 1, max: Infinity } },
  }),
  isempty: () => literals([undefined]),
  equals: ([value]) => literals([value]),
  notequals: ([value]) => ({ ...ANY, excluded: [value] }),
  isin: ([values]) => literals(values as unknown[]),
  isnotin: ([values]) => ({ ...ANY, excluded: values as unknown[] }),
  isenum: ([members], test) => literals(enumValues(members as object).filter(test)),
  isboolean: () => shapeOf('boolean'),
  isint: () => number({ integer: true }),
  isnumber: ([options]) => {
    const places = getField(options, 'maxDecimalPlaces');
    return number(typeof places === 'number' ? { multiplesOf: [Number(`1e-${places}`)] } : {});
  },
  min: ([min]) => number({ min: Number(min) }),
  max: ([max]) => number({ max: Number(max) }),
  ispositive: () => number({ min: 0, minExclusive: true }),
  isnegative: () => number({ max: 0, maxExclusive: true }),
  isdivisibleby: ([step]) => number({ multiplesOf: [Number(step)] }),
  islatitude: coordinate(90),
  islongitude: coordinate(180),
  isdate: () => shapeOf('date'),
  mindate: ([min]) => shapeOf('date', { date: { min: timeOf(min), max: Infinity } }),
  maxdate: ([max]) => shapeOf('date', { date: { min: -Infinity, max: timeOf(max) } }),
  isinstance: ([type]) => (type === Date ? shapeOf('date') : ANY),
  isobject: () => shapeOf('object'),
  isnotemptyobject: () => shapeOf('object', { object: { ...ANY_OBJECT, size: { min: 1, max: Infinity } } }),
  isarray: () => list(),
  arraynotempty: () => list({ length: { min: 1, max: Infinity } }),
  arrayminsize: ([min]) => list({ length: { min: Number(min), max: Infinity } }),
  arraymaxsize: ([max]) => list({ length: { min: 0, max: Number(max) } }),
  arrayunique: () => list({ unique: true }),
  arraycontains: ([values]) =>
    list({
      contains: (values as unknown[]).map((value) => ({ node: literals([value]), count: { min: 1, max: Infinity } })),
    }),
  arraynotcontains: ([values]) => list({ rest: { ...ANY, excluded: values as unknown[] } }),
};

export function nameOf(decorator: Decorator): string {
  return decorator.name ?? constraintsOf(decorator)[0]?.name ?? decorator.type;
}

/** Describes the values that a decorator asks for. A custom one allows anything here, and is met by search. */
export function readDecorator(decorator: Decorator): Node {
  const name = nameOf(decorator).toLowerCase();
  const reader = Object.hasOwn(READERS, name) ? READERS[name] : undefined;
  return reader?.(decorator.constraints ?? [], (value) => accepts(decorator, value, {})) ?? ANY;
}

/** Runs a decorator's own test on one value. As in `validateSync`, asynchronous tests are skipped. */
export function accepts(decorator: Decorator, value: unknown, object: object): boolean {
  const context = { value, object, property: decorator.propertyName, constraints: decorator.constraints };
  return constraintsOf(decorator).every((constraint) => {
    const result = constraint.async || constraint.instance.validate(value, context);
    if (result instanceof Promise) result.catch(() => undefined);
    return result;
  });
}

/** The decorator's message for a value that it refuses. A search takes hints from its words. */
export function failureOf(decorator: Decorator, value: unknown): string {
  const { message, propertyName: property, constraints = [] } = decorator;
  const context = { value, property, constraints, object: {} };
  const given = typeof message === 'function' ? message(context) : message;
  const template = String(given || constraintsOf(decorator)[0]?.instance.defaultMessage?.(context) || '');
  const worded = template
    .replace(/^\$property /, '')
    .replaceAll('$property', property)
    .replaceAll('$value', () => show(value))
    .replace(/\$constraint(\d+)/g, (_, place: string) => String(constraints[Number(place) - 1]));
  return worded || `must pass ${nameOf(decorator)}`;
}

/** The literals in the source of custom validators, from which a search guesses what they want. */
export function codeOf(decorators: readonly Decorator[]): string {
  const constraints = decorators.filter((decorator) => readDecorator(decorator) === ANY).flatMap(constraintsOf);
  return constraints.map(({ instance }) => literalsIn(String(instance.validate))).join('\n');
}
