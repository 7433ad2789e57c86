import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { JSON_SAMPLES } from '../json-samples.js';

const summary = (schema: any): string[] =>
  Fake(schema, { seed: 1 })
    .invalid()
    .map(({ label, keyword }) => `${label} [${keyword}]`);

describe('invalid', () => {
  it.each(['user', 'numbers', 'records', 'optional parents', 'dependencies', 'tree'])(
    'breaks only the keyword that it names, in %s',
    (name) => {
      const ajv = new Ajv2020({ strict: false, allErrors: true });
      const check = addFormats.default(ajv).compile(JSON_SAMPLES[name] as object);
      const cases = Fake(JSON_SAMPLES[name] as object, { seed: 2 }).invalid();
      expect(cases.length).toBeGreaterThan(2);
      for (const { label, path, keyword, value } of cases) {
        check(value);
        const errors = (check.errors ?? []).filter(({ propertyName }) => propertyName === undefined);
        const found = errors.map(({ instancePath, params, keyword: broken }) => {
          const key = params.missingProperty ?? params.additionalProperty;
          return `${[...instancePath.split('/').slice(1), ...(key ? [key] : [])].join('.')} ${broken}`;
        });
        // A fraction is no multiple of a whole number either.
        const expected = [`${path} ${keyword}`, ...(label === 'dozen: not an integer' ? ['dozen multipleOf'] : [])];
        expect(found, label).toEqual(expected);
      }
    },
  );

  it('uses the keywords of JSON Schema for Zod', () => {
    expect(summary(z.strictObject({ email: z.email(), tags: z.set(z.any()).max(1).optional() }))).toEqual([
      'wrong type [type]',
      'null [type]',
      'email: missing [required]',
      'unexpected: extra key [additionalProperties]',
      'email: wrong type [type]',
      'email: null [type]',
      'email: not a valid email [format]',
      'tags: wrong type [type]',
      'tags: null [type]',
      'tags: above maxItems 1 [maxItems]',
    ]);
  });

  it('has no case where another option takes the value', () => {
    expect(summary(z.union([z.int().max(5), z.number()]))).toEqual(['wrong type [type]', 'null [type]']);
  });

  it('has none where nothing is rejected', () => {
    expect([summary({}), summary(z.int().min(1).catch(1))]).toEqual([[], []]);
  });

  it('finds a value that fits two options of a oneOf', () => {
    const cases = Fake({ type: 'integer', oneOf: [{ multipleOf: 3 }, { multipleOf: 5 }] }).invalid();
    expect((cases.find(({ keyword }) => keyword === 'oneOf')?.value as number) % 15).toBe(0);
  });

  it('breaks each refinement that has a message of its own, alone', () => {
    const Signup = z
      .object({
        password: z
          .string()
          .min(8)
          .refine((text) => /\d/.test(text), 'needs a digit'),
        again: z.string(),
      })
      .refine(({ password, again }) => password === again, { path: ['again'], message: 'must match' });
    const cases = Fake(Signup, { seed: 1 })
      .invalid()
      .filter(({ keyword }) => keyword === 'refinement');
    expect(cases.map(({ label }) => label)).toEqual(['again: fails "must match"', 'password: fails "needs a digit"']);
    expect(Signup.safeParse(cases[0]?.value).error?.issues).toHaveLength(1);
  });

  it('words a refinement that has no message', () => {
    const cases = Fake(z.object({ count: z.int().refine((count) => count % 2 === 0) }), { seed: 1 }).invalid();
    expect(cases.map(({ label }) => label)).toContain('count: fails a refinement');
  });

  it('gives no text on which a pattern would stall', () => {
    const cases = Fake(
      { type: 'string', pattern: '^(\\w+\\s?)*$', minLength: 60, maxLength: 200 },
      { seed: 1 },
    ).invalid();
    expect(cases.find(({ keyword }) => keyword === 'pattern')?.value).toMatch(/^\W/);
  });

  it('keeps to JSON for a JSON Schema', () => {
    const values = Fake({ not: { type: 'integer' } })
      .invalid()
      .map(({ value }) => value);
    expect(JSON.parse(JSON.stringify(values))).toEqual(values);
  });

  it('keeps a key named __proto__ as data', () => {
    const schema = JSON.parse(
      '{"type":"object","required":["__proto__"],"properties":{"__proto__":{"type":"integer"},"n":{"type":"integer"}}}',
    );
    const objects = Fake(schema)
      .invalid()
      .filter(({ path }) => path !== '');
    expect(objects.length).toBeGreaterThan(0);
    for (const { value } of objects) expect(Object.getPrototypeOf(value)).toBe(Object.prototype);
  });
});
