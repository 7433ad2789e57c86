import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { column, NOW, rows, rowsInBothOrders, strings } from './rows.js';

const [text, number, date] = [z.string(), z.number(), z.date()];
const DAY = 86_400_000;

/** The objects under the property `owner`. */
function within(owner: string, fields: z.ZodRawShape): any[] {
  return column(owner, z.object(fields));
}

describe('a number that we cannot place', () => {
  it.each(['pension', 'copies', 'route'])('is small and whole in %s', (name) => {
    expect(new Set(column(name, number, {}, 200))).toEqual(new Set([1, 2, 3, 4, 5, 6, 7, 8, 9, 10]));
  });

  it('uses the range that its schema gives', () => {
    expect(Math.max(...column('pension', number.min(0).max(5000)))).toBeGreaterThan(1000);
  });

  it('can still be unique in many rows', () => {
    const many = Fake(z.object({ pension: z.int() }), { seed: 1 }).createCollection(300);
    expect(
      new Set(
        many
          .unique('pension')
          .build()
          .map(({ pension }) => pension),
      ).size,
    ).toBe(300);
  });

  it('is an id where the name starts with that word', () => {
    expect(new Set(column('id_menu', z.int())).size).toBe(40);
  });
});

describe('a general word', () => {
  it.each<[owner: string, name: string, expected: RegExp]>([
    ['coupon', 'type', /^Coupon type [A-E]$/],
    ['trainer', 'role', /^Trainer role [A-E]$/],
    ['user', 'role', /^(admin|member|editor|viewer)$/],
    ['player', 'position', /^Player position [A-E]$/],
    ['player', 'team', /^Team \d+$/],
    ['notification', 'message', /^Message of notification \d+$/],
    ['vehicle', 'description', /^Description of vehicle \d+$/],
    ['match', 'venueName', /^Venue name \d+$/],
    ['job', 'companySize', /^(small|medium|large)$/],
    ['course', 'duration', /^\d+ minutes$/],
    ['room', 'number', /^\d{3}$/],
    ['event', 'imagePath', /^\/files\/image-\d+\.jpg$/],
    ['member', 'whatsappNum', /^\+1 /],
  ])('suits %s.%s', (owner, name, expected) => {
    for (const row of within(owner, strings(name))) expect(row[name]).toMatch(expected);
  });

  it('is a job title in the position of an employee', () => {
    expect(Fake(z.object({ employee: z.object(strings('position')) })).explain()).toContain('job title');
  });

  it('is a state code where it has room for two letters', () => {
    for (const { licenseState } of within('driver', { licenseState: text.length(2) }))
      expect(licenseState).toMatch(/^[A-Z]{2}$/);
  });

  it('is a postcode in a PIN beside an address, which then holds only the street', () => {
    for (const { pincode, address } of rows(strings('pincode', 'address')))
      expect(`${pincode}|${address}`).toMatch(/^\d{5}\|[^,]+$/);
  });

  it('has the case of its default in a status', () => {
    const fields = { status: text.default('OPEN'), resolvedAt: date.nullable() };
    const statuses = rows(fields, {}, { optionals: 'typical' }).map(({ status }) => status);
    expect(new Set(statuses)).toEqual(new Set(['OPEN', 'RESOLVED']));
  });
});

describe('the dates of one record', () => {
  it('follow its creation closely where their names tell no stage', () => {
    for (const { createdAt, weighedAt } of rowsInBothOrders({ weighedAt: date, createdAt: date })) {
      expect(weighedAt - createdAt).toBeGreaterThan(0);
      expect(weighedAt - createdAt).toBeLessThanOrEqual(3 * DAY);
    }
  });

  it('do not follow a count that is named after an event', () => {
    for (const { showDate } of rows({ showDate: date, seatsBooked: z.int() }))
      expect(NOW - showDate).toBeLessThan(31 * DAY);
  });

  it('are recent where it has a deadline', () => {
    for (const { issueDate, dueDate } of rowsInBothOrders({ issueDate: date, dueDate: date })) {
      expect(+dueDate).toBeGreaterThan(NOW);
      expect(dueDate - issueDate).toBeLessThan(125 * DAY);
    }
  });

  it('put a start and an end on the day that it names', () => {
    const fields = { sessionDate: z.iso.date(), startTime: z.iso.datetime(), endTime: z.iso.datetime() };
    for (const { sessionDate, startTime, endTime } of rowsInBothOrders(fields)) {
      expect([startTime.slice(0, 10), endTime.slice(0, 10)]).toEqual([sessionDate, sessionDate]);
      expect(startTime < endTime).toBe(true);
    }
  });
});

describe('the amounts of one record', () => {
  it('share a scale, with a qualified one below the plain one', () => {
    for (const { balance, availableBalance } of rowsInBothOrders({ availableBalance: number, balance: number })) {
      expect(availableBalance).toBeLessThan(balance);
      expect(availableBalance).toBeGreaterThan(balance / 2);
    }
  });

  it('rise from the cost to the selling price and the list price', () => {
    for (const row of rowsInBothOrders({ mrp: number, sellingPrice: number, costPrice: number }))
      expect([row.costPrice < row.sellingPrice, row.sellingPrice < row.mrp]).toEqual([true, true]);
  });

  it('take the discount off a final price', () => {
    for (const row of rowsInBothOrders({ price: number, discount: number, finalPrice: number }))
      expect(row.finalPrice).toBeCloseTo(row.price - row.discount);
  });
});

describe('a field that takes any type', () => {
  const row = (fields: z.ZodRawShape) => Fake(z.object(fields), { seed: 1 }).build();

  it('holds JSON beside fields that name their types', () => {
    expect(
      row({ id: z.int(), rawResponse: z.any(), taskItems: z.unknown(), preferences: z.any(), email: z.any() }),
    ).toMatchObject({
      rawResponse: { rawResponse: expect.stringMatching(/^Raw response \d+$/) },
      taskItems: [expect.stringMatching(/^Task item \d+$/)],
      preferences: { preferences: expect.any(String) },
      email: expect.stringContaining('@'),
    });
  });

  it('holds text where no field names a type, and takes whatever is assigned within it', () => {
    expect(row({ rawResponse: z.any() }).rawResponse).toMatch(/^Raw response/);
    const built = Fake(z.object({ id: z.int(), extra: z.any() })).assign('extra.size', 3);
    expect(built.build().extra).toEqual({ size: 3 });
  });
});
