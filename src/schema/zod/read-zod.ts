import { memoize, once } from '../../values/memoize.js';
import type { LoadedSchema } from '../validator.js';
import { isSchema, partsOf } from './definition.js';
import { definitionOf } from './editions.js';
import { mayChangeInput } from './isolation.js';
import { outputValidator } from './output-side.js';
import { readSchema } from './tree/read-schema.js';
import { rootValidator } from './validator.js';

/** True for a schema of Zod 4, Zod Mini or Zod 3, from any copy of Zod. */
export function isZodSchema(value: unknown): boolean {
  return isSchema(value);
}

const MOST_PARTS = 2000;

/**
 * Whether the schema intends NaN as an output: it has a NaN literal, a transform that ignores its input, or a refined
 * transform.
 */
function namesNaN(schema: object): boolean {
  const parts = new Set([schema]);
  for (const part of parts) {
    const definition = definitionOf(part);
    if (definition.type === 'literal' && definition.values.includes(NaN)) return true;
    if (definition.type === 'transform' && definition.convert.length === 0) return true;
    const judged = definition.type === 'alias' ? definitionOf(definition.inner) : definition;
    if (judged.type === 'transform' && definition.checks.length > 0) return true;
    if (parts.size < MOST_PARTS) for (const inner of partsOf(definition)) parts.add(inner);
  }
  return false;
}

/** Loads a Zod schema lazily: nothing is read until the tree or the validator is used. */
export const readZod: (schema: object) => LoadedSchema = memoize((schema) => ({
  tree: readSchema(schema),
  validator: rootValidator(schema),
  parses: true,
  converts: once(() => mayChangeInput(schema)),
  asksForNaN: once(() => namesNaN(schema)),
  outputValidator: () => outputValidator(schema),
}));
