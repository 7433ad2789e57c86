import { believable, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { column, rows, rowsInBothOrders, strings } from './rows.js';

/** The objects under the property `owner`. */
function within(owner: string, fields: z.ZodRawShape): any[] {
  return column(owner, z.object(fields));
}

describe('a customary term', () => {
  it.each<[string, RegExp]>([
    ['visibility', /^(public|private|internal)$/],
    ['MARITAL_STATUS', /^(single|married|divorced|widowed)$/],
    ['ssn', /^000-\d\d-\d{4}$/],
    ['db-driver', /^postgres$/],
    ['dateFormat', /YYYY/],
  ])('fills %s', (name, pattern) => {
    for (const value of column(name)) expect(value).toMatch(pattern);
  });

  it("depends on the owner's name", () => {
    for (const { minVersion } of within('tls', strings('minVersion'))) expect(minVersion).toMatch(/^1\.[23]$/);
    for (const { minVersion } of within('app', strings('minVersion'))) expect(minVersion).toMatch(/^\d+\.\d+\.\d+$/);
  });

  it('gives way to a format, a pattern and a need for variety', () => {
    for (const value of column('taxId', z.uuid())) expect(value).toHaveLength(36);
    for (const value of column('theme', z.string().regex(/^t\d$/))) expect(value).toMatch(/^t\d$/);
    const many = Fake(z.object(strings('theme')), { seed: 1 })
      .createCollection(30)
      .unique('theme');
    expect(new Set(many.build().map(({ theme }) => theme)).size).toBe(30);
  });

  it('can be switched off', () => {
    expect(column('dialect', z.string(), { modules: [believable({ without: ['term'] })] })).not.toContain('postgres');
  });
});

describe('a name', () => {
  it.each<[string, RegExp]>([
    ['serverip', /^(10|192)\./],
    ['callbackurl', /^https:/],
    ['datadir', /^\//],
    ['profile', /^Profile \d+$/],
    ['logo_uri', /\.jpg$/],
    ['last_contacted', /^\d{4}-\d\d-\d\dT/],
    ['body_html', /^<p>.+<\/p>$/],
    ['errorMessage', /connect|respond|denied|unavailable/],
  ])('is understood in %s', (name, pattern) => {
    for (const value of column(name)) expect(value).toMatch(pattern);
  });

  it('reaches the elements of redirectUris', () => {
    for (const value of column('redirectUris', z.array(z.string())).flat()) expect(value).toMatch(/^https:/);
  });
});

describe('fields agree', () => {
  it('in the host, port and URL of a server', () => {
    const fields = { url: z.string(), host: z.string(), port: z.int() };
    for (const { url, host, port } of within('database', fields)) {
      expect([host.split('.')[0], port, url]).toEqual(['db', 5432, `postgres://${host}:5432/app`]);
    }
    expect(new Set(column('redisPort', z.int()))).toEqual(new Set([6379]));
    for (const port of column('redisPort', z.int().min(7000))) expect(port).toBeGreaterThanOrEqual(7000);
  });

  it.each([
    ['taxRate', 0.2],
    ['taxPercent', 20],
  ])('in a tax and its %s', (name, rate) => {
    const fields = { tax: z.number(), total: z.number(), subtotal: z.number(), [name]: z.number() };
    for (const row of rowsInBothOrders(fields, { [name]: rate, subtotal: 50 }))
      expect(row).toMatchObject({ tax: 10, total: 60 });
  });

  it('in a price, a list price and a sale price', () => {
    for (const row of rowsInBothOrders({ listPrice: z.number(), price: z.number(), salePrice: z.number() })) {
      expect(row.listPrice).toBeGreaterThan(row.price);
      expect(row.salePrice).toBeLessThan(row.price);
    }
  });

  it("in a person's initials, handle and slug", () => {
    const fields = strings('initials', 'twitterHandle', 'slug', 'company', 'fullName', 'firstName', 'lastName');
    for (const row of rows(fields, { firstName: 'Ada', lastName: 'Lovelace' })) {
      expect(row.initials).toBe('AL');
      expect(row.twitterHandle).toMatch(/^ada_lovelace/);
      expect(row.slug).toMatch(/^ada-lovelace/);
    }
  });

  it("in a repository's names and licence", () => {
    const fields = { ...strings('full_name', 'name'), license: z.object(strings('key', 'name', 'spdx_id')) };
    for (const { name, full_name, license } of within('repository', fields)) {
      expect(full_name).toBe(`example/${name}`);
      expect(new Set(Object.values(license)).size).toBe(1);
    }
  });
});
