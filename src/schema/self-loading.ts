import type { LoadedSchema } from './validator.js';

/** The symbol is registered so that the ESM and CommonJS builds share it. */
export const LOAD: unique symbol = Symbol.for('fluent-fake.load');

/** A schema that another entry point made, such as a database table's. `read` loads the schemas that it holds. */
export interface SelfLoading {
  [LOAD](read: (schema: object) => LoadedSchema): LoadedSchema;
}

export function isSelfLoading(schema: object): schema is SelfLoading {
  return LOAD in schema;
}
