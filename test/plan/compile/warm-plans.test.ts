import { Fake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { z } from 'zod';

const withKeys = (keys: string[]) => () => ({
  type: 'object',
  properties: Object.fromEntries(keys.map((key) => [key, { type: 'integer' }])),
  required: keys,
});

it.each<[string, () => any]>([
  [
    'everyday fields',
    () =>
      z.object({
        email: z.email(),
        firstName: z.string(),
        id: z.uuid(),
        note: z.string().optional(),
        nothing: z.undefined(),
        lines: z.array(z.object({ sku: z.string().regex(/^[A-Z]{3}-\d{4}$/), price: z.number() })),
      }),
  ],
  ['keys that look like code', withKeys(['"', '\\', '\n', '\u2028', '}; throw 1; ({', '1', 'constructor', ''])],
  ['a key named __proto__', withKeys(['a', '__proto__'])],
])('gives the same items late in a long run as at once, for %s', (_what, schema) => {
  const collection = () => Fake(schema(), { seed: 1, optionals: 0.5 }).createCollection(1500);
  const late = collection().build().slice(1480);
  expect(late.map(Object.entries)).toStrictEqual(collection().slice(1481, 1500).map(Object.entries));
  expect(late.every((item) => Object.getPrototypeOf(item) === Object.prototype)).toBe(true);
});

class Named {
  name = 'Ada';
}

it.each<[string, unknown]>([
  ['strips a key', { name: 'Ada', extra: 1 }],
  ['trims a text', { name: ' Ada ' }],
  ['reads an instance', new Named()],
])('still gives what Zod makes of a late item, where it %s', (_what, owner) => {
  const schema = z.object({ owner: z.object({ name: z.string().trim() }) });
  const rows = Fake(schema)
    .createCollection(300)
    .section(300, 300)
    .assign('owner', owner as Named)
    .build();
  expect(rows.at(-1)).toStrictEqual({ owner: { name: 'Ada' } });
});
