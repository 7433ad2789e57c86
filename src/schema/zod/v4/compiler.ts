// In the build for bundlers, scripts/build/no-zod-compiler.mjs replaces this file.
import * as core from 'zod/v4/core';
import { isEqual } from '../../../values/equality.js';
import type { Schema } from '../definition.js';
import { internalsOf } from './internals.js';

/** Gives a quicker twin of the schema where the installed Zod can make one, and otherwise the schema itself. */
export function compiled(schema: Schema): Schema {
  // Zod has `compile` from 4.6.
  const compile = (core as unknown as { compile?: (schema: Schema) => Schema }).compile;
  if (!compile || core.config().jitless || !isEqual(internalsOf(schema).version, core.version)) return schema;
  return compile(schema);
}
