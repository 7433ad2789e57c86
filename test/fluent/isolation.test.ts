import { Fake } from 'fluent-fake';
import { describe, expect, it } from 'vitest';
import { z } from 'zod';
import { ZODS } from '../schema/zod/samples/all.js';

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
