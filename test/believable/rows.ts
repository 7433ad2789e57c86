import { Fake, type FakeOptions } from 'fluent-fake';
import { z } from 'zod';

export const NOW = Date.parse('2030-06-15T12:00:00Z');

/** A seeded collection of objects with these fields, and with `given` assigned. */
export function rows(fields: z.ZodRawShape, given: object = {}, options: FakeOptions = {}, count = 40): any[] {
  let builder: any = Fake(z.object(fields), { seed: 1, now: NOW, ...options }).createCollection(count);
  for (const [path, value] of Object.entries(given)) builder = builder.assign(path, value);
  return builder.build();
}

/** As `rows`, once with the fields in their order and once in reverse. */
export function rowsInBothOrders(fields: z.ZodRawShape, given: object = {}, options: FakeOptions = {}): any[] {
  return [fields, Object.fromEntries(Object.entries(fields).reverse())].flatMap((shape) => rows(shape, given, options));
}

export function column(name: string, schema: z.ZodType = z.string(), options: FakeOptions = {}, count = 40): any[] {
  return rows({ [name]: schema }, {}, options, count).map((row) => row[name]);
}

export function strings(...names: string[]): z.ZodRawShape {
  return Object.fromEntries(names.map((name) => [name, z.string()]));
}
