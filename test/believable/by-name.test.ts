import { en } from '@faker-js/faker';
import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { TOPICS } from '../../src/believable/topics/all.js';
import { column, NOW, rows, strings } from './rows.js';

const FIRST_NAMES = Object.values(en.person!.first_name!).flat();
const RESERVED = 'example\\.(com|org|net)';
const PERSON = /^[A-Z][\w'-]+ [A-Z][\w'-]+$/;
const explained = (name: string, schema: z.ZodType = z.string()) => Fake(z.object({ [name]: schema })).explain();

describe('a string, by its name', () => {
  it.each<[string, RegExp]>([
    ['middleName', /^[A-Z][\w'-]+$/],
    ['lastName', /^[A-Z][\w'-]+$/],
    ['fullName', PERSON],
    ['name', /^Name \d+$/],
    ['username', /^[a-z]+_[a-z]+\d+$/],
    ['gender', /^(female|male)$/],
    ['dateOfBirth', /^(19|20)\d\d-\d\d-\d\d$/],
    ['email', new RegExp(`^[a-z]+\\.[a-z]+\\d+@${RESERVED}$`)],
    ['phone', /^\+1 \d{3}-555-01\d\d$/],
    ['password', /^(?=.*[A-Z])(?=.*[a-z])(?=.*\d)(?=.*\W).{14}$/],
    ['company', /^[A-Z][\w'-]+ [A-Z&]/],
    ['jobTitle', /^[A-Z][a-z]+( \w+)*$/],
    ['domain', new RegExp(`^[a-z]+\\.${RESERVED}$`)],
    ['url', new RegExp(`^https://${RESERVED}/`)],
    ['avatar', /^https:\/\/cdn\.example\.com\/avatars\/\w+\.jpg$/],
    ['ipAddress', /^(10\.\d+|192\.168)\.\d+\.\d+$/],
    ['streetAddress', /^\d+ [A-Z]\w+ [A-Z]\w+$/],
    ['suburb', /^[A-Z][\w ]+$/],
    ['billingCity', /^[A-Z][\w .]+$/],
    ['state', /^[A-Z][\w ]+$/],
    ['postcode', /^\d{5}$/],
    ['country', /^[A-Z][a-z]+( [A-Z][a-z]+)?$/],
    ['countryCode', /^[A-Z]{2}$/],
    ['timeZone', /^[A-Z]\w+\/[\w/]+$/],
    ['currency', /^(USD|EUR|GBP|CAD|AUD)$/],
    ['price', /^\d+\.\d\d$/],
    ['id', /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/],
    ['_id', /^[\da-f]{24}$/],
    ['sku', /^[A-Z]{3}-\d{5}$/],
    ['slug', /^[a-z]+(-[a-z\d]+)+$/],
    ['title', /^[A-Z]\w+( \w+)+$/],
    ['description', /^Description \d+$/],
    ['colour', /^#[\da-f]{6}$/],
    ['fileName', /^[\w-]+\.[a-z]{3,4}$/],
    ['mimeType', /^(application|image|text)\/\w+$/],
    ['version', /^\d+\.\d+\.\d+$/],
    ['createdAt', /^20(28|29|30)-\d\d-\d\dT[\d:.]+Z$/],
    ['apiKey', /^\w{32}$/],
    ['language', /^[a-z]{2}$/],
    ['zorp', /^Zorp \d+$/],
  ])('%s', (name, pattern) => {
    for (const value of column(name)) expect(value).toMatch(pattern);
  });

  it.each(['firstName', 'first_name', 'FIRST-NAME', 'FirstName', 'firstname', 'first name', 'billingFirstName'])(
    'spelt %s',
    (name) => {
      for (const value of column(name)) expect(FIRST_NAMES).toContain(value);
    },
  );

  it('takes a location among headers for a URL', () => {
    const schema = z.object({ headers: z.object({ Location: z.string() }) });
    expect(Fake(schema, { seed: 1 }).build().headers.Location).toMatch(/^https:/);
  });

  it('is the same in JSON Schema', () => {
    const Schema = z.object({ firstName: z.string(), email: z.email(), age: z.int(), createdAt: z.iso.datetime() });
    expect(Fake(z.toJSONSchema(Schema), { seed: 1 }).build()).toEqual(Fake(Schema, { seed: 1 }).build());
  });

  it.each(['valid', 'statement', 'velocity', 'grid', 'hostile', 'ghost', 'constructor', 'toString', 'flat'])(
    'is not read into %s',
    (name) => {
      expect(explained(name)).toContain('built-in: placeholder');
    },
  );

  it('gives the elements of a plural list their singular meaning', () => {
    for (const { emails, tags, cities } of rows({
      emails: z.array(z.string()),
      tags: z.array(z.string()).length(5),
      cities: z.array(z.string()),
    })) {
      for (const email of emails) expect(email).toContain('@example.');
      for (const city of cities) expect(city).toMatch(/^[A-Z]/);
      expect(new Set(tags).size).toBe(5);
    }
  });

  it('has a working generator behind every listed name', () => {
    for (const name of TOPICS.flatMap(({ names }) => Object.values(names).join(' ').split(' ').filter(Boolean))) {
      expect(explained(name) + explained(name, z.number()), name).toContain('built-in');
      expect(column(name, z.string(), {}, 3).join(), name).not.toMatch(/undefined|NaN|\[object/);
    }
  });
});

describe('a number, by its name', () => {
  it.each<[string, number, number, number]>([
    ['age', 18, 80, 1],
    ['price', 5, 250, 100],
    ['priceInCents', 500, 25_000, 1],
    ['quantity', 1, 10, 1],
    ['commentCount', 0, 120, 1],
    ['numberOfPages', 0, 120, 1],
    ['page', 1, 12, 1],
    ['rating', 1, 5, 10],
    ['percentage', 0, 100, 1],
    ['port', 80, 9090, 1],
    ['year', 2005, 2029, 1],
    ['latitude', 21, 62, 1e5],
    ['longitude', -158, -68, 1e5],
    ['timeoutMs', 100, 30_000, 1],
    ['createdAt', NOW / 1000 - 731 * 86_400, NOW / 1000, 1],
    ['updatedAtMs', NOW - 731 * 86_400_000, NOW, 1],
    ['zorp', 0, 1000, 100],
  ])('%s', (name, min, max, scale) => {
    for (const value of column(name, z.number())) {
      expect(value).toBeGreaterThanOrEqual(min);
      expect(value).toBeLessThanOrEqual(max);
      expect(Math.round(value * scale) / scale).toBe(value);
    }
  });
});

describe('the surroundings of a name', () => {
  const Named = z.object({ name: z.string() });

  it('come from the parent', () => {
    for (const { user, company, product, countries } of rows({
      user: Named,
      company: Named,
      product: Named,
      countries: z.array(Named),
    })) {
      expect(FIRST_NAMES).toContain(user.name.split(' ')[0]);
      expect(company.name).toMatch(
        /(Group|Inc\.|Ltd|Partners|Holdings|Industries|Sons|Systems|Labs|LLC|Solutions|Co\.)$/,
      );
      expect(product.name.split(' ').length).toBeGreaterThan(2);
      expect(en.location!.country!.join()).toContain(countries[0].name);
    }
  });

  it("come from the schema's own name, or from sibling fields", () => {
    expect(Fake({ title: 'Company', type: 'object', properties: { name: { type: 'string' } } }).explain()).toMatch(
      /name.*built-in.*company/,
    );
    expect(Fake(z.object({ name: z.string(), sku: z.string() })).explain()).toMatch(/name.*built-in.*product name/);
  });

  it('tell a state of the union from the state of a task', () => {
    for (const { issue } of rows({ issue: z.object(strings('state')) }))
      expect(issue.state).toMatch(/^(open|in_progress|closed)$/);
    for (const { address } of rows({ address: z.object(strings('state')) })) expect(address.state).toMatch(/^[A-Z]/);
  });

  it('put expiry in the future and creation in the past', () => {
    for (const { expiresAt, createdAt } of rows({ expiresAt: z.date(), createdAt: z.date() })) {
      expect([+createdAt < NOW, +expiresAt > NOW]).toEqual([true, true]);
    }
  });
});
