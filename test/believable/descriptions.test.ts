import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { z as z3 } from 'zod/v3';
import { column, rows } from './rows.js';

function described(name: string, type: string, description: string, more: object = {}): unknown[] {
  const schema = { type: 'object', properties: { [name]: { type, description, ...more } }, required: [name] };
  const items = Fake(schema, { seed: 1 }).createCollection(30).build() as Record<string, unknown>[];
  return items.map((item) => item[name]);
}

describe('a description', () => {
  it.each([
    ['a', 'ISO 4217 code', /^[A-Z]{3}$/],
    ['a', 'The URL of the page to return to.', /^https:\/\//],
    ['a', 'The shop’s support email address', /@example\./],
    ['a', 'One of red, amber or green.', /^(red|amber|green)$/],
    ['status', 'Possible values: `on hold`, `done`.', /^(on hold|done)$/],
    ['a', 'The bay, e.g. `AB-12`.', /^[A-Z]{2}-\d\d$/],
    ['a', 'The compass direction (of the entrance)', /^(north|east|south|west)/],
    ['a', 'A 6-digit code', /^\d{6}$/],
    ['a', 'Comma-separated list of ids', /^\d+(,\d+)+$/],
    ['a', 'Number of frames', /^\d+$/],
    ['a', 'Opening time (HH:mm)', /^[0-2]\d:[0-5]\d$/],
    ['startDate', 'In the form DD/MM/YYYY.', /^[0-3]\d\/[01]\d\/20\d\d$/],
    ['country', 'Two-letter code', /^[A-Z]{2}$/],
    ['country', 'See [ISO 3166-1 alpha-3](https://example.com/iso).', /^[A-Z]{3}$/],
    ['timeout', 'An ISO 8601 duration', /^P/],
    ['amount', 'Amount in the ISO 4217 currency of the account', /^[\d.]+$/],
    ['url', 'Must be either http or https', /^https:\/\//],
    ['summary', 'Mentions the date as YYYY-MM-DD', /^[A-Z][a-z]+ /],
  ])('shapes the string %s: %s', (name, description, pattern) => {
    for (const value of described(name, 'string', description)) expect(value).toMatch(pattern);
  });

  it.each([
    ['a', 'Unix time in milliseconds', 1e12, 4e12],
    ['createdAt', 'Milliseconds since the epoch', 1e12, 4e12],
    ['a', 'Unix timestamp', 1e9, 4e9],
    ['a', 'A value between 200 and 300', 200, 300],
    ['rating', 'On a scale of 6-10', 6, 10],
    ['timeout', 'How long to wait, in milliseconds', 100, 30_000],
    ['a', 'The size in bytes', 2000, 5e6],
    ['a', 'Year of release', 1950, 2050],
  ])('scales the number %s: %s', (name, description, min, max) => {
    for (const value of described(name, 'integer', description)) {
      expect(value).toBeGreaterThanOrEqual(min);
      expect(value).toBeLessThanOrEqual(max);
    }
  });

  it('gives way to the schema', () => {
    for (const value of described('a', 'string', 'The URL', { maxLength: 4 })) expect(value).toMatch(/^.{0,4}$/);
    for (const value of described('a', 'integer', 'Unix time', { maximum: 9 })) expect(value).toBeLessThan(10);
  });

  it('of a list tells of its elements', () => {
    for (const [url] of column('a', z.array(z.string()).min(1).describe('A list of URLs')))
      expect(url).toMatch(/^https:/);
  });

  it('keeps dates in order', () => {
    const day = z.string().describe('YYYYMMDD');
    for (const row of rows({ endDate: day, startDate: day })) expect(row.startDate <= row.endDate).toBe(true);
  });

  it('is read from Zod 3 and 4, and through wrappers', () => {
    expect(column('a', z.string().optional().describe('ISO 4217 code'))[0]).toMatch(/^[A-Z]{3}$/);
    expect(column('a', z.string().meta({ title: 'The URL to call back later' }))[0]).toMatch(/^https:/);
    const old = z3.object({ a: z3.string().describe('ISO 4217 code').optional() });
    expect(Fake(old, { seed: 1 }).createCollection(1).build()[0]?.a).toMatch(/^[A-Z]{3}$/);
  });
});

describe('a vague name', () => {
  it('gets a small number within the limits of a smallint', () => {
    for (const value of column('via', z.int().min(-32768).max(32767))) expect(value > 0 && value <= 100).toBe(true);
  });

  it.each(['amount', 'price', 'title', 'latitude', 'createdAt'])('%s holds digits under the int64 format', (name) => {
    for (const value of described(name, 'string', '', { format: 'int64' })) expect(value).toMatch(/^-?\d+$/);
  });

  it('is no person beside the fields of a thing', () => {
    const recipes = rows({ name: z.string(), ovenSetting: z.int(), effort: z.string() }, {}, {}, 200);
    expect(new Set(recipes.map(({ name }) => name.split(' ')[0])).size).toBeLessThan(20);
  });

  it('gets a neutral value', () => {
    for (const row of rows({ code: z.string(), message: z.string() })) expect(row.code).toMatch(/^[a-z_]+$/);
    for (const name of column('soldBy')) expect(name).toMatch(/^[A-Z]/);
    expect(column('type')).not.toContain('premium');
    expect(column('cateringProvider')).not.toContain('azure');
    for (const value of column('rcode')) expect(value).not.toContain(' ');
  });
});
