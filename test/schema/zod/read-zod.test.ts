import { createRequire } from 'node:module';
import { describe, expect, it, vi } from 'vitest';
import * as mini from 'zod/v4-mini';
import { z as z3 } from 'zod/v3';
import { z } from 'zod/v4';
import { resolve } from '../../../src/schema/algebra/resolve.js';
import type { Ref } from '../../../src/schema/tree/tree.js';
import { fits } from '../../../src/schema/check/violation.js';
import { isZodSchema, readZod } from '../../../src/schema/zod/read-zod.js';
import { ZODS } from './samples/all.js';

const treeOf = (schema: object) => readZod(schema).tree as Ref;
const shapeOf = (schema: object) => resolve(treeOf(schema)).shape;
const refinementOf = (schema: object) => resolve(treeOf(schema)).refinements[0];
const guides = (schema: object, values: unknown[]) => values.filter((value) => fits(treeOf(schema), value));

describe('isZodSchema', () => {
  it('knows every Zod, the CommonJS build included', () => {
    const commonJs = createRequire(import.meta.url)('zod/v4').z;
    expect([z.string(), mini.string(), z3.string(), commonJs.string()].every(isZodSchema)).toBe(true);
  });

  it('takes nothing else for a schema', () => {
    const others = [z.toJSONSchema(z.string()), z.minLength(1), { _zod: {}, _def: {} }, z.string, null, 'string'];
    expect(others.filter(isZodSchema)).toEqual([]);
  });
});

describe.each(ZODS)('reading %s', (_name, z) => {
  it('reads nothing until it is asked, and each schema once', () => {
    const getter = vi.fn(() => z.object({ children: z.array(Tree.describe('a child')) }));
    const Tree: any = z.lazy(getter);
    const tree = treeOf(Tree);
    expect(getter).not.toHaveBeenCalled();
    const { shape } = resolve(tree);
    const child = resolve(resolve(shape.object!.properties.get('children')!).shape.array!.rest);
    expect(child.shape).toBe(shape);
    expect(getter).toHaveBeenCalledOnce();
  });

  it('requires each field that is not meant to be left out', () => {
    const text = z.string();
    const optional = { a: text.optional(), b: text.default(''), c: text.nullish().transform(String) };
    const required = { d: z.any(), e: text.catch(''), f: z.coerce.string(), g: text.optional().pipe(text) };
    expect([...shapeOf(z.object({ ...optional, ...required })).object!.required]).toEqual(Object.keys(required));
  });

  it('gives a plain schema no refined node', () => {
    const plain = [z.string().email().min(3), z.number().int(), z.array(z.any()).readonly(), z.date().describe('x')];
    expect(plain.filter(refinementOf)).toEqual([]);
  });

  it('says which nodes transform and which hide a failure', () => {
    expect(refinementOf(z.string().refine(Boolean))).toMatchObject({ transforms: false });
    expect(refinementOf(z.string().pipe(z.string().min(1)))).toMatchObject({ transforms: false });
    expect(refinementOf(z.string().transform(Number))).toMatchObject({ transforms: true });
    expect(refinementOf(z.string().catch(''))).toMatchObject({ masked: true });
    expect(refinementOf(z.instanceof(Uint8Array).describe('bytes'))?.instanceOf).toBe(Uint8Array);
  });

  it('guides away from what an overwrite would spoil', () => {
    expect(guides(z.string().trim().min(3), ['a b', ' ab', 'ab '])).toEqual(['a b']);
    expect(
      guides(
        z
          .string()
          .toLowerCase()
          .regex(/^[A-Z\d]/),
        ['Ab', '1b'],
      ),
    ).toEqual(['1b']);
  });

  it('guides a text towards what its conversion can read', () => {
    const texts = ['word', '42', '2020-01-01T00:00:00Z'];
    expect(guides(z.string().transform(Number), texts)).toEqual(['42']);
    expect(
      guides(
        z
          .string()
          .optional()
          .transform((text: string) => parseInt(text, 10)),
        texts,
      ),
    ).toEqual(['42']);
    expect(
      guides(
        z.string().transform((text: string) => new Date(text)),
        texts,
      ),
    ).toEqual([texts[2]]);
    expect(guides(z.string().length(4).transform(Number), texts)).toEqual(['word']);
  });

  it('offers inputs for a value of the far side of a pipe', () => {
    const encode = refinementOf(z.preprocess(String, z.any()))!.encode!;
    expect(encode(['a', 'b'])).toEqual(expect.arrayContaining(['a,b', '["a","b"]']));
    expect(encode(new Date(0))).toContain('1970-01-01T00:00:00.000Z');
    expect(encode({ big: 1n })).toContainEqual({ big: '1' });
  });

  it('notes a default without making it', () => {
    const factory = vi.fn(() => 5);
    const { annotations } = treeOf(z.number().default(factory).describe('a count'));
    expect(factory).not.toHaveBeenCalled();
    expect([annotations.default?.(), annotations.keywords]).toEqual([5, { description: 'a count' }]);
  });

  it.each([
    ['a field that is no schema', () => z.object({ name: z.string }), /the field "name" is a function.*call it/],
    ['a lazy schema that gives none', () => z.lazy(() => undefined), /z\.lazy is undefined.*circular import/],
    ['a getter that throws', () => z.lazy(() => JSON.parse('')), /z\.lazy threw/],
  ])('names %s', (_case, make, message) => {
    expect(() => shapeOf(make())).toThrow(expect.objectContaining({ code: 'INVALID_SCHEMA' }));
    expect(() => shapeOf(make())).toThrow(message);
  });

  it('ends on a schema that is nothing but itself', () => {
    const Loop: any = z.lazy(() => Loop);
    expect(shapeOf(z.object({ loop: Loop })).object!.required.has('loop')).toBe(true);
    expect(shapeOf(Loop).types).toBe(0);
  });
});

