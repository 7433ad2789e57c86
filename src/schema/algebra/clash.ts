import { DeadEnd } from '../../errors/dead-end.js';
import { describeSize } from '../tree/describe.js';
import { ANY_SIZE } from '../tree/nodes.js';
import { Type, type NumberRules, type ObjectRules, type Range, type Shape, type StringRules } from '../tree/tree.js';

/** The keywords whose condition holds. */
export function keywordsWhere(conditions: Readonly<Record<string, unknown>>): string[] {
  return Object.keys(conditions).filter((keyword) => conditions[keyword]);
}

/** Describes conflicting keywords for an error message, such as `"minimum" and "maximum" clash`. */
export function describeClash(keywords: readonly string[]): string {
  const names = [...new Set(keywords)].map((keyword) => `"${keyword}"`);
  if (names.length > 1) return `${names.slice(0, -1).join(', ')} and ${names.at(-1)} clash`;
  return keywords.length > 1
    ? `${names[0]} clashes with another, through "allOf", "$ref" or the like`
    : `${names[0]} cannot be met`;
}

/**
 * Adds the conflicting keywords to an error that says that a JSON Schema allows no value. Any other error is returned
 * unchanged.
 */
export function namingKeywords(error: unknown, shape: Shape, keywords = ruleKeywords(shape)): unknown {
  if (!(error instanceof DeadEnd) || error.code !== 'UNSATISFIABLE' || !shape.keywords || keywords.length === 0)
    return error;
  return new DeadEnd(error.code, `${error.problem}, where ${describeClash(keywords)}`, error.cause);
}

function ruleKeywords({ types, string, number }: Shape): string[] {
  if (types === Type.string && string) return stringKeywords(string);
  return types === Type.number && number ? numberKeywords(number) : [];
}

function numberKeywords(rules: NumberRules): string[] {
  const { min, max, minExclusive, maxExclusive } = rules;
  const hasRoom = min < max || (min === max && !minExclusive && !maxExclusive);
  return keywordsWhere({
    type: hasRoom && rules.integer,
    [minExclusive ? 'exclusiveMinimum' : 'minimum']: min > -Infinity,
    [maxExclusive ? 'exclusiveMaximum' : 'maximum']: max < Infinity,
    multipleOf: hasRoom && rules.multiplesOf.length + rules.notMultiplesOf.length,
    not: hasRoom && rules.notMultiplesOf.length,
  });
}

function stringKeywords({ length, patterns, negatedPatterns, formats }: StringRules): string[] {
  if (length.min > length.max) return sizeKeywords(length, 'Length');
  return [
    ...formats.flatMap(({ test }) => (test ? 'format' : [])),
    ...[...patterns, ...negatedPatterns].map(() => 'pattern'),
    ...keywordsWhere({ not: negatedPatterns.length }),
    ...sizeKeywords(length, 'Length'),
  ];
}

export function sizeKeywords({ min, max }: Range, suffix: string): string[] {
  return keywordsWhere({ [`min${suffix}`]: min > ANY_SIZE.min, [`max${suffix}`]: max < ANY_SIZE.max });
}

/**
 * Explains why no object can have the number of properties that a JSON Schema asks for, or returns undefined if the
 * counts agree.
 */
export function countClash({ size, required, entries }: ObjectRules): string | undefined {
  const withKeywords = (problem: string, ...keywords: string[]): string => `${problem} (${describeClash(keywords)})`;
  if (size.min > size.max)
    return withKeywords(`no object has ${describeSize(size, 'properties')}`, 'minProperties', 'maxProperties');
  if (required.size > size.max)
    return withKeywords(`it needs ${required.size} properties, but may have ${size.max}`, 'required', 'maxProperties');
  for (const rule of entries) {
    if (rule.kind !== 'remaining' || rule.value.kind !== 'shape' || rule.value.types !== 0) continue;
    if (rule.patterns.length > 0 || rule.declared.size >= size.min) continue;
    const problem = `it needs ${size.min} properties, but may have ${rule.declared.size}`;
    return withKeywords(problem, 'minProperties', ...(rule.value.keywords ?? []));
  }
  return undefined;
}
