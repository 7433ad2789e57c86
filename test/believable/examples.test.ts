import { believable, Fake, type FakeOptions } from 'fluent-fake';
import { openapi } from 'fluent-fake/openapi';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { column, NOW, rows } from './rows.js';

function like(example: string | number, name = 'zork', options: FakeOptions = {}, count = 40): any[] {
  const schema = typeof example === 'string' ? z.string() : z.number();
  return column(name, schema.meta({ examples: [example] }), options, count);
}

function expectVaried(values: unknown[], shape: RegExp): void {
  for (const value of values) expect(String(value)).toMatch(shape);
  expect(new Set(values).size).toBeGreaterThan(2);
}

describe('an example', () => {
  it.each<[string | number, RegExp]>([
    ['INV-00421', /^INV-0\d{4}$/],
    ['cus_9fK2xLq81Zb', /^cus_[A-Za-z\d]{11}$/],
    ['0x52908400098527886e0f', /^0x[\da-f]{20}$/],
    ['#FF8800', /^#[\dA-F]{6}$/],
    ['632.70', /^\d{3}\.\d\d$/],
    ['31/12/2021', /^(0[1-9]|[12]\d|3[01])\/(0[1-9]|1[0-2])\/20(29|30)$/],
    ['Tue, 15 Nov 1994 08:12:31 GMT', /^\w{3}, \d\d \w{3} 20\d\d \d\d:\d\d:\d\d GMT$/],
    ['EUR', /^(USD|EUR|GBP|JPY|CAD|AUD|CHF|SEK|NZD|INR|BRL|MXN|CNY|SGD|NOK|DKK|PLN|ZAR|HKD)$/],
    ['en_US', /^[a-z]{2}_[A-Z]{2}$/],
    ['image/png', /^image\/(png|jpeg|webp|gif)$/],
    ['v2.14.1', /^v\d\.\d+\.\d$/],
    ['10.1.1.4', /^10(\.\d+){3}$/],
    ['+49 8088 12345', /^\+49 8088 \d{5}$/],
    ['https://api.github.com/repos/1296269', /^https:\/\/api\.example\.(com|org|net)\/repos\/\d{7}$/],
    ['postgres://me:secret@db.acme.io:5432/shop', /^postgres:\/\/\w+\.example\.\w+:5432\/shop$/],
    ['bob@gmail.com', /^\w+@example\.(com|org|net)$/],
    ['Bob 12 <bob@gmail.com>', /^Bob \d\d <bob@example\.com>$/],
    ['/tmp/prompt.wav', /^\/tmp\/[\w-]+\.wav$/],
    [1517232722, /^1[89]\d{8}$/],
    [1517232722000, /^1[89]\d{11}$/],
    [1972, /^19[67]\d$/],
    [4500, /^\d{4}$/],
    [0.75, /^0\.\d\d?$/],
  ])('such as %j gives its shape to varied values', (example, shape) => {
    expectVaried(like(example), shape);
  });

  it.each<[string, string | number, RegExp]>([
    ['code', 404, /^4(0[01349]|2[29])$/],
    ['rating', 4.5, /^([2-4](\.\d)?|5)$/],
    ['percent', 100, /^(\d\d|100)$/],
    ['month', '09', /^(0[1-9]|1[0-2])$/],
    ['longitude', '-122.33', /^-?(1[0-7]\d|\d\d?)\.\d\d$/],
    ['zork', 'PT2H30M', /^PT\dH[1-5][05]M$/],
    ['zork', '10GB', /^\d\dGB$/],
    ['zork', 'HS256', /^[HREP]S(256|384|512)$/],
  ])('for %s such as %j stays meaningful', (name, example, shape) => {
    expectVaried(like(example, name), shape);
  });

  it.each(['string', '', 'foo', 'xxx', '<id>', 0])('is passed over if it is the placeholder %j', (example) => {
    expect(like(example, 'price')).toEqual(column('price', example === 0 ? z.number() : z.string()));
  });

  it('leaves a field to its name where that gives the same shape', () => {
    expect(like('bob@gmail.com', 'email')).toEqual(column('email'));
    expect(like('John', 'firstName')).toEqual(column('firstName'));
  });

  it.each(['42', 'A1', 'usr_8f3k2j9x', 'my-project', 583231])('such as %j gives ids that do not repeat', (example) => {
    expect(new Set(like(example, 'id', {}, 500)).size).toBe(500);
  });

  it('keeps dates in order in its own layout', () => {
    const date = z.string().meta({ example: '2021-03-04 10:00:00' });
    for (const { createdAt, updatedAt } of rows({ createdAt: date, updatedAt: date })) {
      expect(createdAt).toMatch(/^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d$/);
      expect(createdAt <= updatedAt).toBe(true);
    }
  });

  it('moves a whole address to where postcodes look like it', () => {
    const fields = { zip: z.string().meta({ example: 'SW1A 1AA' }), countryCode: z.string().meta({ example: 'USA' }) };
    for (const row of rows(fields))
      expect(row).toEqual({ zip: expect.stringMatching(/ \d[A-Z]{2}$/), countryCode: 'GBR' });
  });

  it('gives way to the schema', () => {
    expectVaried(column('zork', z.int().max(50).meta({ example: 4500 })), /^-?\d\d?$/);
    expectVaried(
      column(
        'zork',
        z
          .string()
          .regex(/^\d{3}$/)
          .meta({ example: 'AB-12' }),
      ),
      /^\d{3}$/,
    );
  });

  it('reaches the fields and elements inside it', () => {
    const line = z.object({ zork: z.string().optional() });
    const order = z.object({ lines: z.array(line).min(1) }).meta({ example: { lines: [{ zork: 'AB-12' }] } });
    const orders = Fake(order, { seed: 1, now: NOW }).createCollection(10).build();
    expectVaried(
      orders.flatMap(({ lines }) => lines.map(({ zork }) => zork)),
      /^AB-\d\d$/,
    );
  });

  it('shapes an OpenAPI parameter', () => {
    const parameter = { name: 'zork', in: 'query', required: true, schema: { type: 'string' }, example: 'AB-12' };
    const get = { operationId: 'find', parameters: [parameter], responses: { 204: { description: 'None' } } };
    const document = { openapi: '3.0.3', info: { title: 'Shop', version: '1' }, paths: { '/a': { get } } };
    const urls = [1, 2, 3, 4, 5].map((seed) => openapi(document, { seed }).operation('find').request().url);
    expectVaried(urls, /zork=AB-\d\d$/);
  });

  it('is used as it is with `examples: true`, and not at all once it is switched off', () => {
    expect(new Set(like('AB-12', 'zork', { examples: true }))).toEqual(new Set(['AB-12']));
    expect(like('AB-12', 'zork', { modules: [believable({ without: ['example'] })] })).toEqual(column('zork'));
  });

  it('is named by explain()', () => {
    expect(Fake(z.object({ zork: z.string().meta({ example: 'AB-12' }) })).explain()).toContain('like the example');
  });
});

describe('a default', () => {
  it('gives its shape as an example does', () => {
    expectVaried(column('zork', z.string().default('AB-12')), /^AB-\d\d$/);
    expectVaried(column('zork', z.int().default(3000)), /^\d{4}$/);
  });

  it('is passed over if it is computed afresh each time', () => {
    let calls = 0;
    expect(
      column(
        'zork',
        z.string().default(() => `AB-${++calls}`),
      ),
    ).toEqual(column('zork'));
  });
});
