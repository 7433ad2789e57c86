import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { Fake } from '../../src/index.js';

const [date, flag, text] = [z.date(), z.boolean(), z.string()];
const typical = { seed: 1, optionals: 'typical' } as const;
const DAY = 86_400_000;

describe('typical rows', () => {
  const User = z.object({
    isActive: flag,
    status: z.enum(['active', 'banned', 'deleted']),
    isDeleted: flag,
    bio: text.optional(),
    deletedAt: date.nullable(),
    ban_reason: text.nullish(),
  });
  const users = Fake(User, typical).createCollection(30);

  it('are live, and keep their other fields', () => {
    for (const user of users.build()) {
      expect(user).toEqual({ isActive: true, status: 'active', isDeleted: false, bio: user.bio, deletedAt: null });
      expect(user.bio).toBeTypeOf('string');
    }
  });

  it('follow an assigned date, flag or status', () => {
    const deleted = [
      users.assign('deletedAt', new Date(0)),
      users.assign('isDeleted', true),
      users.assign('status', 'deleted'),
    ];
    for (const user of deleted.flatMap((builder) => [...builder.build()])) {
      expect(user).toMatchObject({ isActive: false, status: 'deleted', isDeleted: true });
      expect(user.deletedAt).toBeInstanceOf(Date);
    }
  });

  it.each([z.enum(['pending', 'paid', 'shipped', 'cancelled']), text])('have the dates of their status', (status) => {
    const Order = z.object({ paidAt: date.nullable(), shippedAt: date.optional(), status });
    const orders = Fake(Order, { ...typical, nulls: 0.5 })
      .createCollection(40)
      .build();
    expect(new Set(orders.map((order) => order.status))).toEqual(new Set(['pending', 'paid', 'shipped']));
    for (const order of orders)
      expect([!!order.paidAt, !!order.shippedAt]).toEqual([order.status !== 'pending', order.status === 'shipped']);
  });

  it('hold data or an error, as `ok` says', () => {
    const replies = Fake(z.object({ ok: flag, data: text.optional(), error: text.optional() }), typical);
    expect(Object.keys(replies.build())).toEqual(['ok', 'data']);
    expect(Object.keys(replies.assign('ok', false).build())).toEqual(['ok', 'error']);
    expect(replies.assign('error', 'No').build()).toEqual({ ok: false, error: 'No' });
  });

  it('count no errors, but keep the error of an object that only reports one', () => {
    expect(Fake(z.object({ errorCount: z.int() }), typical).build()).toEqual({ errorCount: 0 });
    expect(Fake(z.object({ error: text.optional() }), typical).build().error).toBeTypeOf('string');
  });

  it('give way to a refinement', () => {
    const Gone = z.object({ deletedAt: date.nullable() }).refine((row) => row.deletedAt !== null);
    expect(Fake(Gone, typical).build().deletedAt).toBeInstanceOf(Date);
  });

  it('are not the default, where flags agree with the fields', () => {
    for (const user of Fake(User, { seed: 1, nulls: 0.5 }).createCollection(30).build())
      expect(user.isDeleted).toBe(user.deletedAt !== null);
  });
});

describe('dates', () => {
  it('expire years ahead, unless `now` is given', () => {
    const Session = z.object({ expiresAt: date });
    expect(Fake(Session).build().expiresAt.getUTCFullYear()).toBeGreaterThan(2030);
    expect(Fake(Session, { now: '2020-01-01' }).build().expiresAt.getUTCFullYear()).toBe(2020);
  });

  it.each([
    ['importStartedAt', 'importCompletedAt'],
    ['sent_at', 'accepted_at'],
    ['firstSeenAt', 'lastSeenAt'],
    ['firstUsedAt', 'lastUsedAt'],
    ['saleOpenDate', 'saleCloseDate'],
    ['pickupTime', 'dropOffTime'],
  ])('put %s before %s', (first, second) => {
    for (const row of Fake(z.object({ [second]: date, [first]: date }), { seed: 1 })
      .createCollection(30)
      .build())
      expect(Number(row[first])).toBeLessThanOrEqual(Number(row[second]));
  });

  it('put the current period around `now`', () => {
    const now = new Date('2024-05-05');
    const row = Fake(z.object({ currentPeriodStart: date, currentPeriodEnd: date }), { seed: 1, now }).build();
    expect([row.currentPeriodStart < now, row.currentPeriodEnd > now]).toEqual([true, true]);
  });

  it('agree with a duration, drawn or assigned', () => {
    const Stay = z.object({ nights: z.int().max(5), checkIn: z.iso.date(), checkOut: z.iso.date() });
    const stays = Fake(Stay, { seed: 1 }).createCollection(30);
    for (const builder of [stays, stays.assign('nights', 2), stays.assign('checkOut', '2024-03-01')])
      for (const stay of builder.build())
        expect(Date.parse(stay.checkOut) - Date.parse(stay.checkIn)).toBe(stay.nights * DAY);
  });
});
