import { memoize } from '../../values/memoize.js';
import type { Source } from '../validator.js';
import { isSchema } from './definition.js';
import { outputValidator } from './output-side.js';
import { readSchema } from './tree/read-schema.js';
import { rootValidator } from './validator.js';

/** True for a schema of Zod 4, Zod Mini or Zod 3, from any copy of Zod. */
export function isZodSchema(value: unknown): boolean {
  return isSchema(value);
}

/** Reads nothing until the tree or the validator is used. */
export const readZod: (schema: object) => Source = memoize((schema) => ({
  tree: readSchema(schema),
  validator: rootValidator(schema),
  parses: true,
  outputValidator: () => outputValidator(schema),
}));
