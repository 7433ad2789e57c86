import { memoize } from '../../../values/memoize.js';
import type { FormatOptions } from '../../tree/tree.js';
import {
  boundCheck,
  formatCheck,
  infixCheck,
  multipleChecks,
  OPAQUE,
  patternCheck,
  sizeCheck,
  withoutState,
} from '../checks.js';
import type { Check, Schema } from '../definition.js';
import { zodCore } from './core.js';
import { internalsOf, type Def, type Internals, type Payload } from './internals.js';

const FLOAT32_MAX = (2 - 2 ** -23) * 2 ** 127;

export const NUMBER_FORMATS: Readonly<Record<string, readonly [min: number | bigint, max: number | bigint]>> = {
  safeint: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1],
  float32: [-FLOAT32_MAX, FLOAT32_MAX],
  float64: [-Infinity, Infinity],
  int64: [-(2n ** 63n), 2n ** 63n - 1n],
  uint64: [0n, 2n ** 64n - 1n],
};

const JSON_SCHEMA_NAMES = new Map([
  ['datetime', 'date-time'],
  ['url', 'uri'],
  ['guid', 'uuid'],
]);

const USUAL_PATTERNS = new Map<string, (def: Def) => RegExp>([
  ['email', () => zodCore().regexes.email],
  ['guid', () => zodCore().regexes.guid],
  ['uuid', (def) => zodCore().regexes.uuid(optionsOf(def).version)],
  ['date', () => zodCore().regexes.date],
  ['datetime', (def) => zodCore().regexes.datetime(def as never)],
]);

export const CHECK_READERS: Readonly<Record<string, (def: Def, check: Internals) => Check | Check[]>> = {
  greater_than: (def) => boundCheck('min', def.value, def.inclusive),
  less_than: (def) => boundCheck('max', def.value, def.inclusive),
  multiple_of: (def) => multipleChecks(def.value),
  number_format: readNumberFormat,
  bigint_format: readNumberFormat,
  min_length: (def, check) => sizeCheck(def.minimum, Infinity, countsUnits(check.constr)),
  max_length: (def, check) => sizeCheck(0, def.maximum, countsUnits(check.constr)),
  length_equals: (def, check) => sizeCheck(def.length, def.length, countsUnits(check.constr)),
  min_size: (def) => sizeCheck(def.minimum, Infinity),
  max_size: (def) => sizeCheck(0, def.maximum),
  size_equals: (def) => sizeCheck(def.size, def.size),
  string_format: readStringFormat,
  mime_type: (def) => ({ kind: 'mime', types: def.mime }),
  overwrite: (def) => ({ kind: 'overwrite', apply: def.tx }),
  custom: () => OPAQUE,
  property: () => OPAQUE,
  properties: () => OPAQUE,
  describe: () => [],
  meta: () => [],
};

export function readChecks(schema: Schema): Check[] {
  const { def, traits } = internalsOf(schema);
  // A format such as `z.email()` is a schema and its own first check.
  const checks = [...(traits?.has('$ZodCheck') ? [schema] : []), ...(def.checks ?? [])];
  return checks.map(internalsOf).flatMap((check) => {
    const kind = check.def.check ?? '';
    const read = Object.hasOwn(CHECK_READERS, kind) ? CHECK_READERS[kind] : undefined;
    // Zod gives its size checks a `when` of its own; any other is the user's, and may skip the check.
    const isConditional = check.def.when !== undefined && !/length|size/.test(kind);
    return [read?.(check.def, check) ?? OPAQUE, isConditional ? OPAQUE : []].flat();
  });
}

function readNumberFormat({ format }: Def): Check[] {
  const range = NUMBER_FORMATS[format];
  if (!range) return [OPAQUE];
  const bounds = [boundCheck('min', range[0]), boundCheck('max', range[1])];
  return format.includes('int') ? [{ kind: 'integer' }, ...bounds] : bounds;
}

function readStringFormat(def: Def, check: Internals): Check {
  const { format, pattern } = def;
  // A custom `z.stringFormat` has a function and may reuse a built-in name, so it is handled before the names are
  // compared.
  if (def.fn) return pattern ? readNamedFormat(def, check) : OPAQUE;
  if (format === 'starts_with') return { kind: 'text', rules: { prefixes: [def.prefix] } };
  if (format === 'ends_with') return { kind: 'text', rules: { suffixes: [def.suffix] } };
  if (format === 'includes') return infixCheck(def.includes, def.position);
  if (pattern && ['regex', 'lowercase', 'uppercase'].includes(format)) return patternCheck(pattern);
  return readNamedFormat(def, check);
}

function readNamedFormat(def: Def, check: Internals): Check {
  return formatCheck({
    name: JSON_SCHEMA_NAMES.get(def.format) ?? def.format,
    test: (text) => passes(check, text),
    ...(def.pattern && { pattern: withoutState(def.pattern), isHarmless: hasUsualPattern(def) }),
    options: optionsOf(def),
  });
}

/** Whether this is a common format with Zod's own pattern, which a user can replace. */
function hasUsualPattern(def: Def): boolean {
  const usual = USUAL_PATTERNS.get(def.format)?.(def);
  return usual !== undefined && String(usual) === String(def.pattern);
}

function optionsOf({ format, precision, version, protocol, hostname, alg }: Def): FormatOptions {
  return {
    ...(typeof precision === 'number' && { precision }),
    ...(format === 'time' && { zoneless: true }),
    ...(format === 'uuid' && version && { version: Number(version.slice(1)) }),
    ...(protocol && { protocol: withoutState(protocol) }),
    ...(hostname && { hostname: withoutState(hostname) }),
    ...(alg && { algorithm: alg }),
  };
}

function passes(check: Internals, value: string): boolean {
  const payload: Payload = { value, issues: [] };
  check.check(payload);
  return payload.issues.length === 0;
}

/** Probes whether this Zod measures strings in UTF-16 units, using an emoji, which is one code point but two units. */
const countsUnits = memoize((LengthCheck: Internals['constr']): boolean => {
  const ofLength = (length: number): Internals =>
    internalsOf(new LengthCheck({ minimum: length, maximum: length, length }));
  return (
    passes(ofLength(1), '😀') !== passes(ofLength(1), 'a') || passes(ofLength(2), '😀') !== passes(ofLength(2), 'a')
  );
});
