import { FormatRegistry, Kind, Type as Old, TypeRegistry } from '@sinclair/typebox';
import { Value as OldValue } from '@sinclair/typebox/value';
import { toStandardJsonSchema } from '@valibot/to-json-schema';
import { type } from 'arktype';
import { integer, sqliteTable } from 'drizzle-orm/sqlite-core';
import { DateTime, Option, Schema as S } from 'effect';
import { Fake } from 'fluent-fake';
import { Type } from 'typebox';
import { Format } from 'typebox/format';
import { Value } from 'typebox/value';
import * as v from 'valibot';
import { describe, expect, it } from 'vitest';
import { failureOf } from '../../support/failure.js';

const rows = (schema: any, options = {}): any[] =>
  Fake(schema, { seed: 1, ...options })
    .createCollection(20)
    .build();

const [from, to] = [new Date('1990-01-01'), new Date('1990-01-03')];
const isEven = (n: number) => n % 2 === 0;

/** The values of an optional field. A field that cannot be made would be left out, so each row must have it. */
function filled(schema: any): any[] {
  const values = rows(schema, { optionals: 'always' });
  expect(values.filter((row) => 'field' in row)).toHaveLength(values.length);
  return values;
}

describe('Valibot', () => {
  const Node: any = v.object({ children: v.set(v.lazy(() => Node)) });

  it.each<[string, any]>([
    ['a date', v.date()],
    ['a date in a range', v.pipe(v.date(), v.minValue(from), v.ltValue(to))],
    ['a bigint with limits', v.pipe(v.bigint(), v.gtValue(10n ** 20n), v.multipleOf(7n))],
    ['a set', v.pipe(v.set(v.pipe(v.string(), v.email())), v.size(3))],
    ['a map of sets', v.pipe(v.map(v.date(), v.pipe(v.set(v.bigint()), v.minSize(1))), v.minSize(2))],
    ['a set of its own kind', Node],
    ['a set behind a getter', v.lazy(() => v.pipe(v.set(v.pipe(v.number(), v.check(isEven))), v.minSize(1)))],
    ['a time', v.pipe(v.string(), v.isoTime())],
    ['a date and time', v.pipe(v.string(), v.isoDateTime())],
    ['two patterns, one with flags', v.pipe(v.string(), v.regex(/^[a-c]+$/i), v.regex(/^[A-Z]{4}$/))],
    ['a bigint literal', v.literal(5n)],
    ['a length after a transform', v.pipe(v.string(), v.regex(/^0x[\da-f]+$/), v.transform(String), v.length(34))],
    ['text of a number in a range', v.pipe(v.string(), v.toNumber(), v.minValue(70_000), v.transform(String))],
    ['an instance', v.instance(URL)],
    ['a file', v.pipe(v.file(), v.mimeType(['image/png']), v.maxSize(100))],
    ['a value that is not null', v.nonNullable(v.nullable(v.date()))],
    [
      'a check in a list',
      v.pipe(
        v.array(
          v.pipe(
            v.string(),
            v.check((s) => s.startsWith('acct_')),
          ),
        ),
        v.length(30),
      ),
    ],
  ])('makes %s', (_, field) => {
    const schema = v.object({ field: v.optional(field) });
    for (const row of filled(toStandardJsonSchema(schema))) expect(v.is(schema, row)).toBe(true);
  });

  it('gives a check on an object the outputs of its fields', () => {
    const day = v.pipe(
      v.string(),
      v.isoDate(),
      v.transform((text) => new Date(text)),
    );
    const stay = v.pipe(
      v.object({ start: day, end: day }),
      v.check(({ start, end }) => start.getTime() < end.getTime()),
    );
    for (const row of rows(toStandardJsonSchema(v.object({ stay })))) expect(row.stay.start < row.stay.end).toBe(true);
  });

  it('takes an assigned date, and refuses one out of range', () => {
    const events = Fake(toStandardJsonSchema(v.object({ at: v.pipe(v.date(), v.maxValue(to)) })));
    expect(events.assign('at', from).build()).toEqual({ at: from });
    expect(failureOf(() => events.assign('at', new Date('2000-01-01')).build()).code).toBe('INVALID_ASSIGNMENT');
  });

  it('makes dates that suit their names', () => {
    const schema = toStandardJsonSchema(v.object({ createdAt: v.date(), updatedAt: v.date() }));
    for (const { createdAt, updatedAt } of rows(schema)) expect(createdAt <= updatedAt).toBe(true);
  });

  it('names the line that a bare schema lacks', () => {
    expect(failureOf(() => Fake(v.string() as any)).message).toContain('Fake(toStandardJsonSchema(schema))');
  });
});

describe('ArkType', () => {
  it.each<[string, any]>([
    ['a date', type.Date],
    ['a date in a range', type.Date.laterThan(from).atOrBefore(to)],
    ['a bigint', type.bigint],
    ['a set', type('Set')],
    ['a map', type('Map')],
    ['a bigint literal', type('5n')],
    ['a list of dates', type('Date[] >= 2')],
    ['two patterns, one with flags', type(/^[a-c]+$/i).and(/^[A-Z]{4}$/)],
    ['an instance', type.instanceOf(URL)],
    ['a predicate', type.string.narrow((s, ctx) => s.startsWith('acct_') || ctx.mustBe('an account'))],
  ])('makes %s', (_, field) => {
    const schema = type({ 'field?': field });
    for (const row of filled(schema)) expect(schema.allows(row)).toBe(true);
  });
});