describe('reading what only Zod 4 has', () => {
  it('notes origins and meta', () => {
    const base = z.string();
    const copy = base.min(1).meta({ title: 'Sku', examples: ['A-1'], faker: 'word.noun' });
    const { annotations } = treeOf(copy);
    expect([annotations.origins[0] === copy, annotations.origins.at(-1) === base]).toEqual([true, true]);
    expect(annotations).toMatchObject({ name: 'Sku', examples: ['A-1'], keywords: { faker: 'word.noun' } });
  });

  it('gives a format its JSON Schema name and its options', () => {
    const formats = [
      z.iso.datetime({ precision: 3 }),
      z.iso.time(),
      z.uuidv7(),
      z.jwt({ alg: 'HS256' }),
      z.url({ protocol: /^ws$/ }),
    ];
    expect(formats.map((format) => shapeOf(format).string!.formats[0])).toMatchObject([
      { name: 'date-time', options: { precision: 3 } },
      { name: 'time', options: { zoneless: true } },
      { name: 'uuid', options: { version: 7 } },
      { name: 'jwt', options: { algorithm: 'HS256' } },
      { name: 'uri', options: { protocol: /^ws$/ } },
    ]);
  });

  it("keeps the bounds of a template's parts", () => {
    const size = z.templateLiteral([z.int().min(10).max(20).multipleOf(5), 'px']);
    expect(guides(size, ['5px', '10px', '11px', '20px', '010px'])).toEqual(['10px', '20px']);
    expect(guides(z.templateLiteral([z.number().gt(0).lt(1)]), ['0', '0.5', '1'])).toEqual(['0.5']);
  });

  it('lists the words of a stringbool, and the inputs of a codec with few outputs', () => {
    expect(shapeOf(z.stringbool({ truthy: ['ja'], falsy: ['nein'] })).values).toEqual(['ja', 'nein']);
    const flag = z.codec(z.string(), z.boolean(), { decode: (text) => text === 'Y', encode: (on) => (on ? 'Y' : 'N') });
    expect(shapeOf(flag).values).toEqual(['Y', 'N']);
  });

  it('leaves an unknown type or check to Zod', () => {
    const novelCheck = z.string().check({ _zod: { def: { check: 'novel' }, onattach: [], check: () => {} } } as any);
    const novelType = new z.core.$ZodUnknown({ type: 'novel' } as any);
    for (const schema of [novelCheck, novelType])
      expect(refinementOf(schema)?.validator.validate('', []).kind).toBe('valid');
  });
});
