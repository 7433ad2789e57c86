import type { Verdict } from '../../validator.js';
import { attempt } from '../../callbacks/attempt.js';
import type { Definition, Schema } from '../definition.js';
import { holdsThroughout } from '../editions.js';
import { compiled } from './compiler.js';
import { parse } from './parse.js';

/** Generating code costs about as much as this many parses. */
const WARM_AFTER = 40;

/**
 * Creates a parser that switches to Zod's faster generated code after `WARM_AFTER` uses, if the schema has no
 * callbacks.
 */
export function warmingParser(schema: Schema): (input: unknown, isSuspect: boolean) => Verdict {
  let uses = 0;
  let fast: Schema | undefined;
  return (input, isSuspect) => {
    if (++uses === WARM_AFTER)
      [fast] = attempt(() => (holdsThroughout(schema, isPlain) ? compiled(schema) : undefined));
    if (!fast) return parse(schema, input);
    // Compiled code re-parses a failing value with the original schema, so a value that is likely to fail goes there
    // directly.
    return parse(isSuspect ? schema : fast, input, { async: false });
  };
}

/**
 * Whether this level has no callback. Generated code would drop a callback's promise, and run the callback twice on a
 * failing value.
 */
function isPlain(definition: Definition): boolean {
  if (definition.checks.some((check) => check.kind === 'opaque') || 'convert' in definition) return false;
  return !['opaque', 'preprocess', 'catch', 'promise'].includes(definition.type);
}
