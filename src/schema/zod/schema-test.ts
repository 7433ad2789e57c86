import type { Schema } from './definition.js';

/** Caches a test that asks itself about a schema's parts. A schema met again within its own test counts as failing. */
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
