import { once } from '../../../values/memoize.js';
import { boundCheck, formatCheck, infixCheck, multipleChecks, OPAQUE, patternCheck, sizeCheck } from '../checks.js';
import type { Check, Schema } from '../definition.js';
import { construct, internalsOf, run, type CheckDef, type Parsed } from './internals.js';

type Readers = Readonly<Record<string, (check: CheckDef, schema: Schema) => Check | Check[]>>;

/** The readers for the checks of numbers, bigints and dates. */
export const NUMBER_CHECK_READERS: Readers = {
  min: (check) => boundCheck('min', check.value, check.inclusive),
  max: (check) => boundCheck('max', check.value, check.inclusive),
  int: () => ({ kind: 'integer' }),
  multipleOf: (check) => multipleChecks(check.value),
  finite: () => [],
};

export const STRING_CHECK_READERS: Readers = {
  min: (check) => sizeCheck(check.value, Infinity, true),
  max: (check) => sizeCheck(0, check.value, true),
  length: (check) => sizeCheck(check.value, check.value, true),
  regex: (check) => patternCheck(check.regex),
  startsWith: (check) => ({ kind: 'text', rules: { prefixes: [check.value] } }),
  endsWith: (check) => ({ kind: 'text', rules: { suffixes: [check.value] } }),
  includes: (check) => infixCheck(check.value, check.position),
  trim: () => ({ kind: 'overwrite', apply: (text: string) => text.trim() }),
  toLowerCase: () => ({ kind: 'overwrite', apply: (text: string) => text.toLowerCase() }),
  toUpperCase: () => ({ kind: 'overwrite', apply: (text: string) => text.toUpperCase() }),
  url: (check, schema) => readFormat(check, schema, 'uri'),
  datetime: (check, schema) => readFormat(check, schema, 'date-time'),
  ip: (check, schema) => readFormat(check, schema, `ip${check.version ?? 'v4'}`),
  cidr: (check, schema) => readFormat(check, schema, `cidr${check.version ?? 'v4'}`),
  email: readFormat,
  emoji: readFormat,
  uuid: readFormat,
  nanoid: readFormat,
  cuid: readFormat,
  cuid2: readFormat,
  ulid: readFormat,
  jwt: readFormat,
  date: readFormat,
  time: readFormat,
  duration: readFormat,
  base64: readFormat,
  base64url: readFormat,
};

export function readChecks(schema: Schema): Check[] {
  const def = internalsOf(schema)._def;
  if (def.typeName === 'ZodEffects') return def.effect.type === 'refinement' ? [OPAQUE] : [];
  const readers = def.typeName === 'ZodString' ? STRING_CHECK_READERS : NUMBER_CHECK_READERS;
  const floors = [def.minLength, def.exactLength, def.minSize];
  const ceilings = [def.maxLength, def.exactLength, def.maxSize];
  return [
    ...floors.flatMap((limit) => (limit ? sizeCheck(limit.value, Infinity) : [])),
    ...ceilings.flatMap((limit) => (limit ? sizeCheck(0, limit.value) : [])),
    ...(def.checks ?? []).flatMap((check) => readers[check.kind]?.(check, schema) ?? OPAQUE),
  ];
}

function readFormat(check: CheckDef, schema: Schema, name = check.kind): Check {
  // Zod 3 does not expose its format patterns, so the test parses with a copy of the schema that has only this check.
  const alone = once(() => construct(schema, { checks: [check] }));
  return formatCheck({
    name,
    test: (text) => (run(alone(), text, []) as Parsed).status === 'valid',
    options: {
      ...(typeof check.precision === 'number' && { precision: check.precision }),
      ...(name === 'time' && { zoneless: true }),
      ...(check.alg && { algorithm: check.alg }),
    },
  });
}
