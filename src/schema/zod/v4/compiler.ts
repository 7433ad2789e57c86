import { isEqual } from '../../../values/equality.js';
import type { Schema } from '../definition.js';
import { installedCore } from './installed-core.js';
import { internalsOf } from './internals.js';

/** Gives a quicker twin of the schema where the installed Zod can make one, and otherwise the schema itself. */
export function compiled(schema: Schema): Schema {
  const core = installedCore();
  if (!core) return schema;
  // Zod has `compile` from 4.6.
  const compile = (core as unknown as { compile?: (schema: Schema) => Schema }).compile;
  if (!compile || core.config().jitless || !isEqual(internalsOf(schema).version, core.version)) return schema;
  return compile(schema);
}
