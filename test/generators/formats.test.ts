import { fullFormats } from 'ajv-formats/dist/formats.js';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { compileInstantText } from '../../src/generators/formats/instant-text.js';
import type { FormatOptions, StringFormat } from '../../src/schema/tree/tree.js';
import { counted, deadEndOf, expectAll, NOW, rulesOf, samples, type Demands } from './string-samples.js';

function ofAjv(name: string): StringFormat {
  const definition = (fullFormats as any)[name];
  const check = definition?.validate ?? definition;
  if (check instanceof RegExp) return { name, pattern: check, test: (text) => check.test(text) };
  return typeof check === 'function' ? { name, test: check } : { name };
}

function ofZod(name: string, schema: any, options?: FormatOptions): StringFormat {
  return { name, options, pattern: schema._zod?.def.pattern, test: (text) => schema.safeParse(text).success };
}

const ajvSamples = (name: string, demands: Demands = {}): string[] => samples({ formats: [ofAjv(name)], ...demands });
const MONGO = { protocol: /^mongodb$/, hostname: /\.acme\.io$/ };

const FORMATS = [
  ...Object.keys(fullFormats)
    .filter((name) => (fullFormats as any)[name].type !== 'number')
    .map(ofAjv),
  ...[z.guid(), z.uuidv7(), z.email(), z.emoji(), z.nanoid(), z.cuid(), z.cuid2(), z.ulid(), z.xid(), z.ksuid()]
    .concat([z.mac(), z.mac({ delimiter: '.' }), z.ipv6(), z.cidrv4(), z.cidrv6(), z.base64(), z.base64url()] as any)
    .concat([z.e164(), z.creditCard(), z.iban(), z.jwt(), z.hex(), z.hostname(), z.iso.duration()] as any)
    .concat([z.hash('md5'), z.hash('sha1', { enc: 'base64' }), z.hash('sha512', { enc: 'base64url' })] as any)
    .map((schema) => ofZod(schema.def.format, schema)),
  ofZod('uuid', z.uuidv6(), { version: 6 }),
  ofZod('jwt', z.jwt({ alg: 'ES384' }), { algorithm: 'ES384' }),
  ofZod('uri', z.url(MONGO), MONGO),
  ofZod('time', z.iso.time({ precision: 6 }), { zoneless: true, precision: 6 }),
  ofZod('date-time', z.iso.datetime({ precision: -1 }), { precision: -1 }),
  ...(['cuid', 'ulid', 'emoji', 'jwt', 'base64url', 'duration'] as const).map((name) =>
    ofZod(name, z3.string()[name]()),
  ),
];

describe.each(FORMATS)('the format $name', (format) => {
  it('has varied valid texts', () => {
    expect(new Set(samples({ formats: [format] })).size).toBeGreaterThan(15);
  });

  it('does not repeat itself in an exhaustive walk', () => {
    expect(new Set(counted({ formats: [format] }, 1200)).size).toBe(1200);
  });
});

