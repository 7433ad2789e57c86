import { Fake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { z } from 'zod';

it.each([
  ['a transform', z.string().transform(Number).pipe(z.int().min(1024).max(65535))],
  ['a codec', z.codec(z.string(), z.int().min(1024).max(65535), { decode: Number, encode: String })],
])('finds the bounds behind %s', (_what, port) => {
  const builder = Fake(port as z.ZodType, { seed: 1 });
  expect(builder.boundaries().map(({ value }) => value)).toEqual(expect.arrayContaining(['1024', '65535']));
  expect(builder.invalid().map(({ value }) => value)).toEqual(expect.arrayContaining(['1023', '65536']));
  expect(builder.invalid().filter(({ label }) => label.includes('match'))).toEqual([]);
});

it.each([
  ['a date', z.date(), 'number'],
  ['a bigint', z.bigint(), 'number'],
  ['a set', z.set(z.int()), 'string'],
])('gives %s a wrong type that is not its JSON form', (_what, schema, type) => {
  const cases = Fake(schema as z.ZodType, { seed: 1 }).invalid();
  expect(typeof cases.find(({ label }) => label === 'wrong type')?.value).toBe(type);
});

it('keeps the printed boundaries of an int64 within it', () => {
  const schema = JSON.parse('{"type":"integer","minimum":-9223372036854775808,"maximum":9223372036854775807}');
  const printed = Fake(schema, { seed: 1 })
    .boundaries()
    .map(({ value }) => BigInt(JSON.stringify(value)));
  expect(printed).toEqual(expect.arrayContaining([-9223372036854775000n, 9223372036854775000n]));
  expect(printed.map((value) => BigInt.asIntN(64, value))).toEqual(printed);
});
