import { isEqual } from '../../values/equality.js';
import { memoize } from '../../values/memoize.js';
import type { Validator } from '../validator.js';
import { attempt } from '../callbacks/attempt.js';
import { anything, copy, optional, plainUnion, switching } from './copy.js';
import type { Check, Definition, Schema } from './definition.js';
import { definitionOf, holdsThroughout, annotationsOf } from './editions.js';
import { parseOnce } from './parser.js';
import { zodValidator } from './validator.js';

/** Returns a validator for a schema's outputs. The result of a transform has no schema, so any value passes there. */
export const outputValidator: (schema: Schema) => Validator = memoize((schema) => zodValidator(outputSide(schema)));

const CONVERSIONS: readonly Definition['type'][] = ['transform', 'success', 'pipe', 'preprocess', 'default', 'catch'];

const outputSide: (schema: Schema) => Schema = memoize((schema) => {
  if (
    holdsThroughout(schema, (part) => !part.coerces && !CONVERSIONS.includes(part.type) && checksHoldAgain(part.checks))
  )
    return schema;
  const definition = definitionOf(schema);
  switch (definition.type) {
    case 'transform':
    case 'success':
      return optional(anything(schema));
    case 'pipe':
      return outputSide(definition.to);
    case 'preprocess':
      return outputSide(definition.inner);
    case 'default': {
      // Zod does not validate a default against the inner schema, so the default value itself is always accepted.
      const [open, inner] = [anything(schema), outputSide(definition.inner)];
      return switching(schema, (value) => (isEqual(value, annotationsOf(schema).default?.()) ? open : inner));
    }
    case 'catch': {
      // The fallback of a `catch` need not fit the inner schema. It is recognised because parsing returns it unchanged.
      const [open, inner] = [anything(schema), outputSide(definition.inner)];
      return switching(schema, (value) => {
        const verdict = parseOnce(schema, value);
        return verdict.kind === 'valid' && isEqual(verdict.output, value) ? open : inner;
      });
    }
    case 'union':
      return plainUnion(schema, definition.options.map(outputSide));
    case 'function':
      return schema;
    default:
      return copy(schema, outputSide, {
        ...(definition.coerces && { coerce: false }),
        ...(!checksHoldAgain(definition.checks) && { checks: [] }),
      });
  }
});

/**
 * Whether a parsed output passes the same checks again. That holds after a trim, and after a case change if no earlier
 * check depends on case.
 */
function checksHoldAgain(checks: readonly Check[]): boolean {
  const last = checks.findLastIndex(({ kind }) => kind === 'overwrite');
  const upToLast = checks.slice(0, last + 1);
  const probes = upToLast.flatMap((check) =>
    check.kind === 'overwrite' ? String(attempt(() => check.apply(' aB c ' as never))[0]) : [],
  );
  if (probes.every((probe) => probe.trim() === 'aB c')) return true;
  return probes.every((probe) => probe.trim().toLowerCase() === 'ab c') && upToLast.every(ignoresCase);
}

function ignoresCase(check: Check): boolean {
  if (check.kind === 'text') return Object.keys(check.rules).join() === 'formats';
  return check.kind === 'size' || check.kind === 'overwrite';
}