describe('Effect', () => {
  const standard = (schema: any) => S.toStandardJSONSchemaV1(S.toStandardSchemaV1(schema));
  const Tree: any = S.Struct({ at: S.Date, children: S.Array(S.suspend(() => Tree)) });

  it.each<[string, any]>([
    ['a date in a range', S.Date.check(S.isGreaterThanDate(from), S.isLessThanDate(to))],
    ['a bigint', S.BigInt.check(S.isGreaterThanBigInt(10n ** 20n))],
    ['a set', S.ReadonlySet(S.Int).check(S.isMinSize(3))],
    ['a map', S.ReadonlyMap(S.String.check(S.isUUID()), S.Date).check(S.isMinSize(1))],
    ['a number', S.Number.check(S.isBetween({ minimum: 100, maximum: 200 }), S.isMultipleOf(7))],
    ['a number from text', S.NumberFromString.check(S.isGreaterThan(5000))],
    ['a date from text', S.DateFromString],
    ['a URL', S.URL],
    ['a duration', S.Duration],
    ['bytes', S.Uint8Array],
    ['a template', S.TemplateLiteral(['v', S.Number, '-', S.Literals(['a', 'b'])])],
    ['a tuple with an end', S.TupleWithRest(S.Tuple([S.String]), [S.Number, S.Date])],
    ['a record', S.Record(S.String.check(S.isStartingWith('x-')), S.Date).check(S.isMinProperties(1))],
    ['a recursive type', Tree],
    ['a filter', S.String.check(S.makeFilter((s) => s.includes('@') || 'must contain "@"'))],
  ])('makes %s', (_, field) => {
    const schema = S.Struct({ field: S.optionalKey(field) });
    for (const row of filled(standard(schema))) expect(S.is(schema)(row)).toBe(true);
  });

  it("makes Effect's own types and classes", () => {
    class Visit extends S.Class<Visit>('Visit')({ at: S.DateTimeUtc, note: S.Option(S.String) }) {}
    const visits = rows(standard(Visit));
    for (const visit of visits) expect([visit instanceof Visit, DateTime.isDateTime(visit.at)]).toEqual([true, true]);
    expect(new Set(visits.map(({ note }) => Option.isSome(note)))).toEqual(new Set([true, false]));
  });
});

describe('TypeBox 1', () => {
  Format.Set('ticket', (text) => /^TK-\d{4}$/.test(text));

  it.each<[string, any]>([
    ['a refined number', Type.Refine(Type.Integer(), (n) => n % 10 === 0)],
    ['a refined object', Type.Refine(Type.Object({ a: Type.Number(), b: Type.Number() }), ({ a, b }) => a > b)],
    ['a registered format', Type.String({ format: 'ticket' })],
    ['a format that nobody registered', Type.String({ format: 'colour' })],
    ['a bigint with limits', Type.BigInt({ exclusiveMinimum: 10n ** 20n, multipleOf: 3n })],
    ['a bigint literal', Type.Literal(5n)],
    ['a date', Type.Refine(Type.Unsafe<Date>({}), (value) => value instanceof Date)],
    ['a function', Type.Function([], Type.String())],
  ])('makes %s', (_, field) => {
    const schema = Type.Object({ field: Type.Optional(field) });
    for (const row of filled(schema)) expect(Value.Check(schema, row)).toBe(true);
  });

  it('refuses an assigned value that fails a refinement, with its message', () => {
    const schema = Type.Object({ n: Type.Refine(Type.Integer(), isEven, () => 'must be even') });
    expect(failureOf(() => Fake(schema).assign('n', 3).build()).message).toContain('must be even');
    expect(failureOf(() => Fake(schema).assign('n', '4').build()).message).toContain('integer');
  });

  it('honours a refinement within a plain JSON Schema', () => {
    const schema = { type: 'array', minItems: 5, items: Type.Refine(Type.Integer(), isEven) };
    expect(rows(schema).flat().every(isEven)).toBe(true);
  });
});

describe('TypeBox 0.34', () => {
  FormatRegistry.Set('ticket', (text) => /^TK-\d{4}$/.test(text));
  TypeRegistry.Set('Even', (_, value) => typeof value === 'number' && isEven(value));

  it.each<[string, any]>([
    ['a date in a range', Old.Date({ minimumTimestamp: +from, exclusiveMaximumTimestamp: +to })],
    ['a bigint', Old.BigInt({ maximum: -5n })],
    ['bytes', Old.Uint8Array({ minByteLength: 4, maxByteLength: 4 })],
    ['a pattern with flags', Old.RegExp(/^a+$/i, { minLength: 3 })],
    ['a registered format', Old.String({ format: 'ticket' })],
    ['a registered kind', Old.Unsafe({ [Kind]: 'Even', type: 'integer' })],
    ['a promise', Old.Promise(Old.String())],
  ])('makes %s', (_, field) => {
    const schema = Old.Object({ field: Old.Optional(field) });
    for (const row of filled(schema)) expect(OldValue.Check(schema, row)).toBe(true);
  });
});

it('names the line that a Drizzle table lacks', () => {
  expect(failureOf(() => Fake(sqliteTable('t', { id: integer() }))).message).toContain('fakeTable(table)');
});
