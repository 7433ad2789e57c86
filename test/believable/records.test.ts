import { Fake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { z } from 'zod';
import { column, rows, rowsInBothOrders, strings } from './rows.js';

it.each(['amountDue', 'balance_due', 'totalDue', 'daysUntilDue', 'rowsDeleted', 'usersCreated', 'yearsOfExperience'])(
  'does not take the number %s for a date',
  (name) => expect(Math.max(...column(name, z.number()))).toBeLessThan(1000),
);

it.each(['created', 'lastUpdated', 'statusUpdated', 'dateDue'])('still takes the number %s for a date', (name) =>
  expect(Math.min(...column(name, z.int()))).toBeGreaterThan(1e9),
);

it("makes a line's amount its price times its quantity, and sums the amounts", () => {
  const line = z.object({ quantity: z.int(), unitPrice: z.number(), amount: z.number() });
  for (const { lines, subtotal } of rows({ lines: z.array(line), subtotal: z.number() })) {
    for (const { quantity, unitPrice, amount } of lines) expect(amount).toBeCloseTo(quantity * unitPrice);
    expect(subtotal).toBeCloseTo(lines.reduce((sum: number, { amount }: any) => sum + amount, 0));
  }
});

it('starts before the end in a record that was entered afterwards', () => {
  const given = { createdAt: new Date('2025-06-01'), endDate: new Date('2025-01-01') };
  for (const row of rowsInBothOrders({ createdAt: z.date(), startDate: z.date(), endDate: z.date() }, given))
    expect(row.startDate < row.endDate).toBe(true);
});

it('keeps an email under an example domain where its pattern refuses the host beside it', () => {
  for (const { email } of rows({ host: z.hostname(), email: z.string().regex(/^[a-z]+@[a-z]+\.[a-z]{2,3}$/) }))
    expect(email).toMatch(/@example\.(com|org|net)$/);
});

it.each([
  [/^\d{2}\/\d{2}\/\d{4}$/, /(..).(..).(.*)/, '$3-$1-$2'],
  [/^\d{2}\.\d{2}\.\d{4}$/, /(..).(..).(.*)/, '$3-$2-$1'],
  [/^\d{8}$/, /(....)(..)(..)/, '$1-$2-$3'],
])('writes real dates, in order, for %s', (pattern, parts, iso) => {
  const day = z.string().regex(pattern);
  for (const row of rowsInBothOrders({ startDate: day, endDate: day })) {
    const [start, end] = [row.startDate, row.endDate].map((text) => z.iso.date().parse(text.replace(parts, iso)));
    expect(start! < end! && end! < '2031').toBe(true);
  }
});

it('writes a real month with its year', () => {
  for (const month of column('month', z.string().regex(/^\d{4}-\d{2}$/)))
    expect(month).toMatch(/^20[23]\d-(0[1-9]|1[0-2])$/);
});

it('suits a listed title to the gender', () => {
  const fields = { firstName: z.string(), gender: z.enum(['male', 'female']), title: z.enum(['Mr', 'Mrs', 'Ms']) };
  for (const { gender, title } of rowsInBothOrders(fields)) expect(title === 'Mr').toBe(gender === 'male');
});

it('describes one card', () => {
  for (const { card } of rows({ card: z.object(strings('brand', 'last4', 'number')) })) {
    expect(card.number.slice(-4)).toBe(card.last4);
    expect(card.brand).toBe(card.number.startsWith('4') ? 'visa' : 'mastercard');
  }
  for (const { cardNumber } of rowsInBothOrders(strings('cardBrand', 'cardNumber'), { cardBrand: 'amex' }))
    expect(cardNumber).toMatch(/^37\d{13}$/);
});

it.each(['confirmPassword', 'password_confirmation'])('repeats the password in %s', (name) => {
  for (const row of rowsInBothOrders(strings('password', name))) expect(row[name]).toBe(row.password);
});

it.each(['id', 'size', 'owner', 'other'])('writes digits for the string %s with the format int64', (name) => {
  const schema = { properties: { [name]: { type: 'string', format: 'int64' } } };
  expect(Fake(schema, { seed: 1 }).build()).toEqual({ [name]: expect.stringMatching(/^\d+$/) });
});
