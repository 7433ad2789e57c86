import { ANY_ARRAY, ANY_NUMBER, ANY_SIZE, ANY_STRING, type ShapeRules } from '../../tree/nodes.js';
import type { BigIntRules, NumberRules, Range, StringRules, TypeName } from '../../tree/tree.js';
import type { Check } from '../definition.js';
import { leastCommonMultiple } from '../../check/number-rules.js';

/** What the checks ask of a value of one type. */
export function rulesFor(type: TypeName, checks: readonly Check[]): ShapeRules {
  if (checks.length === 0) return {};
  if (type === 'string') return { string: stringRules(checks) };
  if (type === 'number') return { number: numberRules(checks) };
  if (type === 'bigint') return { bigint: bigIntRules(checks) };
  if (type === 'date') return { date: dateRange(checks) };
  if (type === 'file') return { file: { size: sizeOf(checks), mimeTypes: mimeTypesOf(checks) } };
  return type === 'array' ? { array: { ...ANY_ARRAY, length: sizeOf(checks) } } : {};
}

export function sizeOf(checks: readonly Check[], within: Range = ANY_SIZE): Range {
  let { min, max } = within;
  for (const check of checks) {
    if (check.kind === 'size') [min, max] = [Math.max(min, Math.ceil(check.min)), Math.min(max, Math.floor(check.max))];
  }
  return { min, max };
}

function stringRules(checks: readonly Check[]): StringRules {
  const texts = checks.flatMap((check) => (check.kind === 'text' ? check.rules : []));
  return {
    ...ANY_STRING,
    length: sizeOf(checks),
    countsUnits: checks.some((check) => check.kind === 'size' && check.countsUnits),
    patterns: texts.flatMap((rules) => rules.patterns ?? []),
    negatedPatterns: texts.flatMap((rules) => rules.negatedPatterns ?? []),
    prefixes: texts.flatMap((rules) => rules.prefixes ?? []),
    suffixes: texts.flatMap((rules) => rules.suffixes ?? []),
    infixes: texts.flatMap((rules) => rules.infixes ?? []),
    formats: texts.flatMap((rules) => rules.formats ?? []),
  };
}

export function numberRules(checks: readonly Check[]): NumberRules {
  return checks.reduce((rules: NumberRules, check): NumberRules => {
    if (check.kind === 'integer') return { ...rules, integer: true };
    if (!('value' in check)) return rules;
    const value = Number(check.value);
    if (check.kind === 'multipleOf') return { ...rules, multiplesOf: [...rules.multiplesOf, value] };
    const isOpen = !check.inclusive;
    if (check.kind === 'min') {
      return value > rules.min || (value === rules.min && isOpen)
        ? { ...rules, min: value, minExclusive: isOpen }
        : rules;
    }
    return value < rules.max || (value === rules.max && isOpen)
      ? { ...rules, max: value, maxExclusive: isOpen }
      : rules;
  }, ANY_NUMBER);
}

function dateRange(checks: readonly Check[]): Range {
  const { min, max, minExclusive, maxExclusive } = numberRules(checks);
  return {
    min: minExclusive ? Math.floor(min) + 1 : Math.ceil(min),
    max: maxExclusive ? Math.ceil(max) - 1 : Math.floor(max),
  };
}

function bigIntRules(checks: readonly Check[]): BigIntRules {
  const rules: { min?: bigint; max?: bigint; multipleOf?: bigint } = {};
  for (const check of checks) {
    if (!('value' in check) || (typeof check.value === 'number' && !Number.isInteger(check.value))) continue;
    const value = BigInt(check.value);
    if (check.kind === 'multipleOf') {
      rules.multipleOf = leastCommonMultiple(rules.multipleOf ?? 1n, value);
    } else if (check.kind === 'min') {
      const min = check.inclusive ? value : value + 1n;
      if (rules.min === undefined || min > rules.min) rules.min = min;
    } else {
      const max = check.inclusive ? value : value - 1n;
      if (rules.max === undefined || max < rules.max) rules.max = max;
    }
  }
  return rules;
}

function mimeTypesOf(checks: readonly Check[]): readonly string[] | undefined {
  const lists = checks.flatMap((check) => (check.kind === 'mime' ? [check.types] : []));
  return lists[0]?.filter((type) => lists.every((list) => list.includes(type)));
}
