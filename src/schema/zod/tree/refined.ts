import type { Node, Refined } from '../../tree.js';
import type { Schema } from '../definition.js';
import { zodValidator } from '../validator.js';

/** Reads a sub-schema. The readers of each family are handed it, so that none imports the one that calls it. */
export type Read = (schema: Schema) => Node;

/** A node that `schema` itself judges, with `guide` to generate from. */
export function refined(schema: Schema, guide: Node, details?: Partial<Refined>): Refined {
  return { kind: 'refined', inner: guide, validator: zodValidator(schema), transforms: false, ...details };
}
