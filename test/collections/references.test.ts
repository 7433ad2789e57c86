import { dataset, Fake, ref } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { withRules } from '../modules/with-rules.js';
import { failureOf } from '../support/failure.js';

const rows = (shape: z.ZodRawShape, count: number, options = {}) =>
  Fake(z.object(shape) as z.ZodType<any, any>, options).createCollection(count);
const users = rows({ id: z.int() }, 3);
const userId = ref('users', 'id');

function linksTo(parents: typeof users, link: z.ZodType, path = 'id'): { parents: any[]; links: unknown[] } {
  const orders = rows({ link }, 40).assign('link', ref('parents', path));
  const built = dataset({ parents, orders }, { seed: 1 }).build();
  return { parents: built.parents, links: built.orders.map((order) => order.link) };
}

describe('a reference', () => {
  const Prefixed = z.string().transform((id) => `u_${id}`);
  const Printed = z.int().transform(String);

  it.each([
    ['the same transform', Prefixed, Prefixed],
    ['the same change of type', Printed, Printed],
    ['no transform', Prefixed, z.string()],
    ['a transform that keeps the key', Prefixed, z.string().transform((id) => id.trim())],
  ])('to a transformed key is real in a field with %s', (_what, id, link) => {
    const { parents, links } = linksTo(rows({ id }, 3), link);
    expect(new Set(links)).toEqual(new Set(parents.map((row) => row.id)));
  });

  it('passes over rows whose key is null or absent', () => {
    const parents = rows({ id: z.int().nullish() }, 3).assign(
      'id',
      ({ position }) => [null, undefined, 7][position - 1],
    );
    expect(linksTo(parents, z.int()).links).toEqual(Array(40).fill(7));
  });

  it('reaches keys under a wildcard', () => {
    const carts = rows({ lines: z.array(z.object({ id: z.int() })).length(2) }, 2);
    const { parents, links } = linksTo(carts, z.int(), 'lines.*.id');
    expect(new Set(links)).toEqual(new Set(parents.flatMap(({ lines }) => lines.map((line: any) => line.id))));
  });

  it('takes different rows for the elements of one list', () => {
    const list = { type: 'array', minItems: 3, uniqueItems: true };
    const teams = Fake<{ ids: number[] }>({ properties: { ids: list } })
      .createCollection(20)
      .assign('ids.*', userId);
    const built = dataset({ users, teams }, { seed: 1 }).build();
    for (const { ids } of built.teams) expect(new Set(ids)).toEqual(new Set(built.users.map(({ id }) => id)));
  });

  it('stands inside an assigned object', () => {
    const notes = rows({ extra: z.any() }, 1).assign('extra', { by: [userId] });
    const built = dataset({ notes, users }).build();
    expect(built.users.map(({ id }) => id)).toContain(built.notes[0].extra.by[0]);
  });

  it('makes no cycle once a later step has replaced it', () => {
    const linked = (to: string) => rows({ id: z.int(), link: z.int() }, 1).assign('link', ref(to, 'id'));
    const { a, b } = dataset({ a: linked('b'), b: linked('a').assign('link', 0) }).build();
    expect([a[0].link, b[0].link]).toEqual([b[0].id, 0]);
  });

  it.each([
    ['a function', rows({ link: z.any() }, 1).assign('link', () => userId)],
    [
      'a rule',
      rows(
        { link: z.any() },
        1,
        withRules((rules) => rules.when({ property: 'link' }).use(userId)),
      ),
    ],
    [
      'a builder from a function',
      rows({ link: z.any() }, 1).assign('link', () => rows({ id: z.int().nullable() }, 1).assign('id', userId)),
    ],
  ])('is refused where it comes from %s', (_source, notes) => {
    const error = failureOf(() => dataset({ notes, users }).build());
    expect(error.code).toBe('INVALID_ARGUMENT');
    expect(error.message).toContain('ref("users", "id")');
  });
});
