import { de, fr, ja } from '@faker-js/faker';
import { believable, Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';

const [text, int, number, date] = [z.string(), z.int(), z.number(), z.date()];
const rows = (
  shape: z.ZodRawShape,
  { title = undefined as string | undefined, count = 30, ...options }: any = {},
): any[] =>
  Fake(z.object(shape).meta({ title }), { seed: 1, ...options })
    .createCollection(count)
    .build();
const distinct = (values: unknown[]) => new Set(values.map(String)).size;

describe('a placeholder', () => {
  it.each<[string, z.ZodType, RegExp]>([
    ['landownerTier2Coverage', text, /^Landowner tier 2 coverage \d+$/],
    ['coverage', text.max(8), /^Cove[a-z]* \d+$/],
    ['coverage', text.min(40), /^Coverage \d+, with more text/],
    ['coverage', text.regex(/^[a-z]+$/), /^coverage[a-z]+$/],
    ['coverage', text.regex(/^[a-z\d-]+$/), /^coverage-\d+$/],
    ['coverage', text.startsWith('cv_'), /^cv_coverage-\d+$/],
    ['extrasJson', text, /^\{"extras":\d+\}$/],
    ['urlQuery', text, /^url=\d+$/],
    ['tenantName', text, /^Tenant name \d+$/],
  ])('for %s fits its schema and does not repeat (%#)', (name, schema, pattern) => {
    const values = rows({ [name]: schema }, { count: 150 }).map((row) => row[name]);
    for (const value of values) expect(value).toMatch(pattern);
    expect(distinct(values)).toBe(150);
  });

  it('names an object that only has a price after itself', () => {
    const [{ name, description, category }] = rows(
      { name: text, description: text, category: text, price: number },
      { title: 'MenuItem' },
    );
    expect(description).toBe(`Description of ${name.toLowerCase()}`);
    expect(category).toMatch(/^Menu item category [A-E]$/);
  });

  it('is not needed where the fields tell enough', () => {
    expect(rows({ name: text, sku: text })[0].name).toMatch(/^\D+$/);
    expect(rows({ name: text, email: text })[0].name).toMatch(/^\D+$/);
    expect(rows({ name: text, email: text }, { title: 'Farm' })[0].name).toMatch(/^Farm \d+$/);
  });

  it('does not pass for a date', () => {
    const cutoff = text.refine((value) => !Number.isNaN(Date.parse(value)));
    for (const row of rows({ cutoff })) expect(row.cutoff).toMatch(/^\d{4}-/);
  });

  it('can be switched off', () => {
    expect(rows({ coverage: text }, { modules: [believable({ without: ['placeholder'] })] })[0].coverage).toMatch(
      /^[a-z ]+$/,
    );
  });
});

describe('what tells rows apart', () => {
  it.each(['User', 'Product', 'Post', 'Recipe', 'Company', 'Category', 'Project'])('differs in each %s', (title) => {
    expect(distinct(rows({ name: text }, { title, count: 400 }).map(({ name }) => name))).toBe(400);
  });

  it('stays believable under a refinement', () => {
    const name = text.refine((value) => value.length % 2 === 0);
    for (const row of rows({ name }, { title: 'User' })) expect(row.name).toMatch(/^\p{Lu}\S+ \p{Lu}/u);
  });

  it.each<[string, z.ZodType]>([
    ['a 64-bit id', z.bigint().min(10n ** 18n)],
    ['a template', z.templateLiteral(['user_', z.int().positive()])],
  ])('differs for %s', (_, id) => {
    expect(distinct(rows({ id }, { count: 300 }).map((row) => row.id))).toBe(300);
  });

  it('differs for a date that a search found', () => {
    const due = date.refine((value) => value > new Date('2030-01-01'));
    expect(distinct(rows({ due }).map((row) => row.due))).toBe(30);
  });
});

describe('fields that belong together', () => {
  it('keep parts within their whole', () => {
    for (const row of rows({
      gamesWon: int,
      gamesLost: int,
      gamesPlayed: int,
      seatsLeft: int,
      seatsSold: int,
      totalSeats: int,
    })) {
      expect(row.gamesWon + row.gamesLost).toBeLessThanOrEqual(row.gamesPlayed);
      expect(row.seatsSold + row.seatsLeft).toBe(row.totalSeats);
    }
  });

  it('keep areas within a total area', () => {
    for (const row of rows({ arableArea: number, woodedArea: number, totalArea: number }))
      expect(row.arableArea + row.woodedArea).toBeLessThanOrEqual(row.totalArea);
  });

  it('make room for an assigned part', () => {
    const Plan = z.object({ storageLimit: int, storageUsed: int });
    expect(Fake(Plan).assign('storageUsed', 5000).build().storageLimit).toBeGreaterThanOrEqual(5000);
  });

  it('come in order', () => {
    const shape = { currentReading: number, previousReading: number, estimatedArrival: date, scheduledDeparture: date };
    for (const row of rows(shape))
      expect([row.previousReading <= row.currentReading, row.scheduledDeparture < row.estimatedArrival]).toEqual([
        true,
        true,
      ]);
  });

  it('put one event on one day', () => {
    for (const row of rows({ eventTime: z.iso.datetime(), eventDate: z.iso.date() }))
      expect(row.eventTime).toContain(row.eventDate);
  });
});

describe('a number that is a time', () => {
  it.each<[string, z.ZodType]>([
    ['a default', number.default(() => Date.now())],
    ['a transform of milliseconds', number.transform((n) => new Date(n))],
    ['a transform of seconds', int.transform((n) => new Date(n * 1000))],
  ])('takes its unit from %s', (_, when) => {
    for (const row of rows({ when })) expect(new Date(row.when).getUTCFullYear()).toBe(2025);
  });
});

it('chooses among examples that repeat or look like codes', () => {
  const crop = text.meta({ examples: ['wheat', 'barley'] });
  const grade = text.meta({ examples: ['A1', 'B2', 'A1'] });
  const made = rows({ crop, grade, status: text.default('OPEN') });
  expect(new Set(made.flatMap(Object.values))).toEqual(new Set(['wheat', 'barley', 'A1', 'B2', 'OPEN']));
});

describe('a locale', () => {
  it('has one place in an address', () => {
    for (const { city, postalCode, lat } of rows({ city: text, postalCode: text, lat: number }, { locale: fr }))
      expect([postalCode.slice(0, 2), Math.round(lat)]).toEqual(city === 'Paris' ? ['75', 49] : ['69', 46]);
  });

  it('has its own honorifics and decimals', () => {
    for (const { salutation } of rows({ salutation: text }, { locale: de }))
      expect(salutation).toMatch(/^(Herr|Frau)$/);
    for (const row of rows({ price: number, quantity: int, tax: number, total: number }, { locale: ja }))
      expect(Object.values(row).every(Number.isInteger)).toBe(true);
  });
});