describe('believable texts', () => {
  it('use reserved names and addresses', () => {
    expectAll(ajvSamples('email'), /@example\.(com|org|net)$/);
    expectAll(ajvSamples('uri'), /^https:\/\/[a-z]+\.example\.(com|org|net)\//);
    expectAll(ajvSamples('ipv4'), /^(192\.0\.2|198\.51\.100|203\.0\.113)\./);
    expectAll(ajvSamples('ipv6'), /^2001:db8:/);
  });

  it('fall in the two years before now, or within a span', () => {
    expectAll(ajvSamples('date-time'), /^202[34]-.*Z$/);
    const options = { span: { min: Date.UTC(1980, 0, 1), max: Date.UTC(1980, 0, 31) } };
    const formats = [{ ...ofAjv('date'), options }];
    expectAll(samples({ formats }), /^1980-01-/);
    expect(new Set(counted({ formats }, 31)).size).toBe(31);
  });

  it.each<[string, Demands, RegExp]>([
    ['email', { max: 12 }, /\.test$/],
    ['email', { min: 60 }, /@example\./],
    ['email', { suffixes: ['@corp.test'] }, /^[a-z.]{3,}@/],
    ['uri', { patterns: [/^https:\/\/api\./] }, /example\.(com|org|net)/],
    ['uri', { patterns: [/\.png$/] }, /^https?:\/\/.*example\./],
    ['uri', { patterns: [/^urn:/] }, /^urn:\w+:/],
    ['hostname', { min: 200 }, /example\./],
    ['date-time', { negatedPatterns: [/\./] }, /^202[34].*:\d\dZ$/],
    ['date-time', { patterns: [/\+05:30$/] }, /^202[34]-..-..T/],
    ['date', { patterns: [/-02-29$/] }, /^20/],
    ['uuid', { prefixes: ['0000'] }, /^.{14}4/],
    ['byte', { min: 50, max: 52 }, /^.{52}$/],
  ])('combine %s with other rules (%#)', (name, demands, expected) => {
    expectAll(ajvSamples(name, demands), expected);
  });

  it('keep check digits right beside other rules', () => {
    expectAll(samples({ formats: [ofZod('iban', z.iban())], prefixes: ['PT'], min: 25, max: 25 }), /^PT\d{23}$/);
  });
});

describe('a format without a test', () => {
  it('is followed under its other spellings', () => {
    expectAll(samples({ formats: [{ name: 'dateTime' }] }), /^202.*Z$/);
    expectAll(samples({ formats: [{ name: 'idn-email' }] }), /@example\./);
    expectAll(samples({ formats: [{ name: 'color' }] }), /^#[0-9a-f]{6}$/);
  });

  it('gives way to the real rules', () => {
    expectAll(samples({ formats: [{ name: 'guid' }], max: 5 }), /^[a-z]+$/);
    expectAll(samples({ formats: [{ name: 'constructor' }] }), /^[a-z ]+$/);
  });
});

describe('a format of the user', () => {
  it('is made from its pattern, even under a known name', () => {
    expectAll(samples({ formats: [ofZod('color', z.stringFormat('color', /^(red|green)$/))] }), /^(red|green)$/);
    expectAll(samples({ formats: [ofZod('currency_code', z.currencyCode())], prefixes: ['Z'] }), /^Z..$/);
  });

  it('is searched for where it has only a test', () => {
    expectAll(samples({ formats: [{ name: 'zip', test: (text) => /^\d{5}$/.test(text) }] }), /^\d{5}$/);
  });

  it('is still obeyed in a long run', () => {
    const test = (text: string): boolean => !text.startsWith('a');
    expectAll(samples({ formats: [{ name: 'email', test }] }, 3000), /^[^a]/);
    expectAll(samples({ formats: [ofAjv('uuid')], patterns: [/^(?!000)/] }, 30_000), /^(?!000)/);
  });
});

it('proves that a format cannot have a length', () => {
  expect(deadEndOf({ formats: [ofAjv('date')], max: 9 })?.code).toBe('UNSATISFIABLE');
});

describe('the text of an instant', () => {
  const printer = (format: StringFormat, demands: Demands = {}) =>
    compileInstantText(rulesOf({ formats: [format], ...demands }));

  it('is that of Date in every year', () => {
    const print = printer(ofAjv('date-time'));
    const dates = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
    fc.assert(
      fc.property(dates, (date) => print?.(date.getTime()) === date.toISOString()),
      { seed: 1, numRuns: 5000 },
    );
  });

  it('has the spelling that the rules accept', () => {
    const instant = NOW + 3_723_456;
    expect(printer(ofAjv('date'))?.(instant)).toBe('2025-01-01');
    expect(printer(ofAjv('date-time'), { max: 20 })?.(instant)).toBe('2025-01-01T01:02:03Z');
    expect(printer(ofAjv('date-time'), { patterns: [/\+/] })?.(instant)).toBe('2025-01-01T01:02:03.456+00:00');
    expect(printer({ name: 'date-time', options: { precision: 1 } })?.(instant)).toBe('2025-01-01T01:02:03.4Z');
  });

  it('does not exist for other formats', () => {
    expect(printer(ofAjv('time'))).toBeUndefined();
  });
});
