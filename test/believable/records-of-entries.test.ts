import { Fake } from 'fluent-fake';
import { expect, it } from 'vitest';
import { z } from 'zod';

function entriesOf(name: string, value: z.ZodType, key: any = z.string()): string[] {
  const rows = Fake(z.object({ [name]: z.record(key, value) }), { seed: 1, arrayLength: 1 }).createCollection(30);
  const entries = rows.build().flatMap((row) => Object.entries(row[name]!).map((entry) => entry.join('=')));
  expect(entries).toHaveLength(30);
  return entries;
}

it.each<[string, z.ZodType, RegExp]>([
  [
    'metadata',
    z.unknown(),
    /^(source=(web|api|import|mobile)|reference=REF-\d{5}|(channel|region|campaign|priority|version|team)=[\w-]+)$/,
  ],
  ['request_headers', z.string(), /^[A-Z][\w-]+=\S+$/],
  ['env', z.string(), /^[A-Z_]+=\S+$/],
  ['prices', z.number(), /^[A-Z]{3}=[\d.]+$/],
  ['links', z.string(), /^[a-z]+=https:/],
  ['fieldErrors', z.array(z.string()), /^(email|name|password|phone)=is /],
  ['enabled', z.boolean(), /^(notifications|darkMode|betaFeatures|analytics|autoSave|newsletter|export|sharing)=/],
])('fills the record %s with entries of its kind', (name, value, shape) => {
  expect(entriesOf(name, value).filter((entry) => !shape.test(entry))).toEqual([]);
});

it("gives way to the schema's own rules for keys and values", () => {
  const entries = entriesOf('metadata', z.string().regex(/^\d{3}$/), z.string().regex(/^x-/));
  expect(entries.filter((entry) => !/^x-.*=\d{3}$/.test(entry))).toEqual([]);
});

it('makes more entries than it knows keys for', () => {
  const { env } = Fake(z.object({ env: z.record(z.string(), z.string()) }), { seed: 1, arrayLength: 20 }).build();
  expect(Object.keys(env).length).toBeGreaterThan(17);
});
