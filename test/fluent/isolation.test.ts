import { dataset, Fake, ref } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { withRules } from '../modules/with-rules.js';
import { ZODS } from '../schema/zod/samples/all.js';
import { failureOf } from '../support/failure.js';

describe.each(ZODS)('with %s', (_name, z) => {
  it('a callback that writes into its argument leaves the input as it was', () => {
    const counting = z.preprocess((value: any) => (value.n++, value), z.object({ n: z.number() }));
    const builder: any = Fake(counting).assign('n' as never, 1 as never);
    expect([builder.buildInput(), builder.build()]).toEqual([{ n: 1 }, { n: 2 }]);
  });

  it('no result shares a default with the schema', () => {
    const schema = z.object({ list: z.array(z.object({ extra: z.any().default({ tags: [] }) })).length(1) });
    const builder: any = Fake(schema, { optionals: 'never' });
    builder.build().list[0].extra.tags.push('x');
    expect(builder.build()).toEqual({ list: [{ extra: { tags: [] } }] });
  });
});

it.each([new Uint8Array([1]), Buffer.from([1])])('each item gets its own copy of the bytes %o', (bytes) => {
  const [first, second] = Fake(z.object({ data: z.instanceof(Uint8Array) }))
    .createCollection(2)
    .assign('data', bytes)
    .build();
  first!.data[0] = 9;
  expect([second!.data, bytes[0]]).toStrictEqual([bytes, 1]);
});

it.each<object>([
  new Float32Array([1]),
  new ArrayBuffer(2),
  new DataView(new ArrayBuffer(2)),
  new URL('https://example.com/a'),
  new URLSearchParams('a=1'),
  new Headers({ a: '1' }),
  Object.assign(new File(['a'], 'a.txt'), { path: '/a.txt' }),
  new TypeError('no'),
  /a/g,
])('no two results share the built-in object %o', (value) => {
  const [first, second] = Fake(z.object({ data: z.any() }))
    .createCollection(2)
    .build({ data: value });
  expect(first!.data).toStrictEqual(value);
  expect(new Set([first!.data, second!.data, value]).size).toBe(3);
});

describe('a callback cannot change what it reads', () => {
  const Row = z.object({ startsAt: z.date(), tags: z.array(z.string()), due: z.date() });
  const spoil = (row: any) => (row.tags.push('x'), row.startsAt.setTime(0), row.startsAt);
  const untouched = { ...Fake(Row, { seed: 1 }).build(), due: new Date(0) };

  it('through self, in a step or a rule', () => {
    const byRule = withRules((rules) => rules.when({ property: 'due' }).use(({ self }) => spoil(self)));
    expect(Fake(Row, { seed: 1, ...byRule }).build()).toEqual(untouched);
    expect(Fake(Row, { seed: 1 }).build({ due: ({ self }) => (self.startsAt.setTime(0), new Date(0)) })).toEqual(
      untouched,
    );
  });

  it('through rowOf', () => {
    const rows = Fake(Row.extend({ id: z.int() }), { seed: 1 });
    const bills = Fake(z.object({ rowId: z.int(), due: z.date() }))
      .assign('rowId', ref('row', 'id'))
      .assign('due', ({ rowOf }) => spoil(rowOf('rowId')));
    const built = dataset({ row: rows, bills: bills.createCollection(2) }).build();
    expect([built.row, built.bills[1]!.due]).toEqual([rows.rewind().build(), new Date(0)]);
  });

  it('even in an instance', () => {
    const rows = Fake(z.object({ row: Row, other: z.any() })).assign('row', Fake(Row).asInstanceOf(class {}));
    expect(rows.build({ other: ({ self }) => (spoil(self.row), 1) }).row.tags).not.toContain('x');
    const changing = () => rows.build({ other: ({ self }) => Object.assign(self.row, { tags: [] }) });
    expect(failureOf(changing).message).toContain('change a copy');
  });
});

describe('an assigned cycle', () => {
  const Node: any = z.object({ name: z.string(), next: z.lazy(() => Node).nullable() });
  const loop: any = { name: 'a' };
  loop.next = loop;

  it.each([Node, z.toJSONSchema(Node)])('is named, with the way to make one', (schema) => {
    const nodes: any = Fake(schema);
    const builders = [
      nodes.assign('next', loop),
      nodes.assign('next', () => loop),
      nodes.assign((node: any) => void (node.next = node)),
    ];
    for (const builder of builders)
      expect(failureOf(() => builder.build())).toMatchObject({
        code: 'CYCLE',
        path: expect.stringMatching(/^next/),
        message: expect.stringMatching(/callMethod/),
      });
  });

  it('can be made by callMethod', () => {
    const node: any = Fake(Node)
      .callMethod((made: any) => (made.next = made))
      .build();
    expect(node.next).toBe(node);
  });
});
