import validator from 'validator';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { column, rows, rowsInBothOrders, strings } from './rows.js';

const numbers = (...names: string[]) => Object.fromEntries(names.map((name) => [name, z.number()]));

describe('codes with check digits', () => {
  it.each<[string, (text: string) => boolean]>([
    ['routing_number', (text) => validator.isAbaRouting(text)],
    ['isin', (text) => validator.isISIN(text)],
    ['deviceImei', (text) => validator.isIMEI(text)],
    ['iccid', (text) => validator.isLuhnNumber(text)],
    ['containerNumber', (text) => validator.isISO6346(text)],
    ['walletAddress', (text) => validator.isEthereumAddress(text)],
    ['id_token', (text) => validator.isJWT(text)],
    ['lei', (text) => BigInt(text.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)))) % 97n === 1n],
  ])('%s passes its validator', (name, isValid) => {
    expect(column(name).filter((text) => !isValid(text))).toEqual([]);
  });
});

describe('names with a syntax of their own', () => {
  it.each([
    ['stripeCustomerId', /^cus_\w{14}$/],
    ['stripe_payment_method_id', /^pm_/],
    ['paddleSubscriptionId', /^sub_01[a-z\d]{24}$/],
    ['STRIPE_SECRET_KEY', /^sk_test_/],
    ['ETag', /^"\w+"$/],
    ['paypalOrderId', /^[A-Z\d]{17}$/],
    ['Retry-After', /^\d+$/],
    ['Authorization', /^Bearer test_/],
    ['If-Modified-Since', /^\w{3}, \d\d \w{3} \d{4} [\d:]{8} GMT$/],
  ])('%s', (name, syntax) => {
    for (const text of column(name)) expect(text).toMatch(syntax);
  });
});

describe('fields that belong together', () => {
  it('keep open and close between low and high', () => {
    for (const { open, high, low, close } of rowsInBothOrders(numbers('open', 'high', 'low', 'close'))) {
      expect(low).toBeLessThanOrEqual(Math.min(open, close));
      expect(high).toBeGreaterThanOrEqual(Math.max(open, close));
    }
  });

  it('start a key with its prefix', () => {
    for (const { key, prefix } of rows(strings('key', 'prefix', 'hashedKey'))) expect(key.slice(0, 12)).toBe(prefix);
  });

  it('give a length in digits among headers', () => {
    for (const row of rows(strings('Content-Length', 'ETag'))) expect(row['Content-Length']).toMatch(/^\d+$/);
  });

  it('tell a chat message from a testimonial', () => {
    const roles = (...others: string[]) => rows(strings('role', 'content', ...others)).map((row) => row.role);
    expect(roles()).toContain('assistant');
    expect(roles('company')).not.toContain('assistant');
  });

  it('add up token counts', () => {
    for (const row of rowsInBothOrders(numbers('prompt_tokens', 'completion_tokens', 'total_tokens')))
      expect(row.total_tokens).toBe(row.prompt_tokens + row.completion_tokens);
  });

  it('leave fewer requests than the limit', () => {
    for (const row of rowsInBothOrders(numbers('X-RateLimit-Limit', 'X-RateLimit-Remaining')))
      expect(row['X-RateLimit-Remaining']).toBeLessThan(row['X-RateLimit-Limit']);
  });

  it("follow the carrier's layout", () => {
    for (const row of rows(strings('carrier', 'trackingNumber'), { carrier: 'FedEx' }))
      expect(row.trackingNumber).toMatch(/^\d{12}$/);
  });

  it('read a temperature by its siblings', () => {
    const highest = (other: string) => Math.max(...rows(numbers('temperature', other)).map((row) => row.temperature));
    expect(highest('maxTokens')).toBeLessThanOrEqual(1);
    expect(highest('humidity')).toBeGreaterThan(10);
  });
});
