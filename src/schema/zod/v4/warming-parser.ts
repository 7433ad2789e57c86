import * as core from 'zod/v4/core';
import { isEqual } from '../../../values/equality.js';
import type { Verdict } from '../../validator.js';
import type { Definition, Schema } from '../definition.js';
import { holdsThroughout } from '../editions.js';
import { internalsOf } from './internals.js';
import { parse } from './parse.js';

/** Generating code costs about as much as this many parses. */
const WARM_AFTER = 40;

/** Parses with care at first, and with generated code once the schema has proved synchronous and much used. */
export function warmingParser(schema: Schema): (input: unknown, isSuspect: boolean) => Verdict {
  let uses = 0;
  let fast: Schema | undefined;
  return (input, isSuspect) => {
    if (fast) {
      // Compiled code cannot word a failure, and would only hand the value back to the schema.
      const verdict = parse(isSuspect ? schema : fast, input, { async: false });
      if (!wasInterrupted(verdict)) return verdict;
      fast = undefined;
    }
    const verdict = parse(schema, input);
    if (wasInterrupted(verdict)) uses = -Infinity;
    else if (++uses === WARM_AFTER) fast = compiled(schema);
    return verdict;
  };
}

/** Generated code meets an unexpected promise by throwing, so an exception may mean either. */
function wasInterrupted(verdict: Verdict): boolean {
  return verdict.kind === 'invalid' ? 'cause' in (verdict.issues[0] ?? {}) : verdict.kind === 'async';
}

function compiled(schema: Schema): Schema {
  // Zod has `compile` from 4.6. A bundler would refuse a plain reference to an export that is missing.
  const compile = Reflect.get(core, 'compile') as ((schema: Schema) => Schema) | undefined;
  if (!compile || core.config().jitless || !isEqual(internalsOf(schema).version, core.version)) return schema;
  try {
    return holdsThroughout(schema, isSafeToRepeat) ? compile(schema) : schema;
  } catch {
    return schema;
  }
}

/** A compiled schema parses a failing value twice, which a callback with a memory would notice. */
function isSafeToRepeat(definition: Definition): boolean {
  if (definition.checks.some((check) => check.kind === 'opaque') || 'convert' in definition) return false;
  return !['opaque', 'preprocess', 'catch'].includes(definition.type);
}
