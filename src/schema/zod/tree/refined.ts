import type { Node, Refined } from '../../tree/tree.js';
import { isZod4, type Schema } from '../definition.js';
import { codeOf } from '../v4/internals.js';
import { zodValidator } from '../validator.js';

/** Reads a subschema. It is passed to the reader of each kind of schema, which avoids an import cycle. */
export type ReadNode = (schema: Schema) => Node;

/** Builds a node whose values are generated from `guide` and validated by `schema`. */
export function refined(schema: Schema, guide: Node, details?: Partial<Refined>): Refined {
  // Zod 3 hides the user's function inside a wrapper, so its source cannot be read.
  const code = (): string => (isZod4(schema) ? codeOf(schema) : '');
  return { kind: 'refined', inner: guide, validator: zodValidator(schema), transforms: false, code, ...details };
}
