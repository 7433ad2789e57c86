import type { Node, Refined } from '../../tree/tree.js';
import { isZod4, type Schema } from '../definition.js';
import { codeOf } from '../v4/internals.js';
import { zodValidator } from '../validator.js';

/** Reads a sub-schema. The readers of each family are handed it, so that none imports the one that calls it. */
export type Read = (schema: Schema) => Node;

/** A node that `schema` itself judges, with `guide` to generate from. */
export function refined(schema: Schema, guide: Node, details?: Partial<Refined>): Refined {
  // Zod 3 wraps the user's function in one of its own.
  const code = (): string => (isZod4(schema) ? codeOf(schema) : '');
  return { kind: 'refined', inner: guide, validator: zodValidator(schema), transforms: false, code, ...details };
}
