import type { Schema } from './definition.js';

/**
 * Memoises a recursive test of schemas. If a schema is reached again during its own test, that inner call returns
 * false.
 */
export function schemaTest(test: (schema: Schema) => boolean): (schema: Schema) => boolean {
  const results = new WeakMap<Schema, boolean>();
  return (schema) => {
    let result = results.get(schema);
    if (result !== undefined) return result;
    results.set(schema, false);
    try {
      results.set(schema, (result = test(schema)));
      return result;
    } catch (error) {
      results.delete(schema);
      throw error;
    }
  };
}
