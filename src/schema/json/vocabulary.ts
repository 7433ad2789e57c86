import type { Dialect } from '../ajv/ajv.js';

/** A schema without a known `$schema` has the draft `unnamed`, which is draft 7 plus every later keyword. */
export type Draft = Dialect | 'unnamed';

export const SUBSCHEMA_KEYWORDS = [
  'items',
  'contains',
  'additionalProperties',
  'propertyNames',
  'not',
  'if',
  'then',
  'else',
  'unevaluatedItems',
  'unevaluatedProperties',
] as const;
export const LIST_KEYWORDS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'] as const;
export const MAP_KEYWORDS = ['properties', 'patternProperties', 'dependentSchemas'] as const;

export const COUNT_KEYWORDS = [
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minContains',
  'maxContains',
  'minProperties',
  'maxProperties',
] as const;
export const NUMBER_KEYWORDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'] as const;
export const FORMAT_LIMITS = [
  'formatMinimum',
  'formatMaximum',
  'formatExclusiveMinimum',
  'formatExclusiveMaximum',
] as const;

export const SINCE_2019: ReadonlySet<string> = new Set([
  'dependentRequired',
  'dependentSchemas',
  'minContains',
  'maxContains',
  'unevaluatedItems',
  'unevaluatedProperties',
  '$recursiveRef',
  '$dynamicRef',
]);

export function draftNamedBy(metaSchema: unknown): Draft | undefined {
  if (typeof metaSchema !== 'string') return undefined;
  if (metaSchema.includes('2020-12')) return '2020-12';
  if (metaSchema.includes('2019-09')) return '2019-09';
  if (/draft-0[34]/.test(metaSchema)) return 'draft-04';
  return /draft-0[67]/.test(metaSchema) ? 'draft-07' : undefined;
}

export function hasKeyword(draft: Draft, keyword: string): boolean {
  if (keyword === 'prefixItems') return draft === '2020-12' || draft === 'unnamed';
  return !draft.startsWith('draft') || !SINCE_2019.has(keyword);
}
