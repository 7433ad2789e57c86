import { memoize } from '../../values/memoize.js';
import type { Annotations } from '../tree/tree.js';
import { isZod4, partsOf, type Definition, type Schema } from './definition.js';
import { expectSchema } from './fields.js';
import * as v3 from './v3/define.js';
import * as v4 from './v4/define.js';

export const definitionOf: (schema: Schema) => Definition = memoize((schema) =>
  isZod4(expectSchema(schema, 'a part of the schema')) ? v4.define(schema) : v3.define(schema),
);

export function annotationsOf(schema: Schema): Annotations {
  return isZod4(expectSchema(schema, 'a part of the schema')) ? v4.annotationsOf(schema) : v3.annotationsOf(schema);
}

const MOST_PARTS = 5000;
/**
 * Depth is limited because a field's getter can create a new schema at each level without end, and Zod later visits
 * every schema that was created.
 */
const DEEPEST = 40;

/**
 * Whether `test` holds for the schema and all schemas inside it. A recursive or very large schema counts as failing.
 */
export function holdsThroughout(schema: Schema, test: (definition: Definition) => boolean): boolean {
  const pending = [{ part: schema, depth: 0 }];
  for (let visits = 0; visits < MOST_PARTS; visits++) {
    const next = pending.pop();
    if (!next) return true;
    const definition = definitionOf(next.part);
    if (next.depth > DEEPEST || !test(definition)) return false;
    for (const part of partsOf(definition)) pending.push({ part, depth: next.depth + 1 });
  }
  return false;
}
