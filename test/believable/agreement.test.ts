import { en } from '@faker-js/faker';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { cities } from '../../src/believable/data/places.js';
import { NOW, rows, rowsInBothOrders, strings } from './rows.js';

const letters = (text: string) => text.toLowerCase().replace(/[^a-z]/g, '');
const PERSON = strings('gender', 'firstName', 'lastName', 'fullName', 'username', 'domain', 'email');

describe('the fields of a person', () => {
  it('agree', () => {
    for (const { gender, firstName, lastName, fullName, username, domain, email } of rowsInBothOrders(PERSON)) {
      expect(en.person!.first_name![gender as 'male']).toContain(firstName);
      expect(fullName).toBe(`${firstName} ${lastName}`);
      expect(letters(username)).toBe(letters(fullName));
      expect(email).toBe(`${username}@${domain}`);
    }
  });

  it('do not depend on the order of the fields, or on unrelated ones', () => {
    const both = rowsInBothOrders(PERSON);
    expect(both.slice(40)).toEqual(both.slice(0, 40));
    expect(rows({ price: z.number(), ...PERSON, city: z.string() })).toMatchObject(both.slice(0, 40));
  });

  it.each<[object, object]>([
    [
      { firstName: 'Ada' },
      { gender: 'female', fullName: expect.stringMatching(/^Ada /), email: expect.stringMatching(/^ada_/) },
    ],
    [{ fullName: 'Dr. Ada King Lovelace' }, { gender: 'female', firstName: 'Ada', lastName: 'Lovelace' }],
    [{ email: 'ada.lovelace@acme.test' }, { fullName: 'Ada Lovelace', username: 'ada.lovelace', domain: 'acme.test' }],
    [{ username: 'countess' }, { email: expect.stringMatching(/^countess@/) }],
    [{ username: 'countess', firstName: 'Ada' }, { email: expect.stringMatching(/^ada\./) }],
    [{ domain: 'acme.test' }, { email: expect.stringMatching(/@acme\.test$/) }],
    [{ firstName: 'Zoë', lastName: "O'Brien" }, { email: expect.stringMatching(/^zoe_obrien\d+@/) }],
  ])('follow %j', (given, expected) => {
    for (const row of rowsInBothOrders(PERSON, given)) expect(row).toMatchObject(expected);
  });

  it('follow a gender in any spelling, and reach every member of its enum', () => {
    const fields = { firstName: z.string(), sex: z.enum(['M', 'F', 'X']) };
    const people = rowsInBothOrders(fields);
    expect(new Set(people.map(({ sex }) => sex)).size).toBe(3);
    for (const { firstName } of people.filter(({ sex }) => sex === 'M'))
      expect(en.person!.first_name!.male).toContain(firstName);
    for (const { sex } of rowsInBothOrders(fields, { firstName: 'Ada' })) expect(sex).toBe('F');
  });

  it('can be read by a computed field that they would otherwise follow', () => {
    const email = ({ self }: any) => `${letters(self.fullName)}@acme.test`;
    for (const row of rowsInBothOrders(PERSON, { email }))
      expect(row.email).toBe(`${letters(row.firstName + row.lastName)}@acme.test`);
    const username = ({ self }: any) => self.email.split('@')[0];
    for (const row of rowsInBothOrders(PERSON, { username })) expect(row.email).toMatch(`${row.username}@`);
  });

  it('keep two people in one object apart', () => {
    for (const row of rowsInBothOrders(strings('buyerName', 'buyerEmail', 'sellerName', 'sellerEmail'), {
      buyerName: 'Ada Lovelace',
    })) {
      expect(row.buyerEmail).toMatch(/^ada\.lovelace/);
      expect(letters(row.sellerEmail)).toContain(letters(row.sellerName));
    }
  });
});

describe('age and date of birth', () => {
  const ageOf = (birth: string | Date) => {
    const day = new Date(birth).toISOString().slice(0, 10);
    return 2030 - Number(day.slice(0, 4)) - (day.slice(5) > '06-15' ? 1 : 0);
  };

  it.each([z.iso.date(), z.date(), z.string(), z.iso.datetime()])('agree (%#)', (birthDate) => {
    const fields = { age: z.int().min(30).max(33), birthDate };
    for (const row of [...rowsInBothOrders(fields), ...rowsInBothOrders(fields, { age: 31 })])
      expect(ageOf(row.birthDate)).toBe(row.age);
  });

  it('turn on the birthday', () => {
    const ageFor = (dob: string) => rows({ age: z.int(), dob: z.iso.date() }, { dob })[0].age;
    expect([ageFor('2000-06-15'), ageFor('2000-06-16')]).toEqual([30, 29]);
  });
});

