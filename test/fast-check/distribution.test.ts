import fc from 'fast-check';
import { arbitrary } from 'fluent-fake/fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { referee } from '../support/referee.js';
import { valueAndSchema } from '../support/schemas-around.js';
import { sampleOf, shrunk } from './properties.js';

type Tree = { children: Tree[] };
const Tree: z.ZodType<Tree> = z.object({ children: z.array(z.lazy(() => Tree)) });
const depthOf = ({ children }: Tree): number => 1 + Math.max(0, ...children.map(depthOf));
const Pair = (side: z.ZodType) => z.object({ from: side, note: z.string(), to: side });

const CORNERS: [string, z.ZodType, (value: any) => boolean][] = [
  ['both bounds', z.tuple([z.int().min(3).max(9000), z.number().gt(0).lte(7)]), ([a, b]) => a === 9000 && b === 7],
  ['the least double above a bound', z.number().positive(), (n) => n === Number.MIN_VALUE],
  ['a negative fraction', z.number(), (n) => n < 0 && !Number.isInteger(n)],
  ['a multiple at its bound', z.int().multipleOf(7).max(100), (n) => n === 98],
  ['a bigint beyond 64 bits', z.bigint(), (n) => n >= 2n ** 64n],
  ['blank text', z.string().min(1), (text) => text.trim() === ''],
  ['text of the greatest length', z.string().max(300), (text) => [...text].length === 300],
  ['a line break', z.string(), (text) => text.includes('\n')],
  ['a character beyond the basic plane', z.string(), (text) => /[\u{10000}-\u{10ffff}]/u.test(text)],
  ['the rare characters of a pattern', z.string().regex(/^[\w-]{3,20}$/), (text) => /^[_-]/.test(text)],
  ['all zeros in a pattern', z.string().regex(/^[A-Z]{2}-\d{4}$/), (text) => text.endsWith('0000')],
  ['a leap day', z.iso.date(), (day) => day.endsWith('02-29')],
  ['a negative offset', z.iso.datetime({ offset: true }), (time) => /-\d\d:\d\d$/.test(time)],
  ['a date before 1970', z.date(), (date) => date.getTime() < 0],
  ['a plus in an address', z.email(), (email) => email.includes('+')],
  ['a query and a fragment', z.url(), (url) => /\?.*#/.test(url)],
  ['a long list', z.array(z.int()), (list) => list.length > 100],
  ['a deep tree', Tree, (tree) => depthOf(tree) > 5],
  [
    'null beside an absent field',
    z.object({ a: z.int().nullable(), b: z.int().optional() }),
    (o) => o.a === null && !('b' in o),
  ],
  ['an optional field that holds undefined', z.object({ a: z.int().optional() }), (o) => 'a' in o && o.a === undefined],
  ['an inherited key', z.record(z.string(), z.int()), (record) => Object.hasOwn(record, 'constructor')],
  ['a container where anything goes', z.unknown(), (value) => Array.isArray(value) && value.length > 0],
  [
    'a key beside the named ones',
    z.object({ a: z.int().optional() }).catchall(z.string()),
    (o) => Object.keys(o).some((key) => key !== 'a'),
  ],
  ['undefined in a list', z.array(z.int().optional()), (list) => list.includes(undefined)],
  [
    'the longest list that a refinement takes',
    z.array(z.int()).refine((list) => list.length <= 17),
    (list) => list.length === 17,
  ],
  ['a fraction at the edge of a refinement', z.number().refine((n) => n >= 0 && n <= 0.73), (n) => n === 0.73],
  ['an empty file', z.file(), (file) => file.size === 0],
  ['equal siblings', Pair(z.uuid()), ({ from, to }) => from === to && !/^[0f-]+$/.test(from)],
  [
    'siblings that differ only in case',
    Pair(z.email()),
    ({ from, to }) => from !== to && from.toLowerCase() === to.toLowerCase(),
  ],
  [
    'a repeated element',
    z.array(z.object({ id: z.uuid(), n: z.int() })),
    (list) => new Set(list.map((one: object) => JSON.stringify(one))).size < list.length,
  ],
  [
    'the edge of a refinement',
    z
      .int()
      .min(0)
      .refine((n) => n <= 73_519),
    (n) => n === 73_519,
  ],
  [
    'odd text beside a hard refinement',
    Pair(z.string().min(8)).refine(({ from, to }) => from === to),
    ({ note }) => note.includes('"'),
  ],
];

describe('the values of an arbitrary', () => {
  it.each(CORNERS)('are valid, and include %s', (_name, schema, isCorner) => {
    const values = sampleOf(arbitrary(schema));
    expect(values.filter((value) => !schema.safeParse(value).success)).toEqual([]);
    expect(values.some(isCorner)).toBe(true);
  });

  it('are well-formed text, and name no real host, shrunk ones too', () => {
    const Contact = z.object({ text: z.string().max(5), email: z.email(), site: z.httpUrl() });
    const values = [
      ...sampleOf(arbitrary(Contact)),
      ...shrunk(arbitrary(Contact), ({ email, site }) => email.includes('+') && site.includes('?')).tried,
    ];
    for (const { text, email, site } of values) {
      expect(() => encodeURIComponent(text)).not.toThrow();
      expect(email).toMatch(/[@.](example\.(com|org|net)|test)$/i);
      expect(new URL(site).hostname).toMatch(/(^|\.)(example\.(com|org|net)|test)\.?$/);
    }
  });

  it('never make a pattern backtrack without end, not even that of another option', () => {
    const schema = { anyOf: [{ type: 'string', pattern: '^(\\w+\\s?)+$' }, { type: 'string' }] };
    expect(sampleOf(arbitrary(schema))).toHaveLength(300);
  });

  it('stay small where a union recurs in many ways', () => {
    const Expression: z.ZodType = z.lazy(() =>
      z.union([
        z.int(),
        ...['a', 'b', 'c'].map((op) => z.object({ op: z.literal(op), x: Expression, y: Expression, z: Expression })),
      ] as never),
    );
    const sizes = sampleOf(arbitrary(Expression), 30).map((value) => JSON.stringify(value).length);
    expect(Math.max(...sizes)).toBeGreaterThan(500);
    expect(Math.max(...sizes)).toBeLessThan(50_000);
  });

  it('are valid JSON for generated schemas, shrunk ones too', () => {
    const property = fc.property(valueAndSchema, ([example, schema]) => {
      const fits = referee(schema as object);
      fc.pre(fits(example));
      const { tried } = shrunk(arbitrary(schema as object), () => true);
      for (const value of [...sampleOf(arbitrary(schema as object), 10), ...tried])
        expect(fits(JSON.parse(JSON.stringify(value)))).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 60, endOnFailure: true });
  });
});
