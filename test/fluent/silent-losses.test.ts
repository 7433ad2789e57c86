import { dataset, Fake, ref } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { failureOf } from '../support/failure.js';

const Person = z.object({ name: z.string() });

describe('a field that an earlier option of a union would strip', () => {
  const Employee = Person.extend({ company: z.string() });
  const builder = Fake(z.object({ who: z.union([Person, Employee]) })).assign('who.company', 'Acme');

  it('is an error for the output', async () => {
    const failure = { code: 'INVALID_ASSIGNMENT', path: 'who.company' };
    expect(failureOf(() => builder.build())).toMatchObject(failure);
    await expect(builder.buildAsync()).rejects.toMatchObject(failure);
  });

  it('stays in the input, and in the output once its option comes first', () => {
    expect(builder.buildInput().who).toMatchObject({ company: 'Acme' });
    expect(
      Fake(z.union([Employee, Person]))
        .assign('company', 'Acme')
        .build().company,
    ).toBe('Acme');
  });
});

describe('a function that changes the item', () => {
  const builder = Fake(z.object({ name: z.string(), friend: Person }));

  it('cannot return a changed copy', () => {
    const copying = builder.assign((x) => ({ ...x, name: 'Ada' }));
    expect(failureOf(() => copying.build())).toMatchObject({ code: 'INVALID_ARGUMENT', path: 'name' });
  });

  it('may return the item, or what it stored', () => {
    expect(builder.assign((x) => Object.assign(x, { name: 'Ada' })).build().name).toBe('Ada');
    expect(builder.assign((x) => (x.friend = { name: 'Bo' })).build().friend).toEqual({ name: 'Bo' });
  });
});

describe('populate', () => {
  const Member = z.object({ name: z.string(), nickname: z.string().max(5).optional() });
  const lean = Fake(Member, { optionals: 'never' }).assign('name', 'Ada');

  it("removes the schema's fields that the item lacks, and no others", () => {
    expect(lean.populate({ nickname: 'far too long', own: 1 } as any)).toStrictEqual({ name: 'Ada', own: 1 });
    expect(lean.ignore('nickname').populate({ nickname: 'kept' } as any)).toEqual({ name: 'Ada', nickname: 'kept' });
  });

  it('removes the fields of another option', () => {
    const Shape = z.union([z.strictObject({ radius: z.int() }), z.strictObject({ side: z.int() })]);
    expect(
      Fake(Shape)
        .assign('side', 2)
        .populate({ radius: 1 } as any),
    ).toStrictEqual({ side: 2 });
  });

  it('puts them back after an error', () => {
    const existing = { nickname: 'Addy' };
    expect(() => lean.callMethod(() => JSON.parse('')).populate(existing as any)).toThrow();
    expect(existing).toStrictEqual({ nickname: 'Addy' });
  });
});

it('keeps one sequence for the parts of a seeded dataset that share a builder', () => {
  const users = Fake(z.object({ id: z.int() })).assign('id', ({ sequence }) => sequence);
  const parts = { admins: users.createCollection(2), members: users.createCollection(2) };
  const { admins, members } = dataset(parts, { seed: 1 }).build();
  expect([...admins, ...members].map(({ id }) => id)).toEqual([1, 2, 3, 4]);
});

it('blames the assignments that break a refinement on their object', () => {
  const Span = z.object({ start: z.int(), end: z.int() });
  const failure = (schema: any) => {
    const ordered = schema.refine(({ start, end }: any) => start < end);
    return failureOf(() => (Fake(ordered) as any).assign({ start: 5, end: 1 }).build());
  };
  const message = expect.stringContaining('assigned to start and end');
  expect(failure(Span)).toMatchObject({ code: 'INVALID_ASSIGNMENT', message });
  expect(failure(Span.extend({ note: z.string() }))).toMatchObject({ code: 'SEARCH_EXHAUSTED', message });
});

it.each<[string, any, string]>([
  ['list', z.array(z.int()).refine((list) => list[1] === 123456789), '0'],
  ['record', z.record(z.string(), z.int()).refine((record) => record.other === 123456789), 'one'],
])('does not blame one assigned member of a %s', (_kind, schema, path) => {
  expect(failureOf(() => (Fake(schema, { seed: 1 }) as any).assign(path, 1).build()).code).toBe('SEARCH_EXHAUSTED');
});

it.each([
  [{ openapi: '3.0.0', info: { title: 'Pets' }, paths: {} }, 'give it to openapi()'],
  [{ swagger: '2.0', info: { title: 'Pets' }, definitions: {} }, 'give it to openapi()'],
  [Object.create(null, { [Symbol.toStringTag]: { value: 'Module' }, default: { value: {} } }), 'default export'],
  [{ id: 1, name: 'Ada', tags: ['admin'] }, 'no keyword'],
])('does not take mistake %# for a schema that allows anything', (mistake, remedy) => {
  expect(failureOf(() => Fake(mistake))).toMatchObject({
    code: 'INVALID_SCHEMA',
    message: expect.stringContaining(remedy),
  });
});

it('explains the builders and references in an assigned list', () => {
  const builder: any = Fake(z.object({ friends: z.array(z.union([Person, z.int()])) }));
  expect(builder.assign('friends', [Fake(Person), ref('users', 'id')]).explain()).toMatch(/a builder.*ref\(/);
});