describe('ordered fields', () => {
  const rising = (row: object, keys: string[]) => {
    const values = keys.map((key) => +new Date((row as any)[key]));
    values.slice(1).forEach((value, at) => expect(value, JSON.stringify(row)).toBeGreaterThan(values[at]!));
  };
  const all = (keys: string[], schema: z.ZodType) => Object.fromEntries(keys.map((key) => [key, schema]));

  it.each([
    [['createdAt', 'paidAt', 'shippedAt', 'deliveredAt', 'updatedAt', 'deletedAt'], z.iso.datetime()],
    [['created', 'modified'], z.int()],
    [['start', 'end'], z.date()],
    [['trial_start_date', 'trial_end_date'], z.iso.date()],
    [['validFrom', 'validTo'], z.string()],
    [['checkIn', 'checkOut'], z.iso.date()],
    [['start', 'end'], z.int()],
    [['min', 'default', 'max'], z.int()],
    [['minAge', 'maxAge'], z.int()],
    [['minimum', 'maximum'], z.int().min(0).max(3)],
  ])('%j', (keys, schema) => {
    for (const row of rowsInBothOrders(all(keys, schema))) {
      if (keys.includes('default')) expect([row.min <= row.default, row.default <= row.max]).toEqual([true, true]);
      else rising(row, keys);
    }
  });

  it('follow an assignment to either end', () => {
    const dates = all(['createdAt', 'updatedAt'], z.date());
    for (const given of [{ createdAt: new Date('2050-01-01') }, { updatedAt: new Date('1990-01-01') }]) {
      for (const row of rowsInBothOrders(dates, given)) rising(row, ['createdAt', 'updatedAt']);
    }
    for (const given of [{ priceMin: 9000 }, { priceMax: 2 }]) {
      for (const row of rowsInBothOrders(all(['priceMin', 'priceMax'], z.number().positive()), given))
        expect(row.priceMin).toBeLessThan(row.priceMax);
    }
  });

  it('stay in the past, and in the unit of a given Unix time', () => {
    for (const { updatedAt } of rows(all(['createdAt', 'updatedAt'], z.int()), { createdAt: NOW - 60_000 })) {
      expect([updatedAt > NOW - 60_000, updatedAt <= NOW]).toEqual([true, true]);
    }
  });

  it('order times of day', () => {
    for (const row of rowsInBothOrders(all(['startTime', 'endTime'], z.iso.time())))
      expect(row.startTime < row.endTime).toBe(true);
  });
});

describe('the fields of an address', () => {
  const ADDRESS = {
    ...strings('city', 'state', 'zip', 'country', 'countryCode', 'timeZone'),
    lat: z.number(),
    lng: z.number(),
  };

  it('describe one real place', () => {
    for (const { city, state, zip, country, countryCode, timeZone, lat, lng } of rowsInBothOrders(ADDRESS)) {
      const place = cities().find((one) => one.city === city)!;
      expect(place).toMatchObject({
        state,
        country,
        countryCode,
        timeZone,
        latitude: expect.closeTo(lat, 1),
        longitude: expect.closeTo(lng, 1),
      });
      expect(zip.slice(0, 3)).toBe(place.postcode.slice(0, 3));
    }
  });

  it.each<[object, object]>([
    [{ city: 'Oslo' }, { country: 'Norway', countryCode: 'NO', timeZone: 'Europe/Oslo' }],
    [{ country: 'Peru' }, { city: 'Lima', countryCode: 'PE' }],
    [{ countryCode: 'KE' }, { country: 'Kenya' }],
    [{ state: 'IL' }, { city: 'Chicago', countryCode: 'US' }],
    [{ zip: '94110' }, { state: 'California' }],
    [{ city: 'Paris', country: 'United States' }, { countryCode: 'US' }],
    [{ city: 'Smallville', country: 'Canada' }, { countryCode: 'CA' }],
  ])('follow %j', (given, expected) => {
    for (const row of rowsInBothOrders(ADDRESS, given)) expect(row).toMatchObject(expected);
  });

  it('keep to places that the schema can hold', () => {
    for (const row of rowsInBothOrders({ ...ADDRESS, zip: z.string().regex(/^\d{4}$/) }))
      expect(row.countryCode).toMatch(/AU|NZ|NO/);
    for (const row of rowsInBothOrders({ city: z.string(), country: z.enum(['SE', 'BR']) })) {
      expect(row.city).toBe(row.country === 'SE' ? 'Stockholm' : 'São Paulo');
    }
  });
});

describe('other fields', () => {
  it('give a file one type, and a post one slug', () => {
    for (const row of rowsInBothOrders(strings('fileName', 'mimeType'), { mimeType: 'image/png' }))
      expect(row.fileName).toMatch(/\.png$/);
    for (const row of rowsInBothOrders(strings('title', 'slug'), { title: 'Hello, World' }))
      expect(row.slug).toMatch(/^hello-world(-\d+)?$/);
  });

  it('add an order up', () => {
    const lines = z.array(z.object({ price: z.number(), quantity: z.int() }));
    for (const row of rowsInBothOrders({ lines, subtotal: z.number(), tax: z.number(), total: z.number() })) {
      expect(row.subtotal).toBeCloseTo(
        row.lines.reduce((sum: number, line: any) => sum + line.price * line.quantity, 0),
      );
      expect(row.total).toBeCloseTo(row.subtotal + row.tax);
    }
  });
});

describe('a pair of another type than usual', () => {
  it.each([
    ['createdAt', 'updatedAt', z.bigint()],
    ['startTime', 'endTime', z.bigint()],
    ['startTime', 'endTime', z.int().min(0).max(1440)],
    ['minPrice', 'maxPrice', z.string()],
    ['priceFrom', 'priceTo', z.string()],
  ])('has %s before %s', (low, high, type) => {
    for (const row of rowsInBothOrders({ [low]: type, [high]: type }))
      expect(Number(row[low])).toBeLessThanOrEqual(Number(row[high]));
  });
});

describe('an id that must be negative', () => {
  it('counts down', () => {
    expect(rows({ id: z.int().negative() }).slice(0, 3)).toEqual([{ id: -1 }, { id: -2 }, { id: -3 }]);
  });
});
