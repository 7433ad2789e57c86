import * as core from 'zod/v4/core';
import { isEqual } from '../../../values/equality.js';
import type { Verdict } from '../../validator.js';
import { attempt } from '../attempt.js';
import type { Definition, Schema } from '../definition.js';
import { holdsThroughout } from '../editions.js';
import { internalsOf } from './internals.js';
import { parse } from './parse.js';

/** Generating code costs about as much as this many parses. */
const WARM_AFTER = 40;

/** Parses with care at first, and with generated code once a schema without callbacks has proved much used. */
export function warmingParser(schema: Schema): (input: unknown, isSuspect: boolean) => Verdict {
  let uses = 0;
  let fast: Schema | undefined;
  return (input, isSuspect) => {
    if (++uses === WARM_AFTER)
      [fast] = attempt(() => (holdsThroughout(schema, isPlain) ? compiled(schema) : undefined));
    if (!fast) return parse(schema, input);
    // Compiled code cannot word a failure, and would only hand the value back to the schema.
    return parse(isSuspect ? schema : fast, input, { async: false });
  };
}

function compiled(schema: Schema): Schema {
  // Zod has `compile` from 4.6. A bundler would refuse a plain reference to an export that is missing.
  const compile = Reflect.get(core, 'compile') as ((schema: Schema) => Schema) | undefined;
  if (!compile || core.config().jitless || !isEqual(internalsOf(schema).version, core.version)) return schema;
  return compile(schema);
}

/** Generated code drops a callback's promise, and runs the callback twice on a failing value. */
function isPlain(definition: Definition): boolean {
  if (definition.checks.some((check) => check.kind === 'opaque') || 'convert' in definition) return false;
  return !['opaque', 'preprocess', 'catch', 'promise'].includes(definition.type);
}
