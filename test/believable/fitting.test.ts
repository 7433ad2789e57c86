import { allLocales, de, en_GB, ja, ru } from '@faker-js/faker';
import { believable, createFake, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { column, rows, strings } from './rows.js';

describe('a believable value under constraints', () => {
  it.each<[string, z.ZodType, RegExp]>([
    ['firstName', z.string().max(4), /^[A-Z][a-zA-Z]{1,3}$/],
    ['firstName', z.string().regex(/^[A-Z]+$/), /^[A-Z]*[AEIOUY][A-Z]*$/],
    ['state', z.string().length(2), /^[A-Z]{2}$/],
    ['country', z.string().length(3), /^[A-Z]{3}$/],
    ['currency', z.string().regex(/^[a-z]{3}$/), /^(usd|eur|gbp|cad|aud)$/],
    ['phone', z.e164(), /^\+1\d{3}55501\d\d$/],
    ['phone', z.string().regex(/^\d{10}$/), /^\d{3}55501\d\d$/],
    [
      'username',
      z
        .string()
        .min(6)
        .max(8)
        .regex(/^[a-z0-9]+$/),
      /^[a-z]+\d+$/,
    ],
    ['email', z.email().endsWith('@acme.test'), /^[a-z]+\.[a-z]+\d+@acme\.test$/],
    ['email', z.email().max(22), /^[a-z]+[.a-z]*\d+@example\./],
    ['description', z.string().min(300).max(400), /^[A-Z][\w ,.-]+$/],
    ['title', z.string().max(12), /^[A-Z]\w*( \w+)*$/],
    ['password', z.string().min(24), /^[A-Z][a-z]+\W\w+$/],
    ['id', z.string().startsWith('usr_'), /^usr_[a-z\d]{12}$/],
    ['colour', z.string().regex(/^#[A-F\d]{6}$/), /^#/],
  ])('is fitted: %s (%#)', (name, schema, pattern) => {
    for (const value of column(name, schema)) expect(value).toMatch(pattern);
  });

  it.each<[string, z.ZodType]>([
    ['firstName', z.string().regex(/^\d{4}$/)],
    ['firstName', z.string().min(200)],
    ['firstName', z.string().refine((name) => name.length % 2 === 0)],
    ['email', z.int()],
    ['email', z.boolean()],
    ['age', z.int().min(1000).max(1005)],
    ['price', z.number().negative().multipleOf(7)],
    ['quantity', z.bigint().min(10n ** 30n)],
    ['city', z.enum(['a', 'b'])],
    ['createdAt', z.date().min(new Date('2100-01-01'))],
    ['createdAt', z.int().max(5)],
    ['description', z.string().regex(/^(\w+\s?)*$/)],
    ['id', z.number().gt(0).lt(1)],
    ['latitude', z.int().min(100)],
  ])('gives way: %s (%#)', (name, schema) => {
    for (const value of column(name, schema)) expect(schema.safeParse(value).success).toBe(true);
  });

  it('lets a format beat a name', () => {
    for (const value of column('contact', z.email())) expect(value).toMatch(/^[a-z]+\.[a-z]+\d+@example\./);
    for (const value of column('username', z.uuid())) expect(value).toMatch(/^[\da-f-]{36}$/);
    for (const value of column('firstName', z.cuid2())) expect(value.length).toBeGreaterThan(15);
  });
});

describe('a collection', () => {
  it.each<[string, z.ZodType, number]>([
    ['id', z.int(), 3000],
    ['id', z.number(), 3000],
    ['id', z.bigint(), 500],
    ['id', z.int().min(1).max(500), 500],
    ['id', z.int().min(-5).max(5), 11],
    ['id', z.int().min(0).max(995).multipleOf(5), 200],
    ['id', z.string(), 3000],
    ['id', z.string().length(2), 3000],
    ['id', z.string().regex(/^U-\d{3}$/), 1000],
    ['id', z.enum(['a', 'b', 'c', 'd', 'e']), 5],
    ['userId', z.int(), 500],
    ['sku', z.string().regex(/^[A-C]-\d\d$/), 300],
    ['email', z.email(), 5000],
    ['username', z.string().max(12), 5000],
    ['slug', z.string(), 2000],
  ])('repeats no %s (%#)', (name, schema, count) => {
    expect(new Set(column(name, schema, {}, count)).size).toBe(count);
  });

  it('counts ids up from a small start, and repeats none in nested arrays', () => {
    const ids = column('id', z.int(), {}, 3);
    expect([ids[0] < 1000, ids[1] - ids[0], ids[2] - ids[1]]).toEqual([true, 1, 1]);
    const nested = rows({ lines: z.array(z.object({ id: z.int() })) }).flatMap(({ lines }) =>
      lines.map(({ id }: any) => id),
    );
    expect(new Set(nested).size).toBe(nested.length);
  });

  it('goes on past the end of a small domain of ids', () => {
    expect(new Set(column('id', z.int().min(1).max(3)))).toEqual(new Set([1, 2, 3]));
  });
});

describe('a locale', () => {
  const FIELDS = {
    ...strings('firstName', 'lastName', 'name', 'city', 'state', 'zip', 'country', 'countryCode', 'phone'),
    email: z.email(),
  };

  it('gives its own names and places', () => {
    for (const row of rows(FIELDS, {}, { locale: de })) {
      expect(Object.values(de.person!.last_name!).flat()).toContain(row.lastName);
      expect(de.location!.state).toContain(row.state);
      expect(row).toMatchObject({ country: 'Deutschland', countryCode: 'DE', phone: expect.stringMatching(/^\+49/) });
    }
    for (const row of rows(FIELDS, {}, { locale: en_GB }))
      expect(row).toMatchObject({ countryCode: 'GB', phone: expect.stringMatching(/^\+44 20 7946 0/) });
  });

  it('orders and transliterates names in its own way', () => {
    for (const row of rows(FIELDS, {}, { locale: ja })) expect(row.name).toBe(`${row.lastName} ${row.firstName}`);
    expect(rows(FIELDS, { firstName: 'Иван' }, { locale: ru })[0].email).toMatch(/^ivan\./);
  });

  it.each(Object.entries(allLocales))('%s keeps emails in ASCII and falls back on English', (_, locale) => {
    for (const row of rows({ ...FIELDS, ...strings('gender', 'street', 'company', 'website') }, {}, { locale }, 5)) {
      expect(row.email).toMatch(/^[a-z\d]+\.[a-z\d]+@example\.(com|org|net)$/);
      expect(Object.values(row).join()).not.toMatch(/undefined|\{\{/);
    }
  });
});

describe('the built-in module', () => {
  it('takes the last of several tunings', () => {
    const tuned = createFake({ modules: [believable({ age: { min: 65, max: 65 } })] });
    const modules = [believable({ age: { min: 7, max: 7 } })];
    expect(tuned(z.object({ age: z.int() }), { modules }).build()).toEqual({ age: 7 });
  });

  it('can be tuned', () => {
    const options = { modules: [believable({ age: { min: 65, max: 67 } })] };
    expect(new Set(column('age', z.int(), options))).toEqual(new Set([65, 66, 67]));
    for (const dob of column('dob', z.iso.date(), options))
      expect(dob > '1962-06-15' && dob <= '1965-06-15').toBe(true);
  });

  it('can be switched off, in part or whole', () => {
    const Schema = z.object(strings('phone', 'city'));
    const count = (without: any) =>
      Fake(Schema, { modules: [believable({ without })] })
        .explain()
        .split('built-in').length - 1;
    expect([count([]), count(['phone']), count('all')]).toEqual([2, 1, 0]);
  });

  it.each<[any, RegExp]>([
    [{ without: ['phoen'] }, /did you mean "phone"/],
    [{ age: { min: 50, max: 20 } }, /rising order/],
    [{ ages: {} }, /did you mean "age"/],
    [null, /object of options/],
  ])('refuses %j', (options, message) => {
    expect(() => believable(options)).toThrow(message);
  });
});
