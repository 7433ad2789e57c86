import type { Annotations } from '../tree/tree.js';

const BOUND = /^(?:(?:min|max)(?:imum|Length|Items|Properties)|exclusiveM(?:in|ax)imum|multipleOf)$/;

/** The entries of a schema's `meta` that limit the values of its JSON Schema. Zod itself does not check them. */
export function limitsIn({ keywords = {} }: Annotations): [keyword: string, value: unknown][] {
  return Object.entries(keywords).filter(([keyword, value]) => isLimit(keyword, value));
}

function isLimit(keyword: string, value: unknown): boolean {
  if (keyword === 'const') return value !== undefined;
  if (keyword === 'uniqueItems') return value === true;
  if (keyword === 'enum') return Array.isArray(value) && value.length > 0;
  return keyword === 'pattern' ? typeof value === 'string' : BOUND.test(keyword) && Number.isFinite(value);
}
