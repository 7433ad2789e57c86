import fc from 'fast-check';
import { arbitrary } from 'fluent-fake/fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { shrunk } from './properties.js';

const UUID = 'aaaaaaaa-aaaa-4aaa-aaaa-aaaaaaaaaaaa';
const always = () => true;
const Sum: z.ZodType = z.lazy(() => z.union([z.object({ left: Sum, right: Sum }), z.int()]));
const Invoice = z
  .object({ lines: z.array(z.int().min(0).max(1000)), total: z.int() })
  .refine(({ lines, total }) => total === lines.reduce((sum, line) => sum + line, 0));

const CASES: [string, z.ZodType, (value: any) => boolean, unknown][] = [
  ['the least number that fails', z.int(), (n) => n > 1234, 1235],
  ['the bound nearest to zero', z.number().min(-50).max(-7), always, -7],
  ['a short fraction', z.number(), (n) => !Number.isInteger(n), 0.1],
  ['the least multiple that fails', z.int().multipleOf(25), (n) => n > 110, 125],
  ['the least multiple of a fraction', z.number().multipleOf(1.5), (n) => n > 100, 102],
  ['the least number that a refinement takes', z.int().refine((n) => n % 7 === 3), (n) => n > 100, 101],
  [
    'two numbers that keep their sum',
    z.object({ a: z.int(), b: z.int() }).refine(({ a, b }) => a + b === 100),
    ({ a }) => a > 10,
    { a: 11, b: 89 },
  ],
  ['the least bigint that fails', z.bigint(), (n) => n > 2n ** 63n, 2n ** 63n + 1n],
  ['the one character that matters', z.string(), (text) => text.includes('<'), '<'],
  ['a plain text of the length that fails', z.string(), (text) => text.length > 40, 'a'.repeat(41)],
  ['the simplest match of a pattern', z.string().regex(/^[A-Z]{2}-\d{2,5}$/), always, 'AA-00'],
  [
    'the simplest of each format',
    z.tuple([z.email(), z.url(), z.uuid(), z.iso.datetime({ offset: true })]),
    always,
    ['a@a.test', 'http://a.test', UUID, '1970-01-01T00:00:00Z'],
  ],
  ['the first leap day', z.iso.date(), (day) => day.endsWith('02-29') && day > '1970', '1972-02-29'],
  ['the earliest date allowed', z.date().min(new Date('2020-05-01')), always, new Date('2020-05-01')],
  ['the first member that fails', z.enum(['a', 'b', 'c']), (member) => member !== 'a', 'b'],
  [
    'no optional field, null and false',
    z.object({ a: z.int().optional(), b: z.string().nullable(), c: z.boolean() }),
    always,
    { b: null, c: false },
  ],
  ['the smallest option', z.union([z.object({ a: z.int(), b: z.int() }), z.object({ c: z.int() })]), always, { c: 0 }],
  ['a leaf of a tree', Sum, (sum) => /-\d/.test(JSON.stringify(sum)), -1],
  ['the shortest list that fails', z.array(z.int()), (list) => list.length > 20, Array(21).fill(0)],
  [
    'one entry with the simplest key',
    z.record(z.string().min(1), z.int()),
    (record) => Object.keys(record).length > 0,
    { a: 0 },
  ],
  ['one element of a set', z.set(z.int()), (set) => [...set].some((n) => n > 5), new Set([6])],
  ['one entry of a map', z.map(z.string(), z.int()), (map) => [...map.values()].some((n) => n > 5), new Map([['', 6]])],
  [
    'two ids that stay equal',
    z.object({ from: z.uuid(), to: z.uuid() }),
    ({ from, to }) => from === to,
    { from: UUID, to: UUID },
  ],
  [
    'two days that stay next to each other',
    z.object({ from: z.iso.date(), to: z.iso.date() }),
    ({ from, to }) => from > '1970' && Date.parse(to) - Date.parse(from) === 86_400_000,
    { from: '1970-01-01', to: '1970-01-02' },
  ],
  [
    'a total that follows its lines',
    Invoice,
    ({ lines }) => lines.some((line: number) => line > 100),
    { lines: [101], total: 101 },
  ],
];

describe('a failure shrinks', () => {
  it.each(CASES)('through valid values to %s', (_name, schema, breaks, smallest) => {
    const { value, tried } = shrunk(arbitrary(schema), breaks);
    expect(value).toEqual(smallest);
    expect(tried.filter((one) => !schema.safeParse(one).success)).toEqual([]);
  });

  it('in bounded steps, whatever the property answers', () => {
    let calls = 0;
    const Log = z.array(z.object({ at: z.iso.datetime(), text: z.string(), size: z.number().nullable() }));
    const { tried } = shrunk(arbitrary(Log), (log) => log.length > 10 && ++calls % 3 === 1);
    expect(tried.length).toBeLessThan(20_500);
  });

  it('in bounded steps, though each step succeeds at once and gains little', () => {
    let last = Infinity;
    const isNext = ([n]: number[]) => (last === Infinity ? n! > 1e12 : n! > last * 0.999999) && Boolean((last = n!));
    expect(shrunk(arbitrary(z.tuple([z.int()])), isNext).tried.length).toBeLessThan(20_500);
  });

  it('from the value as it was, though the property changed it', () => {
    const list = { type: 'array', items: { type: 'integer' } } as const;
    const last: number[] = [];
    shrunk(
      arbitrary(list),
      (numbers) => numbers.some((n) => n > 9) && (last.splice(0, Infinity, ...numbers.splice(0)), true),
    );
    expect(last).toEqual([10]);
  });

  it('from one of the examples', () => {
    const Row = z.object({
      name: z.string(),
      marks: z.array(z.int()),
      at: z.codec(z.iso.date(), z.date(), {
        decode: (day) => new Date(day),
        encode: (date) => date.toISOString().slice(0, 10),
      }),
    });
    const example = { name: 'Ada', marks: [3, 987_654, 5], at: new Date('2020-02-02') };
    const { value } = shrunk(arbitrary(Row), ({ marks }) => marks.includes(987_654), {
      examples: [[example]],
      numRuns: 1,
    });
    expect(value).toEqual({ name: '', marks: [987_654], at: new Date(0) });
    expect(example.marks).toEqual([3, 987_654, 5]);
    expect(arbitrary(Row).canShrinkWithoutContext({ ...example, name: 1 })).toBe(false);
  });

  it('within map, filter and record, and replays by its path', () => {
    const lengths = arbitrary(z.string()).map(({ length }) => length);
    const both = fc.record({ length: lengths, odd: arbitrary(z.int()).filter((n) => n % 2 === 1) });
    const breaks = ({ length }: { length: number }) => length > 2;
    const { value, details } = shrunk(both, breaks);
    expect(value).toEqual({ length: 3, odd: 1 });
    expect(shrunk(both, breaks, { path: details.counterexamplePath!, endOnFailure: true }).tried).toEqual([value]);
  });
});
